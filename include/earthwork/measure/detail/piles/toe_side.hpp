#pragma once

#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>
#include <earthwork/volume/detail/grid/node_block.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The ground along one straight side of an outline, as far as least squares can tell.
class toe_side {
public:
    /// The two places differ.
    toe_side(const surface& ground, point2 from, point2 to)
        : from_(from), to_(to), length_(std::hypot(to.x - from.x, to.y - from.y)) {
        const grid_view* nodes = ground.as_grid();
        if (nodes != nullptr && is_regular(*nodes) && walk(*nodes)) {
            return;
        }
        sums_ = {};
        const double rounding =
            4 * coordinate_rounding * (std::abs(to.x) + std::abs(to.y) + length_);
        double reach = 0;
        for (const profile_stretch& s : stretches_under(ground, from, to, length_)) {
            // A side that runs along an edge lies on the facets of both its sides.
            if (s.end.station > reach + rounding) {
                if (s.start.station > reach + rounding) {
                    gaps_.push_back({at(reach), at(s.start.station)});
                    reach = s.start.station;
                }
                const double share =
                    (std::max)(0.0, (reach - s.start.station) / (s.end.station - s.start.station));
                add({reach, std::lerp(s.start.height, s.end.height, share)}, s.end);
                reach = s.end.station;
            }
        }
        if (length_ > reach + rounding) {
            gaps_.push_back({at(reach), to});
        }
    }

    [[nodiscard]] double length() const { return length_; }
    [[nodiscard]] double covered() const { return sums_.length; }
    [[nodiscard]] double lowest() const { return sums_.lowest; }
    [[nodiscard]] double highest() const { return sums_.highest; }
    [[nodiscard]] const std::vector<polyline>& gaps() const { return gaps_; }

    // NaN in a gap.
    [[nodiscard]] double first_height() const {
        return gaps_.empty() || gaps_.front().front() != from_ ? sums_.first : no_height;
    }
    [[nodiscard]] double last_height() const {
        return gaps_.empty() || gaps_.back().back() != to_ ? sums_.last : no_height;
    }

    /// Two points that, each with half of `covered()` as its weight, have the same first and second
    /// moments. Any plane's squared misfit to them is that to the side, less `squares_left`.
    struct equivalent {
        std::array<point3, 2> points;
        double squares_left;
    };

    /// It must have some ground.
    [[nodiscard]] equivalent reduced() const {
        const double station = sums_.s / (2 * sums_.length);
        const double rise = sums_.z / (2 * sums_.length);
        const double reach =
            std::sqrt((std::max)(sums_.ss / (3 * sums_.length) - station * station, 0.0));
        const double step =
            reach > 0 ? (sums_.sz / (6 * sums_.length) - station * rise) / reach : 0;
        const auto point = [&](double sign) {
            const point2 place = at(sums_.start + station + sign * reach);
            return point3{place.x, place.y, sums_.first + rise + sign * step};
        };
        return {{point(-1), point(1)},
                (std::max)(sums_.zz / 3 - sums_.length * (rise * rise + step * step), 0.0)};
    }

private:
    /// Integrals of the station and the height, each from the first point's, times 2, 2, 3, 6
    /// and 3.
    struct moments {
        double length = 0;
        double s = 0;
        double z = 0;
        double ss = 0;
        double sz = 0;
        double zz = 0;
        double start = 0;
        double first = no_height;
        double last = no_height;
        double lowest = HUGE_VAL;
        double highest = -HUGE_VAL;
    };

    [[nodiscard]] point2 at(double station) const {
        return from_ + station / length_ * (to_ - from_);
    }

    void add(profile_point a, profile_point b) {
        if (std::isnan(sums_.first)) {
            sums_.start = a.station;
            sums_.first = a.height;
        }
        const double run = b.station - a.station;
        const point2 p{a.station - sums_.start, a.height - sums_.first};
        const point2 q{b.station - sums_.start, b.height - sums_.first};
        const point2 both = p + q;
        sums_.length += run;
        sums_.s += run * both.x;
        sums_.z += run * both.y;
        sums_.ss += run * (both.x * both.x - p.x * q.x);
        sums_.sz += run * (both.x * both.y + p.x * p.y + q.x * q.y);
        sums_.zz += run * (both.y * both.y - p.y * q.y);
        sums_.last = b.height;
        sums_.lowest = (std::min)({sums_.lowest, a.height, b.height});
        sums_.highest = (std::max)({sums_.highest, a.height, b.height});
    }

    /// The same profile as `stretches_under` gives, from cell to cell (Amanatides and Woo, 1987).
    /// False if it meets the rim or a void, where only that function's exact signs will do.
    [[nodiscard]] bool walk(const grid_view& nodes) {
        const lattice lines(nodes.layout(), from_);
        const auto in_cells = [&](point2 place) {
            return point2{lines.columns.offset_of(place) / lines.columns.spacing,
                          lines.rows.offset_of(place) / lines.rows.spacing};
        };
        const point2 start = in_cells({});
        const point2 way = in_cells(to_ - from_) - start;
        const box cells{{0, 0},
                        {static_cast<double>(lines.columns.cells - 1),
                         static_cast<double>(lines.rows.cells - 1)}};
        const double bias = diagonal_bias(nodes.options().diagonals);
        const auto exit = [](double cell, double at, double step) {
            return step == 0 ? HUGE_VAL : (cell + (step > 0 ? 1 : 0) - at) / step;
        };
        fetch_along(nodes, cells, start, way);
        point2 cell{std::floor(start.x), std::floor(start.y)};
        for (double t = 0; t < 1;) {
            if (!cells.contains(cell)) {
                return false;
            }
            const auto column = static_cast<std::size_t>(cell.x);
            const auto row = static_cast<std::size_t>(cell.y);
            const cell_corners<double> z{nodes.height(column, row), nodes.height(column + 1, row),
                                         nodes.height(column + 1, row + 1),
                                         nodes.height(column, row + 1)};
            if (std::isnan(z.sw + z.se + z.ne + z.nw)) {
                return false;
            }
            const point2 exits{exit(cell.x, start.x, way.x), exit(cell.y, start.y, way.y)};
            const double next = (std::min)({exits.x, exits.y, 1.0});
            cross_cell(z, z.if_falling(bias, 1, 0) > 0, {start - cell, way}, t, next);
            cell = cell + (exits.x < exits.y ? point2{std::copysign(1.0, way.x), 0}
                                             : point2{0, std::copysign(1.0, way.y)});
            t = next;
        }
        return true;
    }

    /// Each row of the walk lies far from the last in memory. Asked for together, they arrive
    /// together.
    EARTHWORK_HOT static void fetch_along(const grid_view& nodes, const box& cells, point2 start,
                                          point2 way) {
        const double steps =
            std::ceil((std::min)(std::abs(way.y) + std::abs(way.x) / 8, 512.0)) + 1;
        for (int i = 0; i <= steps; ++i) {
            if (const point2 at = start + i / steps * way; cells.contains(at)) {
                const auto row = static_cast<std::size_t>(at.y);
                const std::size_t column =
                    static_cast<std::size_t>(at.x) * nodes.options().column_stride;
                if (const auto* floats = nodes.row_data<float>(row)) {
                    prefetch(floats + column);
                } else {
                    prefetch(nodes.row_data<double>(row) + column);
                }
            }
        }
    }

    /// @param line Its start and its length, in cells from this one's south-west corner.
    void cross_cell(const cell_corners<double>& z, bool falls,
                    const std::pair<point2, point2>& line, double from, double to) {
        // The height is a plane, folded along the diagonal, on which `side` is 0.
        const double twist = z.sw - z.se + z.ne - z.nw;
        const auto side = [&](double t) {
            const point2 p = line.first + t * line.second;
            return falls ? p.x + p.y - 1 : p.x - p.y;
        };
        const auto point = [&](double t) {
            const point2 p = line.first + t * line.second;
            const double fold = falls ? (std::max)(p.x + p.y - 1, 0.0) : (std::min)(p.x, p.y);
            return profile_point{t * length_,
                                 z.sw + p.x * (z.se - z.sw) + p.y * (z.nw - z.sw) + twist * fold};
        };
        profile_point start = point(from);
        if (const double a = side(from), b = side(to); a * b < 0) {
            const profile_point middle = point(from + (to - from) * a / (a - b));
            add(std::exchange(start, middle), middle);
        }
        add(start, point(to));
    }

    point2 from_;
    point2 to_;
    double length_;
    moments sums_;
    std::vector<polyline> gaps_;
};

}  // namespace earthwork::detail
