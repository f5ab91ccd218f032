#pragma once

#include <earthwork/haul/cost_policy.hpp>

#include <cmath>

namespace earthwork::detail {

/// Sums of costs up to this, times any volume in quanta, cannot overflow.
inline constexpr double greatest_cost = 1e100;

[[nodiscard]] inline bool is_usable_cost(double cost) {
    return std::abs(cost) <= greatest_cost || cost == forbidden;
}

/// A policy's cost, with the heights if it takes them.
template <cost_policy Policy>
[[nodiscard]] double policy_cost(const Policy& policy, const point3& from, const point3& to) {
    if constexpr (requires { static_cast<double>(policy(from, to)); }) {
        return static_cast<double>(policy(from, to));
    } else {
        const point2 start = to_point2(from);
        const point2 end = to_point2(to);
        return static_cast<double>(policy(start, end));
    }
}

/// A policy's gradient, in the same way.
template <bounded_cost_policy Policy>
[[nodiscard]] auto policy_gradient(const Policy& policy, const point3& from, const point3& to) {
    if constexpr (requires { policy.gradient(from, to); }) {
        return policy.gradient(from, to);
    } else {
        const point2 start = to_point2(from);
        const point2 end = to_point2(to);
        return policy.gradient(start, end);
    }
}

}  // namespace earthwork::detail
