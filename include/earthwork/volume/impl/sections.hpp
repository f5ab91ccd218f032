#pragma once

#include <earthwork/volume/method/sections.hpp>

#include <algorithm>

namespace earthwork {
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

inline volumes method::sections::operator()(const cell& one) const {
    const volumes first = detail::extruded_section(one, along, 0);
    const volumes last = detail::extruded_section(one, along, 1);
    return {(first.cut + last.cut) / 2, (first.fill + last.fill) / 2, one.area()};
}

}  // namespace earthwork
