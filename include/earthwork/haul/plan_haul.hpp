#pragma once

#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/detail/places/site_problem.hpp>
#include <earthwork/haul/detail/simplex/solve_problem.hpp>
#include <earthwork/haul/haul_options.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <span>
#include <vector>

namespace earthwork {

/// A cartogram's cells in their order, ready to be given stages and unfit soil.
[[nodiscard]] inline std::vector<haul_place> haul_places(const cartogram& cells) {
    std::vector<haul_place> places;
    places.reserve(cells.cells.size());
    for (const cartogram_cell& cell : cells.cells) {
        places.push_back({cell.cut, cell.fill, cell.cut_centre, cell.fill_centre});
    }
    return places;
}

/// The plan that imports and exports as little as it can, and then costs least: the work at its
/// price, and what the pits and tips charge. Soil goes from centre of gravity to centre of gravity,
/// within one place too, and the policy measures the distance.
/// @throws invalid_input for a negative volume or price, a NaN, or more unfit soil than cut.
template <cost_policy Policy>
[[nodiscard]] haul_plan plan_haul(std::span<const haul_place> places, const Policy& policy,
                                  const haul_options& options = {}) {
    detail::site_problem site(places, options);
    return site.read(detail::solve_by_place(site.pose(), policy, {options.gap, options.run}));
}

/// The same along straight lines.
[[nodiscard]] inline haul_plan plan_haul(std::span<const haul_place> places,
                                         const haul_options& options = {}) {
    return plan_haul(places, haul_cost::straight_line{}, options);
}

/// The same for the cells of a cartogram.
template <cost_policy Policy>
[[nodiscard]] haul_plan plan_haul(const cartogram& cells, const Policy& policy,
                                  const haul_options& options = {}) {
    return plan_haul(haul_places(cells), policy, options);
}

/// The same for the cells of a cartogram, along straight lines.
[[nodiscard]] inline haul_plan plan_haul(const cartogram& cells, const haul_options& options = {}) {
    return plan_haul(haul_places(cells), options);
}

}  // namespace earthwork
