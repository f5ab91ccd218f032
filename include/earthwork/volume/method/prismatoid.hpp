#pragma once

#include <earthwork/volume/method/sections.hpp>

namespace earthwork::method {

/// The prismoidal rule in each cell, L/6 (A1 + 4 Am + A2), with the middle section drawn through
/// the means of the corners (Mulin 1974, eq. 4 and 16).
/// Approximate: its net is that of `squares`. The middle section is not surveyed, so unlike
/// `simpson` it is of second order. It is exact on a plane whose zero line crosses both sections.
struct prismatoid {
    static constexpr bool mean_if_one_sign = true;

    section_lines along = section_lines::columns;

    [[nodiscard]] volumes operator()(const cell& one) const {
        const volumes first = detail::extruded_section(one, along, 0);
        const volumes middle = detail::extruded_section(one, along, 0.5);
        const volumes last = detail::extruded_section(one, along, 1);
        return {(first.cut + 4 * middle.cut + last.cut) / 6,
                (first.fill + 4 * middle.fill + last.fill) / 6, one.area()};
    }
};

}  // namespace earthwork::method
