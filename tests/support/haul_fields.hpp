#pragma once

#include <earthwork/haul/transport_plan.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

namespace support {

/// Heights at places, less their mean, as cut where they are above it and fill where below.
[[nodiscard]] inline earthwork::transport_points levelled(
    const std::vector<earthwork::point3>& ground) {
    double mean = 0;
    for (const earthwork::point3& p : ground) {
        mean += p.z / static_cast<double>(ground.size());
    }
    earthwork::transport_points site;
    for (const earthwork::point3& p : ground) {
        (p.z > mean ? site.sources : site.sinks).push_back({p, std::abs(p.z - mean)});
    }
    return site;
}

/// The centres of n by n cells on the unit square, levelled.
template <class Height>
[[nodiscard]] earthwork::transport_points levelled_cells(std::size_t n, const Height& height) {
    std::vector<earthwork::point3> ground;
    for (std::size_t row = 0; row < n; ++row) {
        for (std::size_t column = 0; column < n; ++column) {
            const double x = (static_cast<double>(column) + 0.5) / static_cast<double>(n);
            const double y = (static_cast<double>(row) + 0.5) / static_cast<double>(n);
            ground.push_back({x, y, height(x, y)});
        }
    }
    return levelled(ground);
}

[[nodiscard]] inline double rolling_height(double x, double y) {
    return std::sin(7 * x + 1) * std::cos(5 * y) + 0.5 * std::sin(13 * x * y + 2) + 0.6 * x;
}

/// A few broad hills and hollows.
[[nodiscard]] inline earthwork::transport_points smooth_field(std::size_t n) {
    return levelled_cells(n, rolling_height);
}

/// In [0, 1), the same with every standard library.
[[nodiscard]] inline double unit_draw(std::mt19937_64& engine) {
    return std::ldexp(static_cast<double>(engine() >> 11U), -53);
}

/// The same hills under noise that breaks them into patches of a few cells.
[[nodiscard]] inline earthwork::transport_points noisy_field(std::size_t n,
                                                             std::uint64_t seed = 1) {
    std::mt19937_64 engine(seed);
    return levelled_cells(
        n, [&](double x, double y) { return 0.1 * rolling_height(x, y) + unit_draw(engine); });
}

/// The same hills, at n times n random places.
[[nodiscard]] inline earthwork::transport_points scattered_field(std::size_t n,
                                                                 std::uint64_t seed = 1) {
    std::mt19937_64 engine(seed);
    std::vector<earthwork::point3> ground(n * n);
    for (earthwork::point3& p : ground) {
        p.x = unit_draw(engine);
        p.y = unit_draw(engine);
        p.z = rolling_height(p.x, p.y);
    }
    return levelled(ground);
}

}  // namespace support
