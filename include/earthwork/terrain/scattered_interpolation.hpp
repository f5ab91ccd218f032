#pragma once

#include <earthwork/terrain/detail/sampling/triangle_height.hpp>
#include <earthwork/terrain/detail/triangulation/vertex_index.hpp>
#include <earthwork/terrain/interpolation.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <span>

namespace earthwork {
namespace detail {

/// The mean of the heights, nearest first, weighted by one over the distance to a power.
[[nodiscard]] inline double inverse_distance_mean(std::span<const nearby_vertex> around,
                                                  double power) {
    if (around.empty() || around[0].squared_distance == 0) {
        return around.empty() ? no_height : around[0].point.z;
    }
    double weights = 0;
    double rise = 0;
    for (const nearby_vertex& v : around) {
        const double ratio = around[0].squared_distance / v.squared_distance;
        const double weight = power == 2 ? ratio : std::pow(ratio, power / 2);
        weights += weight;
        rise += weight * (v.point.z - around[0].point.z);
    }
    return around[0].point.z + rise / weights;
}

[[nodiscard]] inline double nearest_triangle_height(std::span<const nearby_vertex> around,
                                                    point2 place) {
    if (around.empty() || around[0].squared_distance == 0) {
        return inverse_distance_mean(around, 2);
    }
    const point3& a = around[0].point;
    for (std::size_t second = 1; second < around.size(); ++second) {
        const point3& b = around[second].point;
        const int side = orientation(to_point2(a), to_point2(b), place);
        for (const nearby_vertex& third : around.subspan(second + 1)) {
            const point3& c = third.point;
            const int turn = orientation(to_point2(a), to_point2(b), to_point2(c));
            if (turn != 0 && side != -turn &&
                orientation(to_point2(b), to_point2(c), place) != -turn &&
                orientation(to_point2(c), to_point2(a), place) != -turn) {
                return turn > 0 ? height_in(a, b, c, place) : height_in(a, c, b, place);
            }
        }
    }
    return around.size() < 3 ? no_height : inverse_distance_mean(around.first(3), 2);
}

}  // namespace detail

// Both take points or the vertices of a TIN, and give no height beyond its faces.
namespace interpolation {

/// The mean of the nearest heights, each weighted by one over its distance to a power. Of points
/// equally far off, the earlier counts as nearer.
struct inverse_distance {
    double power = 2;
    std::size_t neighbours = 12;     ///< At most so many are used.
    std::optional<double> radius{};  ///< None further off is used. With none nearer, no height.

    /// @throws invalid_input for a setting that is not above zero, or data that is not a TIN.
    [[nodiscard]] auto prepare(const surface& data) const {
        detail::require_positive(power, "the power of the distance");
        detail::require_positive(static_cast<double>(neighbours), "the number of neighbours");
        detail::require_positive(radius.value_or(1), "the search radius");
        return
            [*this, index = detail::vertex_index(data, "inverse distance")](point2 place) mutable {
                return detail::inverse_distance_mean(
                    index.nearest(place, neighbours, radius.value_or(HUGE_VAL)), power);
            };
    }
};

/// Deryło-Stępniak and Kopcewicz (1973), section 2. Of the points within the radius, nearest first,
/// take the first two and the earliest third whose triangle holds the place; failing that, replace
/// the second by the next. With no such triangle, weight the nearest three by 1 / d². With fewer
/// than three there is no height.
struct nearest_triangle {
    double radius = 0;  ///< Must be given.

    /// @throws invalid_input for a radius that is not above zero, or data that is not a TIN.
    [[nodiscard]] auto prepare(const surface& data) const {
        detail::require_positive(radius, "the search radius");
        return [*this, index = detail::vertex_index(data, "the nearest-triangle rule")](
                   point2 place) mutable {
            return detail::nearest_triangle_height(index.nearest(place, SIZE_MAX, radius), place);
        };
    }
};

}  // namespace interpolation
}  // namespace earthwork
