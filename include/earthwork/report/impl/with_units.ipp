#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/report/detail/svg/figures.hpp>
#include <earthwork/report/with_units.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <utility>

namespace earthwork {
namespace detail {

/// Three digits or more. A length keeps two decimals, for it may be a level.
[[nodiscard]] inline std::string quantity_words(const quoted_quantity& one,
                                                const unit_words& units) {
    shown_unit shown = units.length();
    switch (one.kind) {
        case quantity_kind::length: break;
        case quantity_kind::area: shown = units.area(); break;
        case quantity_kind::volume: shown = units.volume(); break;
        case quantity_kind::haul_work: shown = units.work(); break;
    }
    const double value = shown.of(one.value);
    const int least = one.kind == quantity_kind::length ? 2 : 0;
    return text(short_figure(value, (std::max)(least, decimals_for(std::abs(value)))), ' ',
                shown.symbol);
}

inline void give_units(const marked_message& message, std::optional<length_unit> unit) {
    if (unit) {
        message.reword(message.quantities,
                       [&](const quoted_quantity& one) { return quantity_words(one, {unit}); });
    }
}

}  // namespace detail

EARTHWORK_INLINE warning with_units(warning doubt, std::optional<length_unit> unit) {
    detail::give_units({doubt.message, doubt.hints, doubt.quantities}, unit);
    return doubt;
}

EARTHWORK_INLINE invalid_input with_units(const invalid_input& fault,
                                          std::optional<length_unit> unit) {
    const warning said = with_units(detail::hinted_text(fault).as_warning(), unit);
    return invalid_input(said.message, fault.where(), said.hints, said.quantities);
}

EARTHWORK_INLINE file_summary with_units(file_summary file) {
    file.note_hints.resize(file.notes.size());
    for (std::size_t i = 0; i < file.notes.size() && i < file.note_quantities.size(); ++i) {
        detail::give_units({file.notes[i], file.note_hints[i], file.note_quantities[i]},
                           file.coordinates.unit);
    }
    for (warning& doubt : file.warnings) {
        doubt = with_units(std::move(doubt), file.coordinates.unit);
    }
    return file;
}

}  // namespace earthwork
