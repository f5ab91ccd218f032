#pragma once

#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/detail/simplex/solve_problem.hpp>
#include <earthwork/haul/transport_plan.hpp>

#include <cstdint>
#include <span>
#include <utility>

namespace earthwork {
namespace detail {

/// Hands `use` the table's costs between the selected terminals.
inline void with_table_costs(const transport_table& table, const terminal_selection& chosen,
                             unsigned threads, function_ref<void(const pair_costs&)> use) {
    const auto between = [&](const terminal_set&, std::uint32_t source, std::uint32_t sink) {
        return table.cost(chosen.origins[source], chosen.origins[sink] - table.supply.size());
    };
    const auto price = [&](const terminal_set& ends, const pricing_request& request,
                           std::span<double> potentials) {
        return price_terminals(
            request, potentials, threads, [&](std::uint32_t i, best_partners& best) {
                const bool source = i < ends.sources;
                const std::size_t sources = table.supply.size();
                const std::size_t step = source ? 1 : table.demand.size();
                const std::size_t start = source ? chosen.origins[i] * table.demand.size() - sources
                                                 : chosen.origins[i] - sources;
                for (std::uint32_t k = request.offered.first; k < request.offered.last; ++k) {
                    const double cost = table.costs[start + step * chosen.origins[k]];
                    if (const double value = cost - potentials[k]; value < best.limit()) {
                        best.keep({value, cost, k});
                    }
                }
            });
    };
    use({between, price});
}

}  // namespace detail

/// Moves as much of the supply as the demand and the forbidden pairs allow, at the least cost.
/// Totals that differ by under 1e-10 count as equal; any more is reported as unsent or unmet.
/// @throws invalid_input for a negative volume, a NaN, or a table of the wrong size.
/// @throws cancelled only if forbidden pairs have kept a feasible plan out of reach until then.
[[nodiscard]] inline transport_plan solve_transport(const transport_table& table,
                                                    const transport_options& options = {}) {
    detail::check(table);
    detail::transport_problem problem;
    for (const double supply : table.supply) {
        problem.add({}, supply);
    }
    problem.begin_sinks();
    for (const double demand : table.demand) {
        problem.add({}, demand);
    }
    const auto lend = [&](const detail::terminal_selection& chosen,
                          detail::function_ref<void(const detail::pair_costs&)> use) {
        detail::with_table_costs(table, chosen, options.run.threads, use);
    };
    return detail::solve_problem(std::move(problem), {false, lend}, options).plan;
}

/// The same for costs that follow from places. Memory grows with the number of places, not pairs.
template <cost_policy Policy>
[[nodiscard]] transport_plan solve_transport(const transport_points& points, const Policy& policy,
                                             const transport_options& options = {}) {
    detail::check(points);
    detail::transport_problem problem;
    problem.reserve(points.sources.size() + points.sinks.size());
    for (const transport_point& source : points.sources) {
        problem.add({.place = source.place}, source.volume);
    }
    problem.begin_sinks();
    for (const transport_point& sink : points.sinks) {
        problem.add({.place = sink.place}, sink.volume);
    }
    return detail::solve_by_place(std::move(problem), policy, options).plan;
}

/// The same along straight lines.
[[nodiscard]] inline transport_plan solve_transport(const transport_points& points,
                                                    const transport_options& options = {}) {
    return solve_transport(points, haul_cost::straight_line{}, options);
}

}  // namespace earthwork
