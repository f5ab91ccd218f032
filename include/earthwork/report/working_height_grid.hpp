#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/report/detail/sampling/working_height_rows.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include <optional>
#include <vector>

namespace earthwork {

struct working_height_options {
    /// The spacing of the nodes. Without one, the nodes are those of the ground or else the design,
    /// if it is a grid of upright squares; otherwise 500 to 1,000 lie along the site.
    std::optional<double> cell{};
    std::optional<region> boundary{};
    execution run{};
};

namespace detail {

[[nodiscard]] inline grid_layout raster_over(const box& bounds, const surface& ground,
                                             const surface& design, std::optional<double> cell) {
    for (const grid_view* nodes : {ground.as_grid(), design.as_grid()}) {
        if (nodes == nullptr || cell) {
            continue;
        }
        const grid_layout& own = nodes->layout();
        if (own.rotation == 0 && own.spacing.x == own.spacing.y && own.column_offsets.empty() &&
            own.row_offsets.empty()) {
            // Rounding at the rim must not add a row of nodes.
            const point2 hair = 1e-6 * own.spacing;
            return cells_over({bounds.low + hair, bounds.high - hair}, own.spacing.x, own.origin,
                              0);
        }
    }
    const double longer = (std::max)(bounds.size().x, bounds.size().y);
    return cells_over(bounds, cell.value_or(round_size_from(longer / 1000)), point2{}, 0);
}

[[nodiscard]] inline grid sample_working_heights(const surface& ground, const surface& design,
                                                 const topsoil_depths& topsoil,
                                                 const working_height_options& options) {
    const box bounds = pieces(ground, design, options.boundary).bounds();
    if (bounds.size().x <= 0 || bounds.size().y <= 0) {
        throw invalid_input("the ground, the design and the boundary have no area in common");
    }
    const grid_layout layout = raster_over(bounds, ground, design, options.cell);
    const working_height_rows rows(ground, design, options.boundary, topsoil, layout);
    std::vector<double> heights = large_vector(layout.columns * layout.rows, no_height);
    constexpr std::size_t band = 32;
    for_each_block(blocks_of(layout.rows, band), options.run, "working heights",
                   [&](std::size_t i) {
                       rows.read(i * band, (std::min)(layout.rows, (i + 1) * band), heights);
                   });
    return {std::move(heights), layout};
}

}  // namespace detail

/// The cut and fill map as a raster for `write_geotiff` or `write_esri_grid`: design less ground at
/// each node, so cut is below zero. Nodes off the site are NaN.
/// @throws invalid_input for a cell that is not above zero, or inputs that lie apart.
/// @throws cancelled
[[nodiscard]] inline grid working_height_grid(const surface& ground, const surface& design,
                                              const working_height_options& options = {}) {
    return detail::sample_working_heights(ground, design, {}, options);
}

}  // namespace earthwork
