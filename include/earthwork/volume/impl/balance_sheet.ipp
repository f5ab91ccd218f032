#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/volume/balance_sheet.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <algorithm>

namespace earthwork {

EARTHWORK_INLINE balance_sheet make_balance_sheet(const volumes& total,
                                                  const balance_options& options) {
    detail::require_positive(options.loosening, "the loosening factor");
    detail::require_not_negative(total.cut, "the cut");
    detail::require_not_negative(total.fill, "the fill");
    detail::require_not_negative(options.unfit.value, "the soil unfit for fill");
    detail::require_finite(options.extra_spoil.value, "the extra spoil");
    detail::require_not_negative(options.extra_fill.value, "the extra fill");
    detail::require_not_negative(options.topsoil.stripped.value, "the topsoil stripped");
    detail::require_not_negative(options.topsoil.replaced.value, "the topsoil replaced");
    if (options.unfit.value > total.cut * (1 + detail::negligible_share)) {
        throw invalid_input(detail::text("the soil unfit for fill, ", options.unfit.value,
                                         ", is more than the whole cut, ", total.cut));
    }
    balance_sheet sheet{.cut = bank_volume{total.cut},
                        .extra_spoil = options.extra_spoil,
                        .unfit = bank_volume{(std::min)(options.unfit.value, total.cut)},
                        .fill = compacted_volume{total.fill},
                        .loosening = options.loosening,
                        .topsoil = options.topsoil,
                        .extra_fill = options.extra_fill};
    sheet.usable = sheet.cut - sheet.unfit + sheet.extra_spoil;
    sheet.needed =
        to_bank(sheet.fill + sheet.extra_fill, {.compacted_per_bank = options.loosening});
    sheet.borrow = (std::max)(bank_volume{}, sheet.needed - sheet.usable);
    sheet.surplus = (std::max)(bank_volume{}, sheet.usable - sheet.needed);
    const double larger = (std::max)({sheet.needed, sheet.usable, sheet.borrow}).value;
    sheet.imbalance = larger > 0 ? (sheet.needed - sheet.usable).value / larger : 0;
    return sheet;
}

}  // namespace earthwork
