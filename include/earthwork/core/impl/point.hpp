#pragma once

#include <earthwork/core/detail/runtime/reserve_large.hpp>
#include <earthwork/core/point.hpp>

#include <concepts>
#include <ranges>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] constexpr double dot(point2 a, point2 b) {
    return a.x * b.x + a.y * b.y;
}

/// Positive when `b` points to the left of `a`.
[[nodiscard]] constexpr double cross(point2 a, point2 b) {
    return a.x * b.y - a.y * b.x;
}

/// The caller's points as a vector of `point2` or `point3`.
template <class Target, std::ranges::input_range Range>
[[nodiscard]] std::vector<Target> copy_points(Range&& points) {
    using source = std::ranges::range_value_t<Range>;
    std::vector<Target> copy;
    if constexpr (std::ranges::sized_range<Range>) {
        reserve_large(copy, static_cast<std::size_t>(std::ranges::size(points)));
    }
    for (const auto& p : points) {
        if constexpr (std::same_as<Target, point3>) {
            copy.push_back(to_point3<source>(p));
        } else {
            copy.push_back(to_point2<source>(p));
        }
    }
    return copy;
}

}  // namespace earthwork::detail
