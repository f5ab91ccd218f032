#pragma once

#include <earthwork/terrain/detail/sampling/scattered_heights.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>

#include <cmath>

namespace earthwork::detail {

EARTHWORK_INLINE double inverse_distance_mean(std::span<const nearby_vertex> around, double power) {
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

EARTHWORK_INLINE double nearest_triangle_height(std::span<const nearby_vertex> around,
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

}  // namespace earthwork::detail
