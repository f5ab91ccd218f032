#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>

#include <cmath>
#include <limits>
#include <string_view>
#include <vector>

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error "earthwork marks missing ground with NaN and needs IEEE arithmetic: drop -ffast-math here"
#elif defined(_M_FP_FAST)
#error "earthwork marks missing ground with NaN and needs IEEE arithmetic: drop /fp:fast here"
#endif

namespace earthwork::detail {

/// The height of ground that is not there.
inline constexpr double no_height = std::numeric_limits<double>::quiet_NaN();

// These throw `invalid_input`, whose message calls the value `name`.
void require_finite(double value, std::string_view name);

void require_positive(double value, std::string_view name);

void require_not_negative(double value, std::string_view name);

[[nodiscard]] inline bool is_finite(point2 p) {
    return std::isfinite(p.x) && std::isfinite(p.y);
}

[[nodiscard]] inline bool is_finite(const point3& p) {
    return std::isfinite(p.x) && std::isfinite(p.y) && std::isfinite(p.z);
}

/// @param name What the message calls one of the points, before its index.
void require_finite(const std::vector<point2>& points, std::string_view name);
void require_finite(const std::vector<point3>& points, std::string_view name);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/core/impl/require.ipp>
#endif
