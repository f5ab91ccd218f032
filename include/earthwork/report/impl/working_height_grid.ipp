#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/report/detail/sampling/working_height_rows.hpp>
#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/topsoil.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

// Programs may rely on the header for these too.
#include <earthwork/report/drawing_options.hpp>

namespace earthwork {
namespace detail {

[[nodiscard]] inline grid_layout raster_over(const box& bounds, const surface& ground,
                                             const surface& design, std::optional<double> cell) {
    for (const grid_view* nodes : {ground.as_grid(), design.as_grid()}) {
        if (nodes == nullptr || cell) {
            continue;
        }
        const grid_layout& own = nodes->layout();
        const double count = std::round(bounds.size().x / own.spacing.x) *
                             std::round(bounds.size().y / own.spacing.y);
        if (count <= most_cells && own.rotation == 0 && own.spacing.x == own.spacing.y &&
            own.column_offsets.empty() && own.row_offsets.empty()) {
            // Rounding at the rim must not add a row of nodes.
            constexpr double rim_tolerance = 1e-6;  // Of a cell.
            const point2 inset = rim_tolerance * own.spacing;
            return cells_over({bounds.low + inset, bounds.high - inset}, own.spacing.x, own.origin,
                              0);
        }
    }
    const double longer = (std::max)(bounds.size().x, bounds.size().y);
    return cells_over(bounds, cell.value_or(round_size_from(longer / 1000)), point2{}, 0);
}

EARTHWORK_INLINE grid sample_working_heights(const surface& ground, const surface& design,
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

EARTHWORK_INLINE grid working_height_grid(const surface& ground, const surface& design,
                                          const working_height_options& options) {
    return detail::sample_working_heights(ground, design, {}, options);
}

}  // namespace earthwork
