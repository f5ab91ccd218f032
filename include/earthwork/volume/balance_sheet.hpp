#pragma once

#include <earthwork/volume/soil.hpp>
#include <earthwork/volume/volumes.hpp>

#include <algorithm>

namespace earthwork {

/// Topsoil is kept in heaps of its own and never used as fill. It is spread at bank density.
struct topsoil_account {
    bank_volume stripped{};
    bank_volume replaced{};

    /// Below zero if topsoil must be brought in.
    [[nodiscard]] constexpr bank_volume surplus() const { return stripped - replaced; }

    constexpr topsoil_account& operator+=(const topsoil_account& other) {
        return *this = {stripped + other.stripped, replaced + other.replaced};
    }
};

struct balance_options {
    double loosening = 1;       ///< Compacted volume per unit of bank volume.
    bank_volume unfit{};        ///< The part of the cut that may not go into the fill.
    bank_volume extra_spoil{};  ///< From foundations and trenches, fit for fill.
    topsoil_account topsoil{};
};

/// Where a site's soil comes from and goes: cut + extra_spoil + borrow = needed + surplus + unfit.
struct balance_sheet {
    bank_volume cut{};
    bank_volume extra_spoil{};
    bank_volume unfit{};
    bank_volume usable{};  ///< cut + extra_spoil - unfit.
    compacted_volume fill{};
    bank_volume needed{};   ///< To make the fill.
    bank_volume borrow{};   ///< To bring in.
    bank_volume surplus{};  ///< Fit for fill, and left over.
    double loosening = 1;
    /// (needed - usable) over the larger of the two: positive when soil is short, like `net()`.
    double imbalance = 0;
    topsoil_account topsoil{};

    /// All that leaves the site, topsoil apart.
    [[nodiscard]] constexpr bank_volume spoil() const { return surplus + unfit; }
};

/// Sets the cut against the fill. What does not balance is reported, and never scaled away.
/// @throws invalid_input for a volume below zero, or more unfit soil than there is cut.
[[nodiscard]] inline balance_sheet make_balance_sheet(const volumes& total,
                                                      const balance_options& options = {}) {
    detail::require_positive(options.loosening, "the loosening factor");
    detail::require_not_negative(total.cut, "the cut");
    detail::require_not_negative(total.fill, "the fill");
    detail::require_not_negative(options.unfit.value, "the soil unfit for fill");
    detail::require_finite(options.extra_spoil.value, "the extra spoil");
    detail::require_not_negative(options.topsoil.stripped.value, "the topsoil stripped");
    detail::require_not_negative(options.topsoil.replaced.value, "the topsoil replaced");
    if (options.unfit.value > total.cut * (1 + 1e-9)) {
        throw invalid_input(detail::text("the soil unfit for fill, ", options.unfit.value,
                                         ", is more than the whole cut, ", total.cut));
    }
    balance_sheet sheet{.cut = bank_volume{total.cut},
                        .extra_spoil = options.extra_spoil,
                        .unfit = bank_volume{(std::min)(options.unfit.value, total.cut)},
                        .fill = compacted_volume{total.fill},
                        .loosening = options.loosening,
                        .topsoil = options.topsoil};
    sheet.usable = sheet.cut - sheet.unfit + sheet.extra_spoil;
    sheet.needed = to_bank(sheet.fill, {.compacted_per_bank = options.loosening});
    sheet.borrow = (std::max)(bank_volume{}, sheet.needed - sheet.usable);
    sheet.surplus = (std::max)(bank_volume{}, sheet.usable - sheet.needed);
    const double larger = (std::max)({sheet.needed, sheet.usable, sheet.borrow}).value;
    sheet.imbalance = larger > 0 ? (sheet.needed - sheet.usable).value / larger : 0;
    return sheet;
}

}  // namespace earthwork
