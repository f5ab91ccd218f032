#pragma once

#include <earthwork/volume/method/cell.hpp>

#include <cstdint>

namespace earthwork::method {

/// The grid lines on which cross-sections are drawn.
enum class section_lines : std::uint8_t {
    columns,  ///< From south to north: the west and east sides of a cell.
    rows,     ///< From west to east.
};

/// Average end areas: the mean of the cut areas on two opposite sides times the distance between
/// them, and the same for the fill (Winkler's formula; Mulin 1974, eq. 1 and 3).
/// Approximate: its net is that of `squares`, and it never finds less cut or fill than `bilinear`.
/// See `end_area_error` for its error on a prismatoid.
struct sections {
    static constexpr bool mean_if_one_sign = true;

    section_lines along = section_lines::columns;

    [[nodiscard]] volumes operator()(const cell& one) const;
};

}  // namespace earthwork::method

#include <earthwork/volume/impl/sections.hpp>
