#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/volume/detail/boundary/tile_cover.hpp>
#include <earthwork/volume/detail/grid/band_reader.hpp>
#include <earthwork/volume/detail/grid/band_sums.hpp>

namespace earthwork::detail {

/// Where a grid loop runs.
struct grid_run {
    const execution& run;
    vector_path path = widest_path();
};

/// Adds up `sum_tile` over a window, on threads, by tiles that depend on the window alone. They
/// start at even columns and rows, so that none splits a panel of Simpson's rule.
[[nodiscard]] inline volumes sum_tiles(cell_window window, const execution& run,
                                       function_ref<volumes(const cell_window&)> sum_tile) {
    window.west -= window.west % 2;
    window.south -= window.south % 2;
    // A tile's rows stay in the second-level cache until the next band has used them.
    const std::size_t columns = (std::min)(window.columns(), std::size_t{8192});
    const std::size_t rows = (std::size_t{1} << 18U) / columns * 2;
    const std::size_t across = blocks_of(window.columns(), columns);
    const auto sum_block = [&](std::size_t tile) {
        const std::size_t west = window.west + tile % across * columns;
        const std::size_t south = window.south + tile / across * rows;
        return sum_tile({west, south, (std::min)(west + columns, window.east),
                         (std::min)(south + rows, window.north)});
    };
    volumes total;
    const std::size_t tiles = across * blocks_of(window.rows(), rows);
    for (const volumes& part : map_blocks(tiles, run, "volumes", sum_block)) {
        total += part;
    }
    return total;
}

/// Every row of a tile as one run.
[[nodiscard]] inline std::vector<cell_run> runs_filling(const cell_window& tile) {
    std::vector<cell_run> runs(tile.rows());
    for (std::size_t i = 0; i < runs.size(); ++i) {
        runs[i] = {tile.south + i, tile.west, tile.east};
    }
    return runs;
}

/// `total` with what it lacks of `asked` as its missing area.
[[nodiscard]] inline volumes measured_against(volumes total, double asked) {
    total.missing_area = area_lacking(asked, total.area);
    return total;
}

/// Sums some runs of the cells of one tile.
using tile_summer = function_ref<volumes(const cell_window&, std::span<const cell_run>)>;

/// Over every cell of a grid.
[[nodiscard]] inline volumes sweep_cells(const grid_layout& layout, const execution& run,
                                         tile_summer sum_runs) {
    const auto sum_tile = [&](const cell_window& tile) {
        return sum_runs(tile, runs_filling(tile));
    };
    return measured_against(sum_tiles({0, 0, layout.columns - 1, layout.rows - 1}, run, sum_tile),
                            layout.area());
}

/// Over the cells that are wholly inside a boundary.
[[nodiscard]] inline volumes sweep_cells(const grid_layout& layout, const region& boundary,
                                         const execution& run, tile_summer sum_runs) {
    const grid_boundary outline(boundary, layout);
    const auto sum_tile = [&](const cell_window& tile) {
        return sum_runs(tile, tile_cover(outline, tile).whole_cells());
    };
    return measured_against(sum_tiles(outline.window(), run, sum_tile), boundary.area());
}

}  // namespace earthwork::detail
