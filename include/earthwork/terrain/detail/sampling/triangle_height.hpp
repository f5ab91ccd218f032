#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/point.hpp>

#include <algorithm>
#include <array>

namespace earthwork::detail {

/// The height of the nearest place on a segment that has some length in plan.
[[nodiscard]] inline double height_along(const point3& a, const point3& b, point2 place) {
    const point2 along = to_point2(b) - to_point2(a);
    const double share = dot(along, place - to_point2(a)) / dot(along, along);
    return share >= 1 ? b.z : a.z + (std::max)(0.0, share) * (b.z - a.z);
}

/// Twice the areas that a place makes with the sides opposite the corners of an anticlockwise
/// triangle. None is negative for a place inside.
struct corner_weights {
    double of_a;
    double of_b;
    double least;        ///< Of all three.
    double error_bound;  ///< More than rounding can change one by.

    EARTHWORK_HOT corner_weights(const point3& a, const point3& b, const point3& c, point2 place) {
        const point2 p = to_point2(a) - place;
        const point2 q = to_point2(b) - place;
        const point2 r = to_point2(c) - place;
        of_a = cross(q, r);
        of_b = cross(r, p);
        least = (std::min)((std::min)(of_a, of_b), cross(p, q));
        // The products of a cross product add up to at most half the squares.
        error_bound = coordinate_rounding * (dot(p, p) + dot(q, q) + dot(r, r)) + underflow_margin;
    }
};

EARTHWORK_OUT_OF_LINE inline bool is_exactly_in_triangle(const point3& a, const point3& b,
                                                         const point3& c, point2 place) {
    return orientation(to_point2(a), to_point2(b), place) >= 0 &&
           orientation(to_point2(b), to_point2(c), place) >= 0 &&
           orientation(to_point2(c), to_point2(a), place) >= 0;
}

/// Exactly, for an anticlockwise triangle with its edges.
[[nodiscard]] EARTHWORK_HOT inline bool is_in_triangle(const point3& a, const point3& b,
                                                       const point3& c, point2 place) {
    const corner_weights weights(a, b, c, place);
    return !(weights.least < -weights.error_bound) &&
           (weights.least > weights.error_bound ||
            is_exactly_in_triangle(a, b, c, {place.x, place.y}));
}

/// For a place at a corner, or on a line through all three.
EARTHWORK_OUT_OF_LINE inline double height_near_corner(const point3& a, const point3& b,
                                                       const point3& c, point2 place) {
    std::array order{&a, &b, &c};
    const auto away = [&](const point3* p) { return to_point2(*p) - place; };
    const auto nearer_first = [&](const point3*& p, const point3*& q) {
        if (dot(away(q), away(q)) < dot(away(p), away(p))) {
            std::swap(p, q);
        }
    };
    nearer_first(order[0], order[1]);
    nearer_first(order[1], order[2]);
    nearer_first(order[0], order[1]);
    const bool beyond = dot(away(order[0]), away(order[1])) > 0;
    return height_along(*order[0], *order[beyond ? 2 : 1], place);
}

/// The height at a place in an anticlockwise triangle. It is exact at the corners, and stays
/// between their heights however thin the triangle is.
[[nodiscard]] EARTHWORK_HOT inline double height_in(const point3& a, const point3& b,
                                                    const point3& c, point2 place) {
    const point2 p = to_point2(a) - place;
    const point2 q = to_point2(b) - place;
    const point2 r = to_point2(c) - place;
    const double of_a = (std::max)(0.0, cross(q, r));
    const double of_b = (std::max)(0.0, cross(r, p));
    const double of_c = (std::max)(0.0, cross(p, q));
    const double all = of_a + of_b + of_c;
    if (!(all > 0) || all == of_a || all == of_b || all == of_c) {
        return height_near_corner(a, b, c, {place.x, place.y});
    }
    return a.z + (of_b * (b.z - a.z) + of_c * (c.z - a.z)) / all;
}

}  // namespace earthwork::detail
