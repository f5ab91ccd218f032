#pragma once

#include <earthwork/core/detail/predicates.hpp>
#include <earthwork/core/point.hpp>

#include <algorithm>
#include <array>
#include <utility>

namespace earthwork::detail {

/// The height of the nearest place on a segment that has some length in plan.
[[nodiscard]] inline double height_along(const point3& a, const point3& b, point2 place) {
    const point2 along = to_point2(b) - to_point2(a);
    const double share = dot(along, place - to_point2(a)) / dot(along, along);
    return share >= 1 ? b.z : a.z + (std::max)(0.0, share) * (b.z - a.z);
}

/// Exactly, for an anticlockwise triangle with its edges.
[[nodiscard]] inline bool is_in_triangle(const point3& a, const point3& b, const point3& c,
                                         point2 place) {
    return orientation(to_point2(a), to_point2(b), place) >= 0 &&
           orientation(to_point2(b), to_point2(c), place) >= 0 &&
           orientation(to_point2(c), to_point2(a), place) >= 0;
}

[[nodiscard]] inline double weighted_height(const point3& a, const point3& b, const point3& c,
                                            const std::array<double, 3>& weights) {
    return a.z + (weights[1] * (b.z - a.z) + weights[2] * (c.z - a.z)) /
                     (weights[0] + weights[1] + weights[2]);
}

/// The height at a place in an anticlockwise triangle. It is exact at the corners, and stays
/// between their heights however thin the triangle is.
[[nodiscard]] inline double height_in(const point3& a, const point3& b, const point3& c,
                                      point2 place) {
    const point2 p = to_point2(a) - place;
    const point2 q = to_point2(b) - place;
    const point2 r = to_point2(c) - place;
    const double of_a = (std::max)(0.0, cross(q, r));
    const double of_b = (std::max)(0.0, cross(r, p));
    const double of_c = (std::max)(0.0, cross(p, q));
    const double all = of_a + of_b + of_c;
    if (!(all > 0) || all == of_a || all == of_b || all == of_c) {
        // At a corner, or on a line through all three.
        std::array order{std::pair(dot(p, p), &a), std::pair(dot(q, q), &b),
                         std::pair(dot(r, r), &c)};
        std::ranges::sort(order, {}, [](const auto& entry) { return entry.first; });
        const point3& nearest = *order[0].second;
        const bool beyond =
            dot(to_point2(nearest) - place, to_point2(*order[1].second) - place) > 0;
        return height_along(nearest, *order[beyond ? 2 : 1].second, place);
    }
    return weighted_height(a, b, c, {of_a, of_b, of_c});
}

}  // namespace earthwork::detail
