#pragma once

#include <earthwork/core/point.hpp>

#include <cmath>

namespace earthwork::detail {

/// Quicker than `std::hypot`, whose guard against overflow no survey needs.
[[nodiscard]] inline double length_of(point2 v) {
    return std::sqrt(dot(v, v));
}

[[nodiscard]] inline double plan_distance(point2 a, point2 b) {
    return length_of(b - a);
}

}  // namespace earthwork::detail
