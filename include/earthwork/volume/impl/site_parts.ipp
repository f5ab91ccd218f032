#pragma once

#include <earthwork/volume/detail/tracts/site_parts.hpp>
#include <earthwork/volume/detail/tracts/tract_search.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE void site_parts::visit_block(std::size_t block, tract_visitors visit) const {
    if (!tiles_) {
        site_->for_each(block, visit.on_piece);
        return;
    }
    tract_search finder(*site_, rules_, regions_, *tiles_, visit, path_);
    const std::size_t first = block * tiling::tiles_a_block;
    const std::size_t end = (std::min)(first + tiling::tiles_a_block, tiles_->tile_count());
    for (std::size_t i = first; i < end; ++i) {
        finder.search(tiles_->tile_at(i));
    }
}

EARTHWORK_INLINE void site_parts::visit_within(const piece& polygon, tract_visitors visit) const {
    tiling tiles = *tiles_;
    tiles.window = tiles.frame.window_of(tiles.frame.reach_of(polygon)).within(tiles.window);
    tract_search finder(*site_, rules_, {}, tiles, visit, path_);
    for (std::size_t i = 0; !tiles.window.empty() && i < tiles.tile_count(); ++i) {
        finder.search(tiles.tile_at(i), &polygon);
    }
}

}  // namespace earthwork::detail
