#pragma once

// The corners of a convex hull, by Andrew's monotone chain (1979), after Akl and Toussaint's filter
// (1978) has dropped what lies inside the extremes of eight directions. Both decide exactly.

#include <earthwork/core/detail/numeric/predicates.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail::thinning {

/// Appends the points that may be corners of their hull, in their order.
inline void add_outer_points(std::span<const point3> points, std::vector<point3>& outer) {
    if (points.empty()) {
        return;
    }
    constexpr std::array<point2, 8> directions{
        {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};
    std::array<double, directions.size()> reach{};
    reach.fill(-HUGE_VAL);
    std::vector<point2> ring(directions.size(), to_point2(points.front()));
    for (const point3& p : points) {
        for (std::size_t i = 0; i < directions.size(); ++i) {
            if (const double along = dot(directions[i], to_point2(p)); along > reach[i]) {
                reach[i] = along;
                ring[i] = to_point2(p);
            }
        }
    }
    ring.push_back(ring.front());
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    for (const point3& p : points) {
        bool inside = ring.size() > 3;
        for (std::size_t i = 1; inside && i < ring.size(); ++i) {
            inside = orientation(ring[i - 1], ring[i], to_point2(p)) > 0;
        }
        if (!inside) {
            outer.push_back(p);
        }
    }
}

/// Anticlockwise, and none in line with its neighbours. Of points at one place the first counts.
[[nodiscard]] inline std::vector<point3> hull_corners(std::vector<point3> points) {
    const auto place = [](const point3& p) { return std::pair(p.x, p.y); };
    std::ranges::stable_sort(points, {}, place);
    const auto same = [&](const point3& a, const point3& b) { return place(a) == place(b); };
    points.erase(std::unique(points.begin(), points.end(), same), points.end());
    std::vector<point3> hull;
    for (int half = 0; half < 2 && !points.empty(); ++half) {
        const std::size_t start = hull.size();
        for (const point3& p : points) {
            while (hull.size() >= start + 2 &&
                   orientation(to_point2(hull[hull.size() - 2]), to_point2(hull.back()),
                               to_point2(p)) <= 0) {
                hull.pop_back();
            }
            hull.push_back(p);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

}  // namespace earthwork::detail::thinning
