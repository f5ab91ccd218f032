#pragma once

#include <earthwork/core/point.hpp>

#include <algorithm>
#include <limits>

namespace earthwork {

/// A rectangle along the axes, edges included. It starts empty.
struct box {
    point2 low{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
    point2 high{-std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};

    [[nodiscard]] constexpr bool empty() const { return low.x > high.x || low.y > high.y; }
    [[nodiscard]] constexpr point2 size() const { return high - low; }
    [[nodiscard]] constexpr point2 centre() const { return 0.5 * (low + high); }

    [[nodiscard]] constexpr bool contains(const box& other) const {
        return low.x <= other.low.x && other.high.x <= high.x && low.y <= other.low.y &&
               other.high.y <= high.y;
    }
    [[nodiscard]] constexpr bool contains(point2 p) const { return contains(box{p, p}); }

    /// Whether the two share a place, if only on an edge.
    [[nodiscard]] constexpr bool meets(const box& other) const {
        return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y &&
               other.low.y <= high.y;
    }

    /// Grows to hold the other too.
    constexpr void extend(const box& other) {
        low = {(std::min)(low.x, other.low.x), (std::min)(low.y, other.low.y)};
        high = {(std::max)(high.x, other.high.x), (std::max)(high.y, other.high.y)};
    }
    constexpr void extend(point2 p) { extend(box{p, p}); }
};

}  // namespace earthwork
