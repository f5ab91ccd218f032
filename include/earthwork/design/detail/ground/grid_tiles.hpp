#pragma once

#include <earthwork/design/detail/ground/cut_sums.hpp>
#include <earthwork/design/detail/ground/ground_moments.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/volume/detail/tracts/block_kernels.hpp>

#include <array>
#include <cmath>
#include <cstddef>
#include <optional>

namespace earthwork::detail {

/// What is known of some ground without visiting it: it lies in a box, between two parallel planes.
struct ground_slab {
    box bounds{};
    point2 tilt{};
    double low = HUGE_VAL;  ///< Heights of the two planes over the centre of the box.
    double high = -HUGE_VAL;

    /// 1 if it is all above the design, -1 if none of it is, and 0 if it must be visited.
    [[nodiscard]] int side_of(const plane& design) const {
        const double middle = design.height(bounds.centre());
        const double play = (std::abs(design.slope_x - tilt.x) * bounds.size().x +
                             std::abs(design.slope_y - tilt.y) * bounds.size().y) /
                            2;
        if (low - play > middle) {
            return 1;
        }
        return high + play <= middle ? -1 : 0;
    }
};

struct ground_summary {
    ground_slab slab{};
    ground_moments moments{};
};

/// A square of a grid's cells.
struct grid_tile {
    static constexpr std::size_t cells = 16;

    const grid_view* nodes;
    cell_window window;  ///< Smaller at the grid's far edges.
    point2 corner;       ///< The south-west one, from the local origin.
    point2 across;       ///< From one column to the next.
    point2 up;           ///< From one row to the next.

    grid_tile(const grid_view& whole, const lattice& lines, std::size_t west, std::size_t south)
        : nodes(&whole),
          window{west, south, (std::min)(west + cells, lines.columns.cells),
                 (std::min)(south + cells, lines.rows.cells)},
          corner(lines.node(west, south)),
          across(lines.columns.spacing * lines.columns.direction),
          up(lines.rows.spacing * lines.rows.direction) {}

    /// Whether the kernels can take it.
    [[nodiscard]] bool regular() const {
        return window.columns() == cells && window.rows() == cells && is_regular(*nodes);
    }
};

/// Sums a regular tile up from its heights. Nothing if one is missing.
[[nodiscard]] inline std::optional<ground_summary> summary_of(const grid_tile& tile,
                                                              const node_block& heights,
                                                              vector_path path) {
    const cell_window& w = tile.window;
    const point2 rise = trend_of(heights, w);
    const height_range range = run_on(path, range_kernel{heights, w, rise});
    if (!range.complete) {
        return std::nullopt;
    }
    std::array<cell_run, grid_tile::cells> runs{};
    for (std::size_t i = 0; i < runs.size(); ++i) {
        runs[i] = {w.south + i, w.west, w.east};
    }
    const point2 in_cells = cell_frame::box_of(w).centre();
    const double base = *heights.at(w.west, w.south);
    const height_sums sums =
        run_on(path, run_kernel<true>{heights, runs, {in_cells.x, in_cells.y, base}});

    constexpr auto side = static_cast<double>(grid_tile::cells);
    const point2 a = side * tile.across;
    const point2 b = side * tile.up;
    const point2 middle = tile.corner + 0.5 * (a + b);
    const point2 half = 0.5 * point2{std::abs(a.x) + std::abs(b.x), std::abs(a.y) + std::abs(b.y)};
    const double area = cross(a, b);
    const double cell_area = cross(tile.across, tile.up);
    const point2 moment = cell_area * (sums.xz * tile.across + sums.yz * tile.up);
    const double to_middle = (rise.x + rise.y) * side / 2;
    return ground_summary{{.bounds = {middle - half, middle + half},
                           .tilt = (rise.x / dot(tile.across, tile.across)) * tile.across +
                                   (rise.y / dot(tile.up, tile.up)) * tile.up,
                           .low = range.low + to_middle,
                           .high = range.high + to_middle},
                          {.origin = {middle.x, middle.y, base},
                           .weight = area,
                           .first = {0, 0, cell_area * sums.z},
                           .xx = area * (a.x * a.x + b.x * b.x) / 12,
                           .xy = area * (a.x * a.y + b.x * b.y) / 12,
                           .yy = area * (a.y * a.y + b.y * b.y) / 12,
                           .xz = moment.x,
                           .yz = moment.y}};
}

/// The cut of a tile that has all its heights.
struct tile_cut_kernel {
    grid_tile tile;
    const node_block& heights;
    plane design;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL cut_sums run() const {
        using namespace simd;
        using node = cut_corner<Real>;
        const height_rows z = heights.rows();
        const Real bias(heights.bias());
        const Real half_cell(cross(tile.across, tile.up) / 2);
        const point2 slope{design.slope_x, design.slope_y};
        const point3 east{tile.across.x, tile.across.y, dot(slope, tile.across)};
        const point3 north{tile.up.x, tile.up.y, dot(slope, tile.up)};
        basic_cut_sums<Real> wide;
        for (std::size_t j = 0; j < grid_tile::cells; ++j) {
            const point2 start = tile.corner + cell_frame::counted(j) * tile.up;
            for (std::size_t i = 0; i < grid_tile::cells; i += lane_count<Real>) {
                const Real u = load<Real>(lane_numbers.data()) + cell_frame::counted(i);
                const auto c = cell_corners<Real>::at(z.from(i, j).start, z.stride);
                const Real x = Real(start.x) + u * Real(east.x);
                const Real y = Real(start.y) + u * Real(east.y);
                const Real level = Real(design.height(start)) + u * Real(east.z);
                const node sw{x, y, c.sw - level};
                const node se{x + Real(east.x), y + Real(east.y), c.se - level - Real(east.z)};
                const node nw{x + Real(north.x), y + Real(north.y), c.nw - level - Real(north.z)};
                const node ne{se.x + Real(north.x), se.y + Real(north.y),
                              c.ne - level - Real(east.z + north.z)};
                const Real falls = c.if_falling(bias, Real(1.0), Real(-1.0));
                wide.add(sw, se, node::pick(falls, nw, ne), half_cell);
                wide.add(ne, nw, node::pick(falls, se, sw), half_cell);
            }
        }
        cut_sums sums;
        sums += wide;
        return sums;
    }
};

}  // namespace earthwork::detail
