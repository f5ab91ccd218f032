#pragma once

// The section of a surface along a line. Each facet that the line meets gives a stretch, by exact
// signs of its corners against the line, and the stretches are sorted and joined. Invariant: the
// stations of a profile never fall.

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/terrain/detail/sampling/grid_sampler.hpp>
#include <earthwork/terrain/profile.hpp>
#include <earthwork/terrain/surface.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <vector>

namespace earthwork::detail {

/// The part of a straight line over one facet.
struct profile_stretch {
    profile_point start;
    profile_point end;
};

/// Cuts triangles by the straight line between two places that differ.
class line_cutter {
public:
    line_cutter(point2 from, point2 to, double length) : from_(from), to_(to), length_(length) {}

    /// Two triangles that share an edge get the same station on it, so no gap opens between them.
    void cut(const triangle& t, std::vector<profile_stretch>& out) const {
        const auto side = [&](const point3& p) { return orientation(from_, to_, to_point2(p)); };
        const std::array sides{side(t[0]), side(t[1]), side(t[2])};
        profile_stretch over{{HUGE_VAL, 0}, {-HUGE_VAL, 0}};
        for (std::size_t i = 0; i < 3; ++i) {
            const std::size_t j = (i + 1) % 3;
            if (sides[i] == 0 || sides[i] * sides[j] < 0) {
                const profile_point p =
                    sides[i] == 0 ? projected(t[i])
                                  : between(t[sides[i] > 0 ? i : j], t[sides[i] > 0 ? j : i]);
                over.start = p.station < over.start.station ? p : over.start;
                over.end = p.station > over.end.station ? p : over.end;
            }
        }
        if (over.start.station < (std::min)(over.end.station, length_) && over.end.station > 0) {
            out.push_back({over.start.station < 0 ? at(over, 0) : over.start,
                           over.end.station > length_ ? at(over, length_) : over.end});
        }
    }

private:
    [[nodiscard]] profile_point projected(const point3& p) const {
        const point2 along = to_ - from_;
        return {length_ * dot(along, to_point2(p) - from_) / dot(along, along), p.z};
    }

    [[nodiscard]] profile_point between(const point3& left, const point3& right) const {
        const double before = std::abs(cross(to_ - from_, to_point2(left) - from_));
        const double both = before + std::abs(cross(to_ - from_, to_point2(right) - from_));
        const double share = both > 0 ? before / both : 0.5;
        const double start = projected(left).station;
        return {start + share * (projected(right).station - start),
                left.z + share * (right.z - left.z)};
    }

    [[nodiscard]] static profile_point at(const profile_stretch& s, double station) {
        const double share = (station - s.start.station) / (s.end.station - s.start.station);
        return {station, s.start.height + share * (s.end.height - s.start.height)};
    }

    point2 from_;
    point2 to_;
    double length_;
};

inline void cut_grid(const grid_view& nodes, point2 from, point2 to, double length,
                     std::vector<profile_stretch>& out) {
    const grid_sampler sampler(nodes);
    const point2 a = sampler.on_own_axes(from);
    const point2 b = sampler.on_own_axes(to);
    const line_cutter cutter(a, b, length);
    const auto& [columns, rows] = sampler.lines();
    // One cell to spare on each side takes in lines that run along the grid's.
    const auto cells_over = [](const lattice_axis& axis, double one, double other) {
        const std::size_t first = axis.cell_at((std::min)(one, other));
        const std::size_t last = axis.cell_at((std::max)(one, other));
        return std::pair(first == 0 ? 0 : first - 1, (std::min)(last + 2, axis.cells));
    };
    const auto y_at = [&](double x, double upright) {
        return a.x == b.x ? upright
                          : a.y + std::clamp((x - a.x) / (b.x - a.x), 0.0, 1.0) * (b.y - a.y);
    };
    for (auto [column, east] = cells_over(columns, a.x, b.x); column < east && a != b; ++column) {
        for (auto [row, north] = cells_over(rows, y_at(columns.line(column), a.y),
                                            y_at(columns.line(column + 1), b.y));
             row < north; ++row) {
            sampler.for_each_half(column, row, [&](const triangle& t) { cutter.cut(t, out); });
        }
    }
}

/// The ground under a straight line, with stations from its start, in order.
[[nodiscard]] inline std::vector<profile_stretch> stretches_under(const surface& ground,
                                                                  point2 from, point2 to,
                                                                  double length) {
    std::vector<profile_stretch> found;
    if (const plane* flat = ground.as_plane()) {
        found.push_back({{0, flat->height(from)}, {length, flat->height(to)}});
    } else if (const tin* mesh = ground.as_tin()) {
        const line_cutter cutter(from, to, length);
        const std::span<const point3> v = mesh->vertices();
        face_tree::of(*mesh).search({from, to, to}, {}, [&](std::uint32_t i) {
            const face& f = mesh->faces()[i];
            cutter.cut({v[f[0]], v[f[1]], v[f[2]]}, found);
        });
    } else {
        cut_grid(*ground.as_grid(), from, to, length, found);
    }
    std::ranges::stable_sort(found, {}, [](const profile_stretch& s) { return s.start.station; });
    return found;
}

/// Joins stretches into a profile. Stations closer than `rounding` count as one.
class profile_joiner {
public:
    explicit profile_joiner(double rounding) : rounding_(rounding) {}

    void add(profile_point start, profile_point end) {
        if (end.station <= reach() + rounding_ || end.station <= start.station + rounding_ / 4) {
            return;
        }
        if (start.station > reach() + rounding_) {
            const double gap = points_.empty() ? 0 : (reach() + start.station) / 2;
            points_.push_back({gap, no_height});
            points_.push_back(start);
        } else if (points_.empty() || is_step(start, end)) {
            points_.push_back({reach(), start.height});
        }
        assert(points_.empty() || !(end.station < points_.back().station));
        points_.push_back(end);
    }

    [[nodiscard]] profile ending_at(double length) && {
        if (points_.empty()) {
            return {{0, no_height}, {length, no_height}};
        }
        if (length > reach() + rounding_) {
            points_.push_back({length, no_height});
        }
        points_.back().station = length;
        return std::move(points_);
    }

private:
    [[nodiscard]] double reach() const { return points_.empty() ? 0 : points_.back().station; }

    /// Whether the ground jumps, as at a wall, by more than rounding explains.
    [[nodiscard]] bool is_step(profile_point start, profile_point end) const {
        constexpr double steepest =
            1e3;  // Of ground, on which an error in station is one in height.
        constexpr double height_tolerance = 1e-12;  // Relative: what interpolation rounds off.
        const double slope = (end.height - start.height) / (end.station - start.station);
        const double here = start.height + slope * (reach() - start.station);
        return std::abs(here - points_.back().height) >
               steepest * rounding_ + height_tolerance * std::abs(here);
    }

    double rounding_;
    profile points_;
};

/// A line without repeated points, and the station of each.
struct stationed_line {
    polyline places;
    std::vector<double> stations{0};

    /// @throws invalid_input
    explicit stationed_line(polyline line) : places(std::move(line)) {
        require_finite(places, "the line's point");
        places.erase(std::unique(places.begin(), places.end()), places.end());
        if (places.size() < 2) {
            throw invalid_input(
                text("a line needs at least two distinct points, but has ", places.size()));
        }
        for (std::size_t i = 1; i < places.size(); ++i) {
            const point2 along = places[i] - places[i - 1];
            stations.push_back(stations.back() + std::hypot(along.x, along.y));
        }
        require_finite(stations.back() * stations.back(), "the square of the line's length");
    }
};

[[nodiscard]] inline profile profile_along(const surface& ground, const stationed_line& line) {
    double largest = line.stations.back();
    for (const point2 p : line.places) {
        largest = (std::max)({largest, std::abs(p.x), std::abs(p.y)});
    }
    profile_joiner joiner(2 * coordinate_rounding * largest);
    for (std::size_t i = 1; i < line.places.size(); ++i) {
        const double start = line.stations[i - 1];
        for (const profile_stretch& s : stretches_under(ground, line.places[i - 1], line.places[i],
                                                        line.stations[i] - start)) {
            joiner.add({start + s.start.station, s.start.height},
                       {start + s.end.station, s.end.height});
        }
    }
    return std::move(joiner).ending_at(line.stations.back());
}

}  // namespace earthwork::detail
