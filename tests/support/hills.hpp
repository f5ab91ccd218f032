#pragma once

#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

#include <cmath>
#include <vector>

namespace support {

/// A seeded survey of rolling ground, 120 by 90 from `corner`.
[[nodiscard]] inline ew::tin hills(std::uint64_t seed, ew::point2 corner = {}) {
    dice roll(seed);
    const double a = roll.uniform(0, 6);
    const double b = roll.uniform(0, 6);
    std::vector<ew::point3> points{{0, 0}, {120, 0}, {120, 90}, {0, 90}};
    while (points.size() < 60) {
        points.push_back({roll.uniform(0, 120), roll.uniform(0, 90)});
    }
    for (ew::point3& p : points) {
        p = {corner.x + p.x, corner.y + p.y,
             50 + 0.02 * p.x + 1.5 * std::sin(p.x / 19 + a) + std::cos(p.y / 13 + p.x / 40 + b)};
    }
    return ew::triangulate(points);
}

}  // namespace support
