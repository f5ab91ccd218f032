#pragma once

#include <earthwork/haul/detail/pricing/policy_pricer.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include <span>

namespace earthwork {
namespace detail {

[[nodiscard]] EARTHWORK_INLINE haul_plan plan_priced_haul(std::span<const haul_place> places,
                                                          const place_pricer& pricer,
                                                          const haul_options& options);

}  // namespace detail

template <cost_policy Policy>
haul_plan plan_haul(std::span<const haul_place> places, const Policy& policy,
                    const haul_options& options) {
    return detail::plan_priced_haul(places, detail::policy_pricer<Policy>(policy), options);
}

template <cost_policy Policy>
haul_plan plan_haul(const cartogram& cells, const Policy& policy, const haul_options& options) {
    return plan_haul(haul_places(cells), policy, options);
}

}  // namespace earthwork
