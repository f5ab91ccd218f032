#pragma once

#include <earthwork/core/error.hpp>

#include <cmath>
#include <limits>
#include <string_view>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "earthwork marks missing ground with NaN and needs IEEE arithmetic: drop -ffast-math here"
#endif

namespace earthwork::detail {

/// The height of ground that is not there.
inline constexpr double no_height = std::numeric_limits<double>::quiet_NaN();

inline void require_finite(double value, std::string_view name) {
    if (!std::isfinite(value)) {
        throw invalid_input(text(name, " must be a finite number, not ", value));
    }
}

inline void require_positive(double value, std::string_view name) {
    if (!std::isfinite(value) || value <= 0) {
        throw invalid_input(text(name, " must be above zero, not ", value));
    }
}

inline void require_not_negative(double value, std::string_view name) {
    if (!std::isfinite(value) || value < 0) {
        throw invalid_input(text(name, " must be zero or more, not ", value));
    }
}

[[nodiscard]] inline bool is_finite(point2 p) {
    return std::isfinite(p.x) && std::isfinite(p.y);
}

[[nodiscard]] inline bool is_finite(const point3& p) {
    return std::isfinite(p.x) && std::isfinite(p.y) && std::isfinite(p.z);
}

/// @param name What the message calls one of the points, before its index.
template <class Point>
void require_finite(const std::vector<Point>& points, std::string_view name) {
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!is_finite(points[i])) {
            throw invalid_input(text(name, ' ', i, " has a coordinate that is not a finite number"),
                                {.elements = {i}});
        }
    }
}

}  // namespace earthwork::detail
