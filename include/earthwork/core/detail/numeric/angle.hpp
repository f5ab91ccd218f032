#pragma once

#include <earthwork/core/point.hpp>

#include <cmath>
#include <numbers>

namespace earthwork::detail {

inline constexpr double radians_per_degree = std::numbers::pi / 180;

/// The unit vector `degrees` anticlockwise from east, exact at multiples of 90.
[[nodiscard]] inline point2 turned_from_east(double degrees) {
    const double rest = std::remainder(degrees, 90.0);
    const point2 v{std::cos(rest * radians_per_degree), std::sin(rest * radians_per_degree)};
    switch (std::lround(std::fmod(degrees - rest, 360.0) / 90 + 4) % 4) {
        case 1: return {-v.y, v.x};
        case 2: return {-v.x, -v.y};
        case 3: return {v.y, -v.x};
        default: return v;
    }
}

/// The unit vector at an azimuth: degrees clockwise from north.
[[nodiscard]] inline point2 direction_of(double azimuth) {
    const point2 v = turned_from_east(azimuth);
    return {v.y, v.x};
}

/// In [0, 360); 0 for no direction.
[[nodiscard]] inline double azimuth_of(point2 direction) {
    if (direction == point2{}) {
        return 0;
    }
    return std::fmod(std::atan2(direction.x, direction.y) / radians_per_degree + 360, 360.0);
}

}  // namespace earthwork::detail
