#pragma once

// The exact predicates orient2d and incircle, with the floating-point filters of Shewchuk (1997),
// "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric Predicates". Each trusts
// floating point when the result is larger than rounding could make it; a fused multiply-add only
// rounds less, and overflow fails the comparison. Otherwise it decides in integers.

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/core/point.hpp>

#include <cmath>

namespace earthwork::detail {

/// The relative error of one rounded operation, written u below.
inline constexpr double unit_roundoff = 0x1p-53;

/// A product that underflows loses at most 2^-1075, which no relative bound covers. This is far
/// more. In incircle such a loss is then multiplied by a squared length or a cross product, so
/// there the margin grows with the squared lengths.
inline constexpr double underflow_margin = 1e-300;

/// orient2d is l - r, where l and r are each a product of two differences. Each carries three
/// roundings, so the computed l - r is off by at most (3u + O(u^2)) (|l| + |r|). Rounding that
/// subtraction cannot change its sign. With the terms of second order, which include the rounding
/// of the bound itself, Shewchuk has 3u + 16u^2, or 3.34e-16.
inline constexpr double orientation_error = 4e-16;
static_assert(orientation_error >= (3 + 16 * unit_roundoff) * unit_roundoff);

/// incircle is |p|^2 (q x r) + |q|^2 (r x p) + |r|^2 (p x q), with p, q and r measured from the
/// fourth point. A squared length carries four roundings: its difference twice, the square and the
/// sum. So does a cross product, relative to the sum of its two products' magnitudes. Multiplying
/// them makes nine, the first addition ten, and the last addition cannot change the sign. So the
/// error is at most (10u + O(u^2)) P, where the permanent P is the same sum over magnitudes.
/// Shewchuk has 10u + 96u^2, or 1.12e-15.
///
/// In place of P we take T = |p|^2 |q|^2 + |q|^2 |r|^2 + |r|^2 |p|^2, which is cheaper and no
/// smaller: |qx ry| + |qy rx| <= |q| |r| <= (|q|^2 + |r|^2) / 2. Computing T and the bound takes
/// thirteen roundings, which add 130u^2.
inline constexpr double in_circle_error = 1.2e-15;
static_assert(in_circle_error >= (10 + (96 + 130) * unit_roundoff) * unit_roundoff);

/// The predicates below, without their filters.
[[nodiscard]] EARTHWORK_PURE int exact_orientation(point2 a, point2 b, point2 c) noexcept;
[[nodiscard]] EARTHWORK_PURE int exact_in_circle(point2 a, point2 b, point2 c, point2 d) noexcept;

/// Exactly: 1 if `c` lies left of the line from `a` to `b`, -1 if right, 0 if on it.
[[nodiscard]] EARTHWORK_HOT inline int orientation(point2 a, point2 b, point2 c) {
    const double left = (a.x - c.x) * (b.y - c.y);
    const double right = (a.y - c.y) * (b.x - c.x);
    const double determinant = left - right;
    if (std::abs(determinant) >
        orientation_error * (std::abs(left) + std::abs(right)) + underflow_margin) {
        return determinant > 0 ? 1 : -1;
    }
    // Passed whole, the places would make GCC keep them in memory on the common path too.
    return exact_orientation({a.x, a.y}, {b.x, b.y}, {c.x, c.y});
}

/// Exactly: 1 if `d` lies inside the circle through the anticlockwise `a`, `b` and `c`, -1 if
/// outside, 0 if on it.
[[nodiscard]] EARTHWORK_HOT inline int in_circle(point2 a, point2 b, point2 c, point2 d) {
    const point2 p = a - d;
    const point2 q = b - d;
    const point2 r = c - d;
    const double pp = dot(p, p);
    const double qq = dot(q, q);
    const double rr = dot(r, r);
    const double determinant = pp * cross(q, r) + qq * cross(r, p) + rr * cross(p, q);
    const double terms = pp * qq + rr * (pp + qq);
    if (std::abs(determinant) > in_circle_error * terms + underflow_margin * (pp + qq + rr + 1)) {
        return determinant > 0 ? 1 : -1;
    }
    return exact_in_circle({a.x, a.y}, {b.x, b.y}, {c.x, c.y}, {d.x, d.y});
}

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/core/impl/predicates.ipp>
#endif
