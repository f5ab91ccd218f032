#pragma once

#include <earthwork/volume/detail/cell_loop.hpp>

namespace earthwork::detail {

/// The exact volumes of the part of a crossed cell that is inside the boundary.
[[nodiscard]] EARTHWORK_FLATTEN inline volumes clipped_cell(const grid_pair& site,
                                                            const tile_cover& cover,
                                                            std::size_t crossed) {
    const method::cell one = cell_of(site, cover.column_of(crossed), cover.row_of(crossed));
    if (!std::isfinite(one.mean())) {
        return {};
    }
    const auto& [sw, se, ne, nw] = one.corners;
    const double low = (std::min)((std::min)((std::min)(sw, se), (std::min)(ne, nw)), one.centre);
    const double high = (std::max)((std::max)((std::max)(sw, se), (std::max)(ne, nw)), one.centre);
    volumes share;
    if (low < 0 && high > 0) {
        share = cover.inside(crossed, covered_volumes{cell_heights(one)}).sum;
    } else {
        const covered_net sum = cover.inside(crossed, covered_net{cell_heights(one)});
        share = {low < 0 ? -sum.net() : 0, low < 0 ? 0 : sum.net(), sum.share.area};
    }
    return {(std::max)(share.cut, 0.0) * one.area(), (std::max)(share.fill, 0.0) * one.area(),
            (std::max)(share.area, 0.0) * one.area()};
}

/// All that is inside the boundary: whole cells by the formula, and crossed ones exactly.
template <cell_method Method>
[[nodiscard]] volumes sum_clipped_cells(const grid_pair& site, const Method& formula,
                                        const grid_run& how) {
    const grid_boundary boundary(*how.boundary, site.layout());
    const auto sum_tile = [&](const cell_window& tile) {
        const tile_cover cover(boundary, tile);
        cell_summer sum_runs(site, formula, tile, how.path);
        std::span<const cell_run> runs = cover.runs();
        std::size_t crossed = 0;
        volumes sum;
        // Row by row, so that a crossed cell's heights are still in the cache.
        for (std::size_t row = tile.south; row < tile.north; ++row) {
            volumes band =
                !runs.empty() && runs[0].row == row ? sum_runs(take_row(runs)) : volumes{};
            for (; crossed < cover.crossed_count() && cover.row_of(crossed) == row; ++crossed) {
                band += clipped_cell(site, cover, crossed);
            }
            sum += band;
        }
        return sum;
    };
    return measured_against(sum_tiles(boundary.window(), how.run, sum_tile), how.boundary->area());
}

}  // namespace earthwork::detail
