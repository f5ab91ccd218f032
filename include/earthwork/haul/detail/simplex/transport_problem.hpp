#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/haul/detail/places/terminal_selection.hpp>
#include <earthwork/haul/detail/simplex/proven_flows.hpp>
#include <earthwork/haul/transport_plan.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A problem in the caller's order and units: the sources, then the sinks.
struct transport_problem {
    terminal_set ends{};
    std::vector<double> volumes{};

    void add(const haul_terminal& end, double volume) {
        ends.all.push_back(end);
        volumes.push_back(volume);
    }

    void reserve(std::size_t count) {
        ends.all.reserve(count);
        volumes.reserve(count);
    }

    /// What was added so far are the sources.
    void begin_sinks() { ends.sources = ends.size(); }
};

/// A plan, with what only a site needs. The cost counts the prices of pits and tips.
struct transport_solution {
    transport_plan plan{};
    std::vector<double> left_over{};  ///< By terminal.
    double penalty = 0;
};

/// Totals that differ by less than this share differ by rounding.
inline constexpr double balance_noise = 1e-10;

/// A flow under this share of its smaller end is what the rounding of the caller's volumes leaves
/// between ends that were meant to match. It makes no route.
inline constexpr double route_noise = 1e-14;

/// A smaller total counts as this, so that its quantum is still a normal number.
inline constexpr double least_total = 1e-280;

/// Turns volumes into whole quanta, of under 1e-18 of the total each, and returns the quantum.
inline double quantise(transport_problem& problem) {
    if (problem.volumes.size() > std::size_t{1} << 30U) {
        throw invalid_input(
            text("a plan takes 2^30 sources and sinks, not ", problem.volumes.size()));
    }
    double needed = 0;
    for (std::uint32_t i = 0; i < problem.ends.size(); ++i) {
        needed += problem.ends[i].optional ? 0 : problem.volumes[i];
    }
    double total = 0;
    for (double& volume : problem.volumes) {
        volume = (std::min)(volume, needed > 0 ? 2 * needed : 1);  // As good as no limit.
        total += volume;
    }
    require_finite(total, "the total volume");
    const double quantum = std::ldexp(1.0, std::ilogb((std::max)(total, least_total)) - 61);
    for (std::uint32_t i = 0; i < problem.ends.size(); ++i) {
        problem.ends.all[i].volume = std::llround(problem.volumes[i] / quantum);
    }
    return quantum;
}

/// Translates flows between the selected terminals back to the problem's order and units.
[[nodiscard]] inline transport_solution read_solution(const transport_problem& problem,
                                                      const terminal_selection& chosen,
                                                      const proven_flows& found, double quantum) {
    const terminal_set& ends = problem.ends;
    transport_solution solution{.left_over = std::vector<double>(ends.size()),
                                .penalty = found.penalty};
    transport_plan& plan = solution.plan;
    plan.routes.reserve(found.flows.size());
    compensated_sum moved;
    for (const auto& [arc, quanta] : found.flows) {
        const double volume = quantum * static_cast<double>(quanta);
        if (arc.cost == forbidden) {
            for (const std::uint32_t end : {arc.tail, arc.head}) {
                if (end != chosen.ends.outside() && !chosen.ends[end].optional) {
                    solution.left_over[chosen.origins[end]] += volume;
                    (end < chosen.ends.sources ? plan.unsent : plan.unmet) += volume;
                }
            }
            continue;
        }
        const std::uint32_t source = chosen.origins[arc.tail];
        const std::uint32_t sink = chosen.origins[arc.head];
        const double noise =
            route_noise * (std::min)(problem.volumes[source], problem.volumes[sink]);
        if (volume > noise && !(ends[source].optional && ends[sink].optional)) {
            plan.routes.push_back({source, sink - ends.sources, volume, arc.cost});
            moved += volume;
        }
    }
    std::ranges::sort(plan.routes, {},
                      [](const transport_route& r) { return std::pair(r.source, r.sink); });
    for (double* rest : {&plan.unsent, &plan.unmet}) {
        *rest = *rest > balance_noise * moved.value() ? *rest : 0;
    }
    plan.cost = quantum * found.account.cost;
    plan.lower_bound = quantum * found.lower_bound;
    plan.gap = found.gap();
    return solution;
}

}  // namespace earthwork::detail
