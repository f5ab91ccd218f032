#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/detail/tracts/cell_frame.hpp>
#include <earthwork/volume/detail/tracts/tract_rules.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// How the search for tracts walks a site: in square tiles of cells, a few to a block of work. The
/// cells are those of the finer of ground and design, or for a TIN, squares of two faces' area.
struct tiling {
    std::size_t leader;  ///< `the_ground` or `the_design`.
    grid_layout layout;
    box site;  ///< From the local origin.
    cell_frame frame;
    cell_window window;  ///< The cells that the site reaches.
    std::size_t tile;    ///< Cells along a side.

    static constexpr std::size_t tiles_a_block = 16;
    /// On fewer, plain pieces are as quick.
    static constexpr double least_facets = 2048;

    [[nodiscard]] std::size_t tiles_across() const { return blocks_of(window.columns(), tile); }
    [[nodiscard]] std::size_t tile_count() const {
        return tiles_across() * blocks_of(window.rows(), tile);
    }

    /// Tiles are counted row by row from the south-west.
    [[nodiscard]] cell_window tile_at(std::size_t i) const {
        const std::size_t west = window.west + i % tiles_across() * tile;
        const std::size_t south = window.south + i / tiles_across() * tile;
        return cell_window{west, south, west + tile, south + tile}.within(window);
    }
};

/// Facets for each unit of area.
[[nodiscard]] inline double density_of(const surface& shape) {
    if (const grid_view* nodes = shape.as_grid()) {
        const grid_layout& layout = nodes->layout();
        return 2 * static_cast<double>((layout.columns - 1) * (layout.rows - 1)) / layout.area();
    }
    const tin* mesh = shape.as_tin();
    return mesh != nullptr && !mesh->faces().empty()
               ? static_cast<double>(mesh->faces().size()) / mesh->area()
               : 0;
}

/// Nothing where plain pieces are as quick, or where tiles cannot hold a surface.
[[nodiscard]] EARTHWORK_INLINE std::optional<tiling> tiling_of(const pieces& site,
                                                               const tract_rules& rules,
                                                               unsigned threads);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/tiling.ipp>
#endif
