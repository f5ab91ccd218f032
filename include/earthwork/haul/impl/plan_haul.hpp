#pragma once

#include <earthwork/haul/detail/pricing/pricer_maker.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include <span>

namespace earthwork {
namespace detail {

[[nodiscard]] inline bool is_part_of_cell(double area, const grid_layout& cells) {
    constexpr double whole_share = 0.999;
    return area < whole_share * cells.spacing.x * cells.spacing.y;
}

/// @param is_part Whether a place is only a part of a cell. Such a part may lie round an obstacle,
/// and have its centre inside it.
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
