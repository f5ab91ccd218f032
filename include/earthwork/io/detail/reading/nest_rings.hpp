#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/index/box_tree.hpp>
#include <earthwork/terrain/detail/polygon/rings.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// By the count of crossings. A place on the ring may fall either way.
[[nodiscard]] inline bool ring_surrounds(const polyline& ring, point2 place) {
    bool inside = false;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const point2 a = ring[i] - place;
        const point2 b = ring[(i + 1) % ring.size()] - place;
        if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > 0)) {
            inside = !inside;
        }
    }
    return inside;
}

/// Where a level line enters and leaves a ring, from west to east.
[[nodiscard]] inline std::vector<double> ring_crossings(const polyline& ring, double y) {
    std::vector<double> crossings;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const point2 a = ring[i];
        const point2 b = ring[i + 1 < ring.size() ? i + 1 : 0];
        if ((a.y > y) != (b.y > y)) {
            crossings.push_back(a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)));
        }
    }
    std::erase_if(crossings, [](double x) { return std::isnan(x); });
    std::sort(crossings.begin(), crossings.end());
    return crossings;
}

/// A place inside a ring and off its edges: on a level line through its middle, halfway between the
/// first two crossings.
[[nodiscard]] inline point2 place_within(const polyline& ring, const box& bounds) {
    const double y = bounds.low.y + 0.4142 * bounds.size().y;
    const std::vector<double> crossings = ring_crossings(ring, y);
    return {crossings.size() < 2 ? bounds.low.x : (crossings[0] + crossings[1]) / 2, y};
}

/// A ring that pokes out of another by less than this share of itself is meant to lie within.
inline constexpr double ring_poke_share = 0.01;

/// Whether all but `ring_poke_share` of a ring's area is inside another, as level lines find it.
[[nodiscard]] inline bool ring_lies_within(const polyline& ring, const polyline& other) {
    constexpr int lines = 32;
    box bounds;
    std::ranges::for_each(ring, [&](point2 p) { bounds.extend(p); });
    double whole = 0;
    double shared = 0;
    for (int k = 0; k < lines; ++k) {
        // Off the round fractions, where corners lie.
        const double y = bounds.low.y + (k + 0.4142) / lines * bounds.size().y;
        const std::vector<double> own = ring_crossings(ring, y);
        const std::vector<double> theirs = ring_crossings(other, y);
        for (std::size_t i = 1; i < own.size(); i += 2) {
            whole += own[i] - own[i - 1];
            for (std::size_t j = 1; j < theirs.size(); j += 2) {
                shared += (std::max)(
                    0.0, (std::min)(own[i], theirs[j]) - (std::max)(own[i - 1], theirs[j - 1]));
            }
        }
    }
    return shared > (1 - ring_poke_share) * whole;
}

/// Loose rings as polygons: one inside another is its hole, and one inside a hole an island. Rings
/// that cross or repeat each other are polygons of their own, and share the holes inside them.
[[nodiscard]] inline std::vector<polygon> nest_rings(const std::vector<polyline>& rings) {
    std::vector<box> bounds(rings.size());
    std::vector<std::pair<double, std::size_t>> largest_first;
    for (std::size_t i = 0; i < rings.size(); ++i) {
        std::ranges::for_each(rings[i], [&](point2 p) { bounds[i].extend(p); });
        const double area = std::abs(signed_area(rings[i]));
        largest_first.emplace_back(std::isfinite(area) ? -area : 0, i);
        bounds[i] = std::isfinite(area) && area > 0 ? bounds[i] : box{{0, 0}, {0, 0}};
    }
    std::sort(largest_first.begin(), largest_first.end());
    const box_tree index(rings.size(),
                         [&](std::size_t k) { return bounds[largest_first[k].second]; });

    // Two copies of a ring, each rounded in its own way, differ in area by less than this share.
    constexpr double twin_share = 1e-4;
    std::vector<std::size_t> depths(rings.size());
    std::vector<std::size_t> polygon_of(rings.size());
    std::vector<polygon> polygons;
    for (std::size_t k = 0; k < rings.size(); ++k) {
        const double less_area = largest_first[k].first;
        const std::size_t ring = largest_first[k].second;
        const point2 poke = ring_poke_share * bounds[ring].size();
        const box core{bounds[ring].low + poke, bounds[ring].high - poke};
        std::vector<std::size_t> larger;
        index.search([&](const box& node) { return less_area < 0 && node.contains(core); },
                     [&](std::size_t j) {
                         if ((1 - twin_share) * largest_first[j].first < less_area &&
                             bounds[largest_first[j].second].contains(core)) {
                             larger.push_back(j);
                         }
                     });
        std::sort(larger.begin(), larger.end());
        std::vector<std::size_t> around;
        for (; !larger.empty(); larger.pop_back()) {
            const std::size_t other = largest_first[larger.back()].second;
            if (depths[other] + 1 >= depths[ring] && ring_lies_within(rings[ring], rings[other])) {
                around.push_back(other);
                depths[ring] = depths[other] + 1;
            }
        }
        if (depths[ring] % 2 == 0) {
            polygon_of[ring] = polygons.size();
            polygons.push_back({.outline = rings[ring]});
            continue;
        }
        for (const std::size_t other : around) {
            if (depths[other] + 1 == depths[ring]) {
                polygons[polygon_of[other]].holes.push_back(rings[ring]);
            }
        }
    }
    return polygons;
}

}  // namespace earthwork::detail
