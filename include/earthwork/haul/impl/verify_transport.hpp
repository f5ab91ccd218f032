#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/haul/detail/pricing/policy_calls.hpp>
#include <earthwork/haul/verify_transport.hpp>

#include <cstddef>

namespace earthwork {
namespace detail {

/// @param cost_of From a source to a sink, by their indices.
[[nodiscard]] EARTHWORK_INLINE transport_verdict
audit_points(const transport_points& points, function_ref<double(std::size_t, std::size_t)> cost_of,
             const transport_plan& plan);

}  // namespace detail

template <cost_policy Policy>
transport_verdict verify_transport(const transport_points& points, const transport_plan& plan,
                                   const Policy& policy) {
    const auto cost_of = [&](std::size_t i, std::size_t j) {
        return detail::policy_cost(policy, points.sources[i].place, points.sinks[j].place);
    };
    return detail::audit_points(points, cost_of, plan);
}

}  // namespace earthwork
