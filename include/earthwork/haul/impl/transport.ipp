#pragma once

#include <earthwork/haul/detail/places/check_transport.hpp>
#include <earthwork/haul/detail/simplex/solve_problem.hpp>
#include <earthwork/haul/transport.hpp>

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

EARTHWORK_INLINE transport_plan solve_priced_transport(const transport_points& points,
                                                       const place_pricer& pricer,
                                                       const transport_options& options) {
    check(points);
    transport_problem problem;
    problem.reserve(points.sources.size() + points.sinks.size());
    for (const transport_point& source : points.sources) {
        problem.add({.place = source.place}, source.volume);
    }
    problem.begin_sinks();
    for (const transport_point& sink : points.sinks) {
        problem.add({.place = sink.place}, sink.volume);
    }
    return solve_by_place(std::move(problem), pricer, options).plan;
}

}  // namespace detail

EARTHWORK_INLINE transport_plan solve_transport(const transport_table& table,
                                                const transport_options& options) {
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

EARTHWORK_INLINE transport_plan solve_transport(const transport_points& points,
                                                const transport_options& options) {
    return solve_transport(points, haul_cost::straight_line{}, options);
}

}  // namespace earthwork
