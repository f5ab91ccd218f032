#pragma once

#include <earthwork/core/box.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace earthwork::detail {

/// A box on axes of its own.
struct turned_box {
    point2 along{1, 0};  ///< Its x axis, of length 1.
    box extent{};

    [[nodiscard]] point2 own(point2 p) const { return {dot(along, p), cross(along, p)}; }
    [[nodiscard]] double area() const { return extent.size().x * extent.size().y; }
    [[nodiscard]] bool contains(point2 p) const { return extent.contains(own(p)); }

    /// False only if a triangle, which may wind either way or be flat, keeps clear by `margin`.
    [[nodiscard]] bool may_meet(const std::array<point2, 3>& corners, double margin) const {
        const point2 centre = extent.centre();
        const point2 half = 0.5 * extent.size() + point2{margin, margin};
        const point2 a = own(corners[0]) - centre;
        const point2 b = own(corners[1]) - centre;
        const point2 c = own(corners[2]) - centre;
        const auto parts = [&](point2 axis) {
            const double reach = std::abs(axis.x) * half.y + std::abs(axis.y) * half.x;
            const double at_a = cross(axis, a);
            const double at_b = cross(axis, b);
            const double at_c = cross(axis, c);
            return (std::min)({at_a, at_b, at_c}) > reach ||
                   (std::max)({at_a, at_b, at_c}) < -reach;
        };
        return !(parts({1, 0}) || parts({0, 1}) || parts(b - a) || parts(c - b) || parts(a - c));
    }

    void extend(point2 p) { extent.extend(own(p)); }

    void extend(const turned_box& other) {
        for (const double x : {other.extent.low.x, other.extent.high.x}) {
            for (const double y : {other.extent.low.y, other.extent.high.y}) {
                extend(x * other.along + y * point2{-other.along.y, other.along.x});
            }
        }
    }

    void allow_for_rounding() {
        const double margin =
            1e-14 * (std::max)({-extent.low.x, -extent.low.y, extent.high.x, extent.high.y});
        extent = {extent.low - point2{margin, margin}, extent.high + point2{margin, margin}};
    }
};

}  // namespace earthwork::detail
