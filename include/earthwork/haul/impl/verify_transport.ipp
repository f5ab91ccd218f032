#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/haul/detail/places/check_transport.hpp>
#include <earthwork/haul/verify_transport.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork {
namespace detail {

/// Relative. Ten times the imbalance that the solver takes for rounding.
inline constexpr double audit_tolerance = 1e-9;

/// One side of a plan under inspection.
struct audited_side {
    std::vector<double> left;  ///< Volume that the routes have not used.
    const std::vector<double>* potentials;
    double declared_left;
    std::string_view name;
};

/// Adds this side's part of the bound: the used volume at its potentials, if the volume left over
/// were where they are highest. Returns a fault, or nothing.
[[nodiscard]] inline std::string audit_side(const audited_side& side,
                                            const std::vector<double>& volumes, double slack,
                                            compensated_sum& bound) {
    compensated_sum left;
    double highest = -forbidden;
    for (std::size_t i = 0; i < volumes.size(); ++i) {
        const double potential = (*side.potentials)[i];
        if (side.left[i] < -slack || !std::isfinite(potential)) {
            return text(side.name, ' ', i, " is over its volume, or has no finite potential");
        }
        left += side.left[i];
        bound += volumes[i] * potential;
        highest = volumes[i] > 0 ? (std::max)(highest, potential) : highest;
    }
    bound += std::isfinite(highest) ? -left.value() * highest : 0;
    return std::abs(left.value() - side.declared_left) <= slack
               ? std::string()
               : text("the routes leave ", left.value(), " at the ", side.name, "s, not ",
                      side.declared_left);
}

[[nodiscard]] inline transport_verdict audit_plan(
    const std::vector<double>& supply, const std::vector<double>& demand,
    function_ref<double(std::size_t, std::size_t)> cost_of, const transport_plan& plan) {
    const std::vector<double>& u = plan.source_potentials;
    const std::vector<double>& v = plan.sink_potentials;
    if (u.size() != supply.size() || v.size() != demand.size()) {
        return {"the plan needs one potential for each source and each sink"};
    }
    audited_side sources{supply, &u, plan.unsent, "source"};
    audited_side sinks{demand, &v, plan.unmet, "sink"};
    compensated_sum cost;
    double moved = 0;
    double size = 0;  // Of the terms of the bound, for its rounding.
    for (const auto& [i, j, volume, unit_cost] : plan.routes) {
        if (i >= u.size() || j >= v.size() || !(volume >= 0) ||
            !std::isfinite(volume * cost_of(i, j))) {
            return {text("no route may carry ", volume, " from source ", i, " to sink ", j)};
        }
        sources.left[i] -= volume;
        sinks.left[j] -= volume;
        cost += volume * cost_of(i, j);
        moved += volume;
        size += volume * (std::abs(u[i]) + std::abs(v[j]));
    }
    const double slack = audit_tolerance * (moved + std::abs(plan.unsent) + std::abs(plan.unmet));
    compensated_sum bound;
    std::string fault = audit_side(sources, supply, slack, bound);
    fault = fault.empty() ? audit_side(sinks, demand, slack, bound) : fault;

    // A potential that is too high is not a fault in itself: it weakens the bound.
    for (std::size_t i = 0; i < u.size() && fault.empty(); ++i) {
        double excess = 0;
        for (std::size_t j = 0; j < v.size(); ++j) {
            const double pair = cost_of(i, j);
            excess = demand[j] > 0 ? (std::max)(excess, u[i] + v[j] - pair) : excess;
            if (sources.left[i] > slack && sinks.left[j] > slack && pair != forbidden) {
                fault = text("source ", i, " could still send to sink ", j);
            }
        }
        bound += -supply[i] * excess;
        size += std::abs(sources.left[i] * u[i]);
    }
    for (std::size_t j = 0; j < v.size(); ++j) {
        size += std::abs(sinks.left[j] * v[j]);
    }
    const double rounding = audit_tolerance * (size + std::abs(cost.value()));
    if (fault.empty() && !(std::abs(cost.value() - plan.cost) <= rounding)) {
        fault = text("the routes cost ", cost.value(), ", not ", plan.cost);
    }
    const double claimed = (std::max)(plan.cost - plan.gap * std::abs(plan.cost), plan.lower_bound);
    if (fault.empty() &&
        !((plan.cost == 0 ? plan.lower_bound : claimed) <= bound.value() + rounding)) {
        fault = text("the potentials prove a bound of ", bound.value(), ", not ", claimed);
    }
    return {fault, cost.value(), bound.value()};
}

EARTHWORK_INLINE transport_verdict
audit_points(const transport_points& points, function_ref<double(std::size_t, std::size_t)> cost_of,
             const transport_plan& plan) {
    check(points);
    const auto volumes_of = [](const std::vector<transport_point>& side) {
        std::vector<double> found(side.size());
        std::ranges::transform(side, found.begin(), &transport_point::volume);
        return found;
    };
    return audit_plan(volumes_of(points.sources), volumes_of(points.sinks), cost_of, plan);
}

}  // namespace detail

EARTHWORK_INLINE transport_verdict verify_transport(const transport_table& table,
                                                    const transport_plan& plan) {
    detail::check(table);
    const auto cost_of = [&](std::size_t i, std::size_t j) { return table.cost(i, j); };
    return detail::audit_plan(table.supply, table.demand, cost_of, plan);
}

}  // namespace earthwork
