#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/method_options.hpp>
#include <earthwork/volume/spacing_error.hpp>
#include <earthwork/volume/volumes.hpp>

#include <cmath>
#include <optional>
#include <string_view>
#include <vector>

namespace earthwork {

/// One cell by one method, beside its exact volumes.
struct compared_cell {
    std::size_t column = 0;  ///< From the west, from 0.
    std::size_t row = 0;     ///< From the south, from 0.
    point2 centre{};
    volumes found{};
    volumes exact{};

    /// The errors in cut and in fill, added without their signs.
    [[nodiscard]] double error() const {
        return std::abs(found.cut - exact.cut) + std::abs(found.fill - exact.fill);
    }
};

/// One method beside the exact volumes.
struct compared_method {
    std::string_view name{};
    volumes total{};        ///< As `cut_fill_by` gives it, for the same cells.
    double cut_error = 0;   ///< Its cut less the exact cut.
    double fill_error = 0;  ///< The same for the fill.
    compared_cell worst{};  ///< The first of those with the greatest error.
};

/// Every grid method on one site, from `compare_methods`.
struct method_comparison {
    grid_layout layout{};
    volumes total{};  ///< Exact, over the whole site.
    volumes exact{};  ///< Exact, over the whole cells: what the methods are measured against.
    std::vector<compared_method> methods{};  ///< In the order of `method_names`.
    std::optional<spacing_error> spacing{};  ///< As `estimate_spacing_error` gives it.
    std::vector<warning> warnings{};
};

/// Every method on one site and one set of cells, beside the exact volumes of the surfaces as they
/// are given. On aligned grids `pixels` covers more area than the rest, inside a boundary too,
/// and its error includes that.
/// @throws invalid_input if there is neither a grid nor a cell size, or no whole cell.
[[nodiscard]] EARTHWORK_INLINE method_comparison
compare_methods(const surface& ground, const surface& design, const method_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/compare_methods.ipp>
#endif
