#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/any_method.hpp>
#include <earthwork/volume/detail/cartogram/cell_sums.hpp>

#include <span>

namespace earthwork::detail {

/// Whether an area is all of a cell's.
[[nodiscard]] inline bool fills_cell(double area, const grid_layout& cells) {
    constexpr double whole_share = 1 - 1e-7;  // Leaves room for rounding at map coordinates.
    return area >= whole_share * cells.spacing.x * cells.spacing.y;
}

/// @throws invalid_input for a name that is not known.
EARTHWORK_INLINE void check_method(const any_method& formula);

/// The surfaces and the cells that a formula is applied to.
struct formula_site {
    const surface& ground;
    const surface& design;
    const grid_layout& cells;
    point2 origin;  ///< Of the sums.
};

/// Puts a formula's volumes into the sums of the whole cells, and returns their area. The soil
/// keeps its centres of gravity.
/// @param sums Row by row. One that is not whole, or lacks a corner, stays as it is.
/// @throws invalid_input if no cell is whole, or the formula gives what is no volume.
EARTHWORK_INLINE double apply_method(const any_method& formula, const formula_site& site,
                                     std::span<cell_sum> sums, const execution& run);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/cell_formula.ipp>
#endif
