#pragma once

#include <earthwork/volume/method/cell.hpp>

#include <algorithm>
#include <cstdint>

namespace earthwork {
namespace method {

/// The grid lines on which cross-sections are drawn.
enum class section_lines : std::uint8_t {
    columns,  ///< From south to north: the west and east sides of a cell.
    rows,     ///< From west to east.
};

}  // namespace method

namespace detail {

/// What a cell would hold if all its sections were like the one at the share `t` of the way across.
[[nodiscard]] inline volumes extruded_section(const method::cell& cell, method::section_lines lines,
                                              double t) {
    const auto& [sw, se, ne, nw] = cell.corners;
    const bool columns = lines == method::section_lines::columns;
    const double a = (1 - t) * sw + t * (columns ? se : nw);
    const double b = (1 - t) * (columns ? nw : se) + t * ne;
    const double cut = (std::max)(0.0, -a) + (std::max)(0.0, -b);
    const double fill = (std::max)(0.0, a) + (std::max)(0.0, b);
    const double scale = cut + fill > 0 ? cell.area() / (2 * (cut + fill)) : 0;
    return {cut * cut * scale, fill * fill * scale, cell.area()};
}

}  // namespace detail

namespace method {

/// Average end areas: the mean of the cut areas on two opposite sides times the distance between
/// them, and the same for the fill (Winkler's formula; Mulin 1974, eq. 1 and 3).
/// Approximate: its net is that of `squares`, and it never finds less cut or fill than `bilinear`.
/// See `end_area_error` for its error on a prismatoid.
struct sections {
    static constexpr bool mean_if_one_sign = true;

    section_lines along = section_lines::columns;

    [[nodiscard]] volumes operator()(const cell& one) const {
        const volumes first = detail::extruded_section(one, along, 0);
        const volumes last = detail::extruded_section(one, along, 1);
        return {(first.cut + last.cut) / 2, (first.fill + last.fill) / 2, one.area()};
    }
};

}  // namespace method
}  // namespace earthwork
