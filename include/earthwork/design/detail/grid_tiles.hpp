#pragma once

#include <earthwork/design/detail/cut_sums.hpp>
#include <earthwork/design/detail/ground_moments.hpp>
#include <earthwork/terrain/detail/lattice.hpp>
#include <earthwork/volume/detail/grid_pair.hpp>
#include <earthwork/volume/detail/vector_path.hpp>

#include <array>
#include <cmath>
#include <cstddef>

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
    static constexpr std::array<double, cells> steps{0, 1, 2,  3,  4,  5,  6,  7,
                                                     8, 9, 10, 11, 12, 13, 14, 15};
    using buffer = std::array<double, (cells + 1) * (cells + 1)>;

    const grid_view* nodes;
    std::size_t column;
    std::size_t row;
    point2 corner;  ///< The south-west one, from the local origin.
    point2 across;  ///< From one column to the next.
    point2 up;      ///< From one row to the next.

    grid_tile(const grid_view& whole, const lattice& lines, std::size_t west, std::size_t south)
        : nodes(&whole),
          column(west),
          row(south),
          corner(lines.node(west, south)),
          across(lines.columns.spacing * lines.columns.direction),
          up(lines.rows.spacing * lines.rows.direction) {}

    /// Whether the kernels can take it.
    [[nodiscard]] bool regular() const {
        const grid_layout& layout = nodes->layout();
        return column + cells < layout.columns && row + cells < layout.rows &&
               layout.column_offsets.empty() && layout.row_offsets.empty() &&
               nodes->options().cell_diagonals.empty();
    }

    /// Each row as adjacent doubles, in the grid's memory or in `copy`. A missing height is not
    /// finite.
    template <class Real>
    EARTHWORK_KERNEL std::array<const double*, cells + 1> rows(buffer& copy) const {
        const grid_options& options = nodes->options();
        const bool marked = options.no_data && std::isfinite(*options.no_data);
        const double mark = marked ? *options.no_data : HUGE_VAL;
        std::array<const double*, cells + 1> starts{};
        for (std::size_t j = 0; j <= cells; ++j) {
            double* const to = copy.data() + j * (cells + 1);
            starts[j] = to;
            if (options.column_stride != 1) {
                for (std::size_t i = 0; i <= cells; ++i) {
                    to[i] = nodes->height(column + i, row + j);
                }
            } else if (const auto* floats = nodes->row_data<float>(row + j)) {
                copy_row<Real>(floats + column, mark, to);
            } else if (marked) {
                copy_row<Real>(nodes->row_data<double>(row + j) + column, mark, to);
            } else {
                starts[j] = nodes->row_data<double>(row + j) + column;
            }
        }
        return starts;
    }

    template <class Real, class Height>
    EARTHWORK_KERNEL static void copy_row(const Height* from, double mark, double* to) {
        using namespace simd;
        for (std::size_t i = 0; i < cells; i += lane_count<Real>) {
            const Real z = load<Real>(from + i);
            write(if_less(Real(0.0), magnitude(z - Real(mark)), z, Real(no_height)), to + i);
        }
        const auto last = static_cast<double>(from[cells]);
        to[cells] = last == mark ? no_height : last;
    }

    [[nodiscard]] double bias() const { return diagonal_bias(nodes->options().diagonals); }
};

/// The heights at the corners of a run of cells.
template <class Real>
struct tile_cells {
    Real sw;
    Real se;
    Real ne;
    Real nw;

    EARTHWORK_KERNEL tile_cells(const double* south, const double* north)
        : sw(simd::load<Real>(south)),
          se(simd::load<Real>(south + 1)),
          ne(simd::load<Real>(north + 1)),
          nw(simd::load<Real>(north)) {}

    [[nodiscard]] EARTHWORK_KERNEL Real if_falling(const Real& bias, const Real& then,
                                                   const Real& otherwise) const {
        using namespace simd;
        return if_less(magnitude(se - nw), magnitude(ne - sw) + bias, then, otherwise);
    }
};

/// Sums a tile up. The moments are not finite if a height is missing.
struct tile_summary_kernel {
    grid_tile tile;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL ground_summary run() const {
        using namespace simd;
        constexpr std::size_t n = grid_tile::cells;
        grid_tile::buffer copy;
        const auto z = tile.rows<Real>(copy);
        const point2 rise = (0.5 / n) * point2{z[0][n] + z[n][n] - z[0][0] - z[n][0],
                                               z[n][0] + z[n][n] - z[0][0] - z[0][n]};
        const Real bias(tile.bias());
        const Real base(6 * z[0][0]);
        const Real tilt((rise.x + rise.y) / 2);
        const Real skew((rise.x - rise.y) / 2);
        // Six times each cell's mean height and its moments, in cells from the tile's middle.
        Real total(0.0);
        Real east(0.0);
        Real north(0.0);
        Real low(HUGE_VAL);
        Real high(-HUGE_VAL);
        for (std::size_t j = 0; j < n; ++j) {
            const Real v(grid_tile::steps[j] - (n - 1) / 2.0);
            for (std::size_t i = 0; i < n; i += lane_count<Real>) {
                const Real u = load<Real>(&grid_tile::steps[i]) - Real((n - 1) / 2.0);
                const tile_cells<Real> c(z[j] + i, z[j + 1] + i);
                const Real rising = c.sw + c.ne;
                const Real falling = c.se + c.nw;
                const Real mean = rising + falling + c.if_falling(bias, falling, rising) - base;
                total = total + mean;
                east = east + mean * u + Real(0.25) * ((c.ne - c.sw) + (c.se - c.nw));
                north = north + mean * v + Real(0.25) * ((c.ne - c.sw) - (c.se - c.nw));
                const Real trend = u * Real(rise.x) + v * Real(rise.y);
                const std::array<Real, 4> flat{c.sw + tilt, c.ne - tilt, c.se - skew, c.nw + skew};
                low =
                    lesser(low, lesser(lesser(flat[0], flat[1]), lesser(flat[2], flat[3])) - trend);
                high = greater(
                    high, greater(greater(flat[0], flat[1]), greater(flat[2], flat[3])) - trend);
            }
        }
        ground_summary found = shape(rise, z[0][0]);
        const double share = cross(tile.across, tile.up) / 6;
        for (std::size_t i = 0; i < lane_count<Real>; ++i) {
            const point2 moment = lane(east, i) * tile.across + lane(north, i) * tile.up;
            found.moments.first.z += share * lane(total, i);
            found.moments.xz += share * moment.x;
            found.moments.yz += share * moment.y;
            found.slab.low = (std::min)(found.slab.low, lane(low, i));
            found.slab.high = (std::max)(found.slab.high, lane(high, i));
        }
        return found;
    }

private:
    /// All but the sums of heights. `rise` is from one column, and from one row, to the next.
    [[nodiscard]] ground_summary shape(point2 rise, double base) const {
        const point2 a = static_cast<double>(grid_tile::cells) * tile.across;
        const point2 b = static_cast<double>(grid_tile::cells) * tile.up;
        const point2 middle = tile.corner + 0.5 * (a + b);
        const point2 half =
            0.5 * point2{std::abs(a.x) + std::abs(b.x), std::abs(a.y) + std::abs(b.y)};
        const double area = cross(a, b);
        return {{.bounds = {middle - half, middle + half},
                 .tilt = (rise.x / dot(tile.across, tile.across)) * tile.across +
                         (rise.y / dot(tile.up, tile.up)) * tile.up},
                {.origin = {middle.x, middle.y, base},
                 .weight = area,
                 .xx = area * (a.x * a.x + b.x * b.x) / 12,
                 .xy = area * (a.x * a.y + b.x * b.y) / 12,
                 .yy = area * (a.y * a.y + b.y * b.y) / 12}};
    }
};

/// The cut of a tile that has all its heights.
struct tile_cut_kernel {
    grid_tile tile;
    plane design;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL cut_sums run() const {
        using namespace simd;
        using node = cut_corner<Real>;
        grid_tile::buffer copy;
        const auto z = tile.rows<Real>(copy);
        const Real bias(tile.bias());
        const Real half_cell(cross(tile.across, tile.up) / 2);
        const point2 slope{design.slope_x, design.slope_y};
        const point3 east{tile.across.x, tile.across.y, dot(slope, tile.across)};
        const point3 north{tile.up.x, tile.up.y, dot(slope, tile.up)};
        basic_cut_sums<Real> wide;
        for (std::size_t j = 0; j < grid_tile::cells; ++j) {
            const point2 start = tile.corner + grid_tile::steps[j] * tile.up;
            for (std::size_t i = 0; i < grid_tile::cells; i += lane_count<Real>) {
                const Real u = load<Real>(&grid_tile::steps[i]);
                const tile_cells<Real> c(z[j] + i, z[j + 1] + i);
                const Real x = Real(start.x) + u * Real(east.x);
                const Real y = Real(start.y) + u * Real(east.y);
                const Real level = Real(design.height(start)) + u * Real(east.z);
                const node sw{x, y, c.sw - level};
                const node se{x + Real(east.x), y + Real(east.y), c.se - level - Real(east.z)};
                const node nw{x + Real(north.x), y + Real(north.y), c.nw - level - Real(north.z)};
                const node ne{se.x + Real(north.x), se.y + Real(north.y),
                              c.ne - level - Real(east.z + north.z)};
                const Real falls = c.if_falling(bias, Real(1.0), Real(-1.0));
                wide.add(sw, se, pick_corner(falls, nw, ne), half_cell);
                wide.add(ne, nw, pick_corner(falls, se, sw), half_cell);
            }
        }
        cut_sums sums;
        sums += wide;
        return sums;
    }
};

}  // namespace earthwork::detail
