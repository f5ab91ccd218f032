#pragma once

#include <earthwork/core/detail/messages/habits.hpp>
#include <earthwork/haul/detail/places/site_problem.hpp>
#include <earthwork/haul/detail/simplex/solve_problem.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include <utility>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE haul_plan plan_priced_haul(std::span<const haul_place> places,
                                            const place_pricer& pricer, const haul_options& options,
                                            function_ref<bool(std::size_t)> is_part) {
    site_problem site(places, options);
    haul_plan plan = site.read(solve_by_place(site.pose(), pricer, {options.gap, options.run}));
    doubt_loosening(plan.warnings, options.loosening);
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const haul_route& route = plan.routes[i];
        if (polyline turns = pricer.turns(to_point2(route.from.place), to_point2(route.to.place));
            !turns.empty()) {
            plan.turns.resize(plan.routes.size());
            plan.turns[i] = std::move(turns);
        }
    }
    pricer.doubt_places(plan, places, is_part);
    return plan;
}

EARTHWORK_INLINE haul_plan plan_priced_haul(const cartogram& cells, const place_pricer& pricer,
                                            const haul_options& options) {
    return plan_priced_haul(haul_places(cells), pricer, options, [&](std::size_t i) {
        constexpr double whole_share = 0.999;
        return cells.cells[i].area < whole_share * cells.layout.spacing.x * cells.layout.spacing.y;
    });
}

}  // namespace detail

EARTHWORK_INLINE std::vector<haul_place> haul_places(const cartogram& cells) {
    std::vector<haul_place> places;
    places.reserve(cells.cells.size());
    for (const cartogram_cell& cell : cells.cells) {
        places.push_back({cell.cut, cell.fill, cell.cut_centre, cell.fill_centre});
    }
    return places;
}

EARTHWORK_INLINE haul_plan plan_haul(std::span<const haul_place> places,
                                     const haul_options& options) {
    return plan_haul(places, haul_cost::straight_line{}, options);
}

EARTHWORK_INLINE haul_plan plan_haul(const cartogram& cells, const haul_options& options) {
    return plan_haul(haul_places(cells), options);
}

}  // namespace earthwork
