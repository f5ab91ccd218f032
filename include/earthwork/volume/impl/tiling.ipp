#pragma once

#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/volume/detail/grid/node_block.hpp>
#include <earthwork/volume/detail/tracts/tiling.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// A tile of each surface is held in memory, so none may have much more in one than the leader.
[[nodiscard]] inline bool fits_in_tiles(const surface& shape, const tiling& tiles, point2 origin) {
    constexpr std::size_t most_facets = std::size_t{1} << 17U;
    if (const grid_view* nodes = shape.as_grid()) {
        return is_regular(*nodes) && density_of(shape) * tiles.frame.cell_area() *
                                             static_cast<double>(tiles.tile * tiles.tile) <
                                         4 * most_facets;
    }
    const tin* mesh = shape.as_tin();
    if (mesh == nullptr || mesh->faces().size() < most_facets) {
        return true;
    }
    constexpr std::size_t stride = 1024;
    std::vector<std::size_t> sampled(tiles.tile_count());
    for (std::size_t f = 0; f < mesh->faces().size(); f += stride) {
        const point2 at =
            tiles.frame.unsnapped(to_point2(mesh->vertices()[mesh->faces()[f][0]]) - origin);
        const cell_window own = tiles.frame.window_of({at, at + point2{1, 1}}).within(tiles.window);
        if (!own.empty()) {
            const std::size_t row = (own.south - tiles.window.south) / tiles.tile;
            const std::size_t column = (own.west - tiles.window.west) / tiles.tile;
            sampled[row * tiles.tiles_across() + column] += stride;
        }
    }
    return std::ranges::all_of(sampled, [](std::size_t faces) { return faces < most_facets; });
}

/// Whether the working height mostly keeps its sign over a few faces of the leading TIN. Where it
/// does not, looking for tracts would only add to the overlay's time.
[[nodiscard]] inline bool keeps_its_sign(const pieces& site, const tin& leader, double cell) {
    constexpr std::size_t samples = 256;
    height_reader ground(site.ground());
    height_reader design(site.design());
    std::size_t kept = 0;
    for (std::size_t i = 0; i < samples; ++i) {
        const face& f = leader.faces()[i * leader.faces().size() / samples];
        const point2 one = to_point2(leader.vertices()[f[0]]);
        const point2 other = one + 3 * cell * turned_from_east(137.5 * static_cast<double>(i));
        const double product = (design(one) - ground(one)) * (design(other) - ground(other));
        kept += product <= 0 ? 0 : 1;
    }
    return 5 * kept > 4 * samples;
}

EARTHWORK_INLINE std::optional<tiling> tiling_of(const pieces& site, const tract_rules& rules,
                                                 unsigned threads) {
    const box bounds = site.bounds();
    const bool design_leads = density_of(site.design()) > density_of(site.ground());
    const surface& leader = design_leads ? site.design() : site.ground();
    const surface& follower = design_leads ? site.ground() : site.design();
    if (bounds.empty() ||
        density_of(leader) * bounds.size().x * bounds.size().y < tiling::least_facets ||
        (leader.as_tin() != nullptr && follower.as_plane() != nullptr)) {
        return std::nullopt;
    }
    const double cell = std::sqrt(2 / density_of(leader));
    // A tract of a few cells costs more than their pieces.
    const double least_cell = (leader.as_tin() != nullptr ? 16 : 2.5) * cell;
    if (rules.cells &&
        (!rules.cells->column_offsets.empty() || rules.cells->spacing.x < least_cell)) {
        return std::nullopt;
    }
    const grid_layout layout =
        leader.as_grid() != nullptr
            ? leader.as_grid()->layout()
            : grid_layout{.columns = static_cast<std::size_t>(bounds.size().x / cell) + 3,
                          .rows = static_cast<std::size_t>(bounds.size().y / cell) + 3,
                          .spacing = {cell, cell},
                          .origin = bounds.low - point2{cell / 2, cell / 2}};
    const box local{bounds.low - site.origin(), bounds.high - site.origin()};
    const cell_frame frame(layout, site.origin(), local);
    piece outline;
    plane_facets({}, {}).for_each(0, local, [&](const piece& whole) { outline = whole; });
    const tiling tiles{design_leads ? the_design : the_ground,
                       layout,
                       local,
                       frame,
                       frame.window_of(frame.reach_of(outline)),
                       leader.as_grid() != nullptr ? std::size_t{64} : 32};
    const tin* const mesh = leader.as_tin();
    if (tiles.window.empty() ||
        (mesh != nullptr && 64 * tiles.tile_count() > mesh->faces().size())) {
        return std::nullopt;
    }
    std::vector<surface> all = rules.others;
    // The leader comes last, since plain pieces need no index of it.
    all.insert(all.end(), {follower, leader});
    if (!std::ranges::all_of(all, [&](const surface& shape) {
            return fits_in_tiles(shape, tiles, site.origin());
        })) {
        return std::nullopt;
    }
    for (const surface& shape : all) {
        // On threads, where the first block would build it alone. Long slivers cross many tiles.
        if (shape.as_tin() != nullptr && !face_tree::of(*shape.as_tin(), threads).suits_walks() &&
            mesh != nullptr && 16 * density_of(shape) > density_of(leader)) {
            return std::nullopt;
        }
    }
    if (mesh != nullptr && !keeps_its_sign(site, *mesh, cell)) {
        return std::nullopt;
    }
    return tiles;
}

}  // namespace earthwork::detail
