#pragma once

#include <earthwork/haul/obstacle.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <random>
#include <string>
#include <vector>

namespace support {

/// Polygons at random on the unit square, which may overlap.
/// @param dent Of the radius: how far in a corner may lie. 0 makes them convex.
[[nodiscard]] inline std::vector<earthwork::obstacle> scattered_obstacles(
    std::uint64_t seed, std::size_t count, std::size_t corners, double radius, double dent) {
    std::mt19937_64 engine(seed);
    const auto draw = [&] { return std::ldexp(static_cast<double>(engine() >> 11U), -53); };
    std::vector<earthwork::obstacle> all;
    while (all.size() < count) {
        const earthwork::point2 centre{0.1 + 0.8 * draw(), 0.1 + 0.8 * draw()};
        earthwork::polyline ring;
        for (std::size_t i = 0; i < corners; ++i) {
            const double angle = 2 * std::numbers::pi * (static_cast<double>(i) + 0.4 * draw()) /
                                 static_cast<double>(corners);
            ring.push_back(centre + radius * (1 - dent * draw()) *
                                        earthwork::point2{std::cos(angle), std::sin(angle)});
        }
        all.push_back({std::to_string(all.size()), ring});
    }
    return all;
}

}  // namespace support
