#pragma once

// A polygon as triangles in plan, by ear clipping (Meisters, 1975). An ear is a convex corner whose
// triangle holds no other corner, and only a corner that is not convex can lie in one. Invariant:
// the triangles cut off and the ring that is left cover the polygon once.

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Appends faces that wind as the three or more corners do. A convex polygon becomes a fan from
/// its first corner. One that stands on edge or crosses itself still gives all its faces.
inline void split_polygon(std::span<const point3> points, std::span<const std::uint32_t> given,
                          std::vector<face>& faces) {
    if (given.size() == 3) {
        faces.push_back({given[0], given[1], given[2]});
        return;
    }
    // A corner at the place of the one before it would hide which way the ring turns there.
    std::vector<std::uint32_t> corners;
    for (const std::uint32_t i : given) {
        if (corners.empty() || to_point2(points[i]) != to_point2(points[corners.back()])) {
            corners.push_back(i);
        }
    }
    if (to_point2(points[corners.back()]) == to_point2(points[corners.front()])) {
        corners.pop_back();
    }
    if (corners.size() < 3) {
        corners.assign(given.begin(), given.end());
    }
    const std::size_t count = corners.size();
    const auto place = [&](std::size_t i) { return to_point2(points[corners[i]]); };
    std::vector<std::size_t> next(count);
    double area = 0;
    for (std::size_t i = 0; i < count; ++i) {
        next[i] = (i + 1) % count;
        area += cross(place(i) - place(0), place(next[i]) - place(0));
    }
    const auto turn = [&](std::size_t a, std::size_t b, std::size_t c) {
        // Coordinates that are not finite are refused later, where they can be named.
        return std::isfinite(area) ? (area < 0 ? -1 : 1) * orientation(place(a), place(b), place(c))
                                   : 0;
    };
    std::vector<std::size_t> inward;
    for (std::size_t i = 0; i < count; ++i) {
        if (turn(i, next[i], next[next[i]]) <= 0) {
            inward.push_back(next[i]);
        }
    }
    const auto is_ear = [&](std::size_t a, std::size_t b, std::size_t c) {
        return turn(a, b, c) > 0 && std::ranges::none_of(inward, [&](std::size_t i) {
                   return place(i) != place(a) && place(i) != place(b) && place(i) != place(c) &&
                          turn(a, b, i) >= 0 && turn(b, c, i) >= 0 && turn(c, a, i) >= 0;
               });
    };
    std::size_t from = 0;
    std::size_t passed = 0;  // Once all are, the ring has no ear, and the rest is a fan.
    for (std::size_t left = count; left >= 3;) {
        const std::size_t tip = next[from];
        if (left > 3 && passed < left && !is_ear(from, tip, next[tip])) {
            from = tip;
            ++passed;
            continue;
        }
        faces.push_back({corners[from], corners[tip], corners[next[tip]]});
        next[from] = next[tip];
        std::erase(inward, tip);
        passed = passed < left ? 0 : passed;
        --left;
    }
}

}  // namespace earthwork::detail
