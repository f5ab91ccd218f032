#pragma once

#include <earthwork/haul/detail/pricing/pricer_maker.hpp>
#include <earthwork/haul/transport.hpp>

namespace earthwork {
namespace detail {

[[nodiscard]] EARTHWORK_INLINE transport_plan solve_priced_transport(
    const transport_points& points, const place_pricer& pricer, const transport_options& options);

}  // namespace detail

template <cost_policy Policy>
transport_plan solve_transport(const transport_points& points, const Policy& policy,
                               const transport_options& options) {
    return detail::solve_priced_transport(points, *detail::pricer_maker<Policy>::make(policy),
                                          options);
}

}  // namespace earthwork
