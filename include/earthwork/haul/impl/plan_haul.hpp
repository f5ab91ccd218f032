#pragma once

#include <earthwork/haul/detail/pricing/pricer_maker.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include <span>

namespace earthwork {
namespace detail {

/// @param is_part Whether a place may be a part of a cell that lies round an obstacle. Its centre
/// inside that obstacle is then no cause for a warning.
[[nodiscard]] EARTHWORK_INLINE haul_plan plan_priced_haul(std::span<const haul_place> places,
                                                          const place_pricer& pricer,
                                                          const haul_options& options,
                                                          function_ref<bool(std::size_t)> is_part);

[[nodiscard]] EARTHWORK_INLINE haul_plan plan_priced_haul(const cartogram& cells,
                                                          const place_pricer& pricer,
                                                          const haul_options& options);

}  // namespace detail

template <cost_policy Policy>
haul_plan plan_haul(std::span<const haul_place> places, const Policy& policy,
                    const haul_options& options) {
    return detail::plan_priced_haul(places, *detail::pricer_maker<Policy>::make(policy), options,
                                    [](std::size_t /*place*/) { return false; });
}

template <cost_policy Policy>
haul_plan plan_haul(const cartogram& cells, const Policy& policy, const haul_options& options) {
    return detail::plan_priced_haul(cells, *detail::pricer_maker<Policy>::make(policy), options);
}

}  // namespace earthwork
