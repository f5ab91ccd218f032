#pragma once

#include <earthwork/volume/detail/formulas/method_site.hpp>
#include <earthwork/volume/spacing_error.hpp>

namespace earthwork {
namespace detail {

/// In the middle of the panel of 2 by 2 cells from a node, if only its corners were known.
[[nodiscard]] inline double panel_centre(const node_heights& heights, std::size_t column,
                                         std::size_t row) {
    const grid_view* const nodes = heights.nodes();
    const std::array<double, 4> corners{
        heights.height(column, row), heights.height(column + 2, row),
        heights.height(column, row + 2), heights.height(column + 2, row + 2)};
    const auto& [sw, se, nw, ne] = corners;
    bool falling = std::abs(se - nw) < std::abs(ne - sw);
    if (nodes != nullptr && (nodes->options().diagonals != diagonal::along_contours ||
                             !nodes->options().cell_diagonals.empty())) {
        falling = nodes->diagonal_of(column, row) == diagonal::falling;
    }
    return (falling ? se + nw : sw + ne) / 2;
}

/// The volumes of a panel as one cell less those of its four, or nothing unless all are whole.
[[nodiscard]] inline std::optional<volumes> coarsening_of(const method_site& site,
                                                          const grid_pair& nodes,
                                                          std::size_t column, std::size_t row) {
    if (column + 2 >= site.layout().columns || row + 2 >= site.layout().rows) {
        return std::nullopt;
    }
    volumes fine;
    for (std::size_t k = 0; k < 4; ++k) {
        const method::cell one = cell_of(nodes, column + k % 2, row + k / 2);
        if (!site.whole(one, column + k % 2, row + k / 2)) {
            return std::nullopt;
        }
        fine += method::triangles{}(one);
    }
    const volumes coarse = method::triangles{}(
        {{nodes.working_height(column, row), nodes.working_height(column + 2, row),
          nodes.working_height(column + 2, row + 2), nodes.working_height(column, row + 2)},
         {fine.area, 1},
         panel_centre(nodes.design, column, row) - panel_centre(nodes.ground, column, row)});
    return volumes{coarse.cut - fine.cut, coarse.fill - fine.fill, fine.area};
}

struct coarsening_sum {
    volumes change;  ///< Over the panels.
    double gross = 0;
    double area = 0;  ///< Of all whole cells.

    coarsening_sum& operator+=(const coarsening_sum& other) {
        change += other.change;
        gross += other.gross;
        area += other.area;
        return *this;
    }
};

EARTHWORK_INLINE std::optional<spacing_error> spacing_error_of(const method_site& site,
                                                               const execution& run) {
    const grid_pair nodes = site.nodes();
    const auto add = [&](coarsening_sum& sum, const method::cell& one, std::size_t column,
                         std::size_t row) {
        sum.area += one.area();
        if (column % 2 != 0 || row % 2 != 0) {
            return;
        }
        if (const auto change = coarsening_of(site, nodes, column, row)) {
            sum += {*change, std::abs(change->cut) + std::abs(change->fill)};
        }
    };
    const auto sum = site.sum<coarsening_sum>(run, "spacing error", add);
    if (sum.change.area == 0) {
        return std::nullopt;
    }
    const double scale = sum.area / sum.change.area / 3;
    return spacing_error{scale * sum.change.cut, scale * sum.change.fill, scale * sum.gross};
}

}  // namespace detail

EARTHWORK_INLINE std::optional<spacing_error> estimate_spacing_error(
    const surface& ground, const surface& design, const method_options& options) {
    return detail::spacing_error_of(detail::method_site(ground, design, options), options.run);
}

}  // namespace earthwork
