#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/terrain/polygon.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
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

/// A place inside a ring and off its edges: on a level line through its middle, halfway between the
/// first two crossings.
[[nodiscard]] inline point2 place_within(const polyline& ring, const box& bounds) {
    const double y = bounds.low.y + 0.4142 * bounds.size().y;
    std::vector<double> crossings;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const point2 a = ring[i];
        const point2 b = ring[(i + 1) % ring.size()];
        if ((a.y > y) != (b.y > y)) {
            crossings.push_back(a.x + (b.x - a.x) * ((y - a.y) / (b.y - a.y)));
        }
    }
    std::erase_if(crossings, [](double x) { return std::isnan(x); });
    std::ranges::sort(crossings);
    return {crossings.size() < 2 ? bounds.low.x : (crossings[0] + crossings[1]) / 2, y};
}

/// Loose rings as polygons: one inside another is its hole, and one inside a hole an island. Rings
/// that cross are left for `region` to refuse.
[[nodiscard]] inline std::vector<polygon> nest_rings(const std::vector<polyline>& rings) {
    std::vector<box> bounds(rings.size());
    std::vector<double> areas(rings.size());
    for (std::size_t i = 0; i < rings.size(); ++i) {
        for (std::size_t k = 0; k < rings[i].size(); ++k) {
            const point2 next = rings[i][(k + 1) % rings[i].size()];
            bounds[i].extend(next);
            areas[i] += cross(rings[i][k] - rings[i][0], next - rings[i][0]);
        }
        areas[i] = std::isnan(areas[i]) ? 0 : std::abs(areas[i]);
    }
    std::vector<std::size_t> order(rings.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair(-areas[i], i); });

    constexpr std::size_t hole = ~std::size_t{0};
    std::vector<std::size_t> polygon_of(rings.size(), hole);
    std::vector<polygon> polygons;
    for (auto ring = order.begin(); ring != order.end(); ++ring) {
        const point2 place = place_within(rings[*ring], bounds[*ring]);
        const auto parent =
            std::find_if(std::make_reverse_iterator(ring), order.rend(), [&](std::size_t i) {
                return areas[i] > areas[*ring] && bounds[i].contains(bounds[*ring]) &&
                       ring_surrounds(rings[i], place);
            });
        if (parent != order.rend() && polygon_of[*parent] != hole) {
            polygons[polygon_of[*parent]].holes.push_back(rings[*ring]);
        } else {
            polygon_of[*ring] = polygons.size();
            polygons.push_back({.outline = rings[*ring]});
        }
    }
    return polygons;
}

}  // namespace earthwork::detail
