#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace earthwork::detail {

/// A box on axes of its own.
struct oriented_box {
    /// Relative to a coordinate: several times what a shift and a turn of the axes can round off.
    static constexpr double rounding = 1e-14;

    point2 along{1, 0};  ///< Its x axis, of length 1.
    box extent{};

    [[nodiscard]] point2 own(point2 p) const { return {dot(along, p), cross(along, p)}; }
    [[nodiscard]] double area() const { return extent.size().x * extent.size().y; }
    [[nodiscard]] bool contains(point2 p) const { return extent.contains(own(p)); }

    /// False only if a convex polygon, which may wind either way or be flat, keeps clear by
    /// `margin`.
    template <std::size_t N>
    [[nodiscard]] bool may_meet(std::array<point2, N> corners, double margin) const {
        const point2 centre = extent.centre();
        const point2 half = 0.5 * extent.size() + point2{margin, margin};
        for (point2& p : corners) {
            p = own(p) - centre;
        }
        const auto parts = [&](point2 axis) {
            const double reach = std::abs(axis.x) * half.y + std::abs(axis.y) * half.x;
            double low = cross(axis, corners[0]);
            double high = low;
            EARTHWORK_UNROLL_SHORT
            for (std::size_t i = 1; i < N; ++i) {
                low = (std::min)(low, cross(axis, corners[i]));
                high = (std::max)(high, cross(axis, corners[i]));
            }
            return low > reach || high < -reach;
        };
        bool apart = parts({1, 0}) || parts({0, 1});
        for (std::size_t i = 0; i < N && !apart; ++i) {
            apart = parts(corners[(i + 1) % N] - corners[i]);
        }
        return !apart;
    }

    void extend(point2 p) { extent.extend(own(p)); }

    void extend(const oriented_box& other) {
        for (const double x : {other.extent.low.x, other.extent.high.x}) {
            for (const double y : {other.extent.low.y, other.extent.high.y}) {
                extend(x * other.along + y * point2{-other.along.y, other.along.x});
            }
        }
    }

    void allow_for_rounding() {
        const double margin =
            rounding * (std::max)({-extent.low.x, -extent.low.y, extent.high.x, extent.high.y});
        extent = {extent.low - point2{margin, margin}, extent.high + point2{margin, margin}};
    }
};

}  // namespace earthwork::detail
