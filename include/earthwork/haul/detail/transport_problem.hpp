#pragma once

#include <earthwork/haul/detail/multiscale.hpp>
#include <earthwork/haul/detail/potential_tree.hpp>
#include <earthwork/haul/transport_plan.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <span>
#include <tuple>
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
    const double quantum = std::ldexp(1.0, std::ilogb((std::max)(total, 1e-280)) - 61);
    for (std::uint32_t i = 0; i < problem.ends.size(); ++i) {
        problem.ends.all[i].volume = std::llround(problem.volumes[i] / quantum);
    }
    return quantum;
}

/// Some of a problem's terminals, in the order that the solver wants.
struct terminal_selection {
    terminal_set ends{};
    std::vector<std::uint32_t> origins{};  ///< Where each stands in the problem.
};

/// @param origins Rising.
/// @param by_place Whether to put like terminals together, in `cluster_order`.
[[nodiscard]] inline terminal_selection select_terminals(const terminal_set& all,
                                                         std::vector<std::uint32_t> origins,
                                                         bool by_place) {
    terminal_selection chosen{.origins = std::move(origins)};
    const auto gather = [&] {
        chosen.ends = {};
        chosen.ends.all.reserve(chosen.origins.size());
        for (const std::uint32_t i : chosen.origins) {
            chosen.ends.all.push_back(all[i]);
            chosen.ends.sources += i < all.sources ? 1 : 0;
        }
    };
    if (by_place) {
        const auto kind = [&](std::uint32_t i) {
            return std::tuple(i >= all.sources, all[i].optional, all[i].rank, i);
        };
        if (!std::ranges::is_sorted(chosen.origins, {}, kind)) {
            std::ranges::sort(chosen.origins, {}, kind);
        }
        gather();
        std::vector<numbered_place> places;
        places.reserve(chosen.origins.size());
        for (const std::uint32_t i : chosen.origins) {
            places.push_back({to_point2(all[i].place), i});
        }
        for (const terminal_run run : like_runs(chosen.ends)) {
            cluster_order(std::span(places).subspan(run.first, run.size()));
        }
        std::ranges::transform(places, chosen.origins.begin(), &numbered_place::number);
    }
    gather();
    return chosen;
}

template <class Wanted>
[[nodiscard]] std::vector<std::uint32_t> terminals_where(const terminal_set& ends,
                                                         const Wanted& wanted) {
    std::vector<std::uint32_t> found;
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        if (wanted(i)) {
            found.push_back(i);
        }
    }
    return found;
}

/// Translates flows between the selected terminals back to the problem's order and units. The
/// potentials of the others are left at their ceilings.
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
        const double dust = 1e-14 * (std::min)(problem.volumes[source], problem.volumes[sink]);
        if (volume > dust && !(ends[source].optional && ends[sink].optional)) {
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

/// Raises one side's potentials and lowers the other's, if that changes nothing else, so that
/// neither carries the penalty.
inline void centre_potentials(proven_flows& found, const terminal_set& ends) {
    double volume = 0;
    double excess = 0;
    double most = found.penalty;
    double least = -found.penalty;
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        if (ends[i].optional) {
            return;
        }
        const double room = found.penalty - found.potentials[i];
        volume += static_cast<double>(ends[i].volume);
        excess +=
            static_cast<double>(ends[i].volume) * (i < ends.sources ? -1 : 1) * found.potentials[i];
        most = i < ends.sources ? (std::min)(most, room) : most;
        least = i < ends.sources ? least : (std::max)(least, -room);
    }
    if (volume > 0 && static_cast<double>(found.account.left_over) <= balance_noise * volume / 2) {
        const double shift = std::clamp(excess / volume, least, most);
        for (std::uint32_t i = 0; i < ends.size(); ++i) {
            found.potentials[i] += i < ends.sources ? shift : -shift;
        }
    }
}

/// Solves for the terminals that are not empty, and then gives the empty ones potentials.
/// @param by_place Whether the costs follow from the places.
/// @param with_costs Calls its second argument with the costs between the selected terminals.
using selection_costs =
    function_ref<void(const terminal_selection&, function_ref<void(const pair_costs&)>)>;

[[nodiscard]] inline transport_solution solve_problem(transport_problem problem, bool by_place,
                                                      selection_costs with_costs,
                                                      const transport_options& options) {
    require_not_negative(options.gap, "the gap");
    const double quantum = quantise(problem);
    const terminal_set& ends = problem.ends;
    const auto empty = [&](std::uint32_t i) { return ends[i].volume == 0; };
    terminal_selection chosen =
        select_terminals(ends, terminals_where(ends, std::not_fn(empty)), by_place);
    proven_flows found;
    with_costs(chosen, [&](const pair_costs& costs) {
        found = multiscale_solver(chosen.ends, costs, by_place).solve(options.gap, options.run);
    });
    centre_potentials(found, chosen.ends);
    transport_solution solution = read_solution(problem, chosen, found, quantum);

    std::vector<double> potentials = potential_ceilings(ends, found.penalty);
    for (std::size_t k = 0; k < chosen.origins.size(); ++k) {
        potentials[chosen.origins[k]] = found.potentials[k];
    }
    // Empty sinks answer to the sources that have volume, and then empty sources to all the sinks.
    for (const bool sinks : {true, false}) {
        const auto asked = [&](std::uint32_t i) {
            return empty(i) && (i >= ends.sources) == sinks;
        };
        if (terminals_where(ends, asked).empty()) {
            continue;
        }
        const auto takes_part = [&](std::uint32_t i) {
            return asked(i) || (sinks ? i < ends.sources && !empty(i) : i >= ends.sources);
        };
        chosen = select_terminals(ends, terminals_where(ends, takes_part), by_place);
        std::vector<double> part(chosen.origins.size());
        std::ranges::transform(chosen.origins, part.begin(),
                               [&](std::uint32_t i) { return potentials[i]; });
        pricing_request request{sources_of(chosen.ends), sinks_of(chosen.ends),
                                reduced_cost_noise * found.penalty};
        if (sinks) {
            std::swap(request.asked, request.offered);
        }
        with_costs(chosen,
                   [&](const pair_costs& costs) { costs.price(chosen.ends, request, part); });
        for (std::size_t k = 0; k < part.size(); ++k) {
            potentials[chosen.origins[k]] = part[k];
        }
    }
    solution.plan.source_potentials.assign(potentials.begin(), potentials.begin() + ends.sources);
    solution.plan.sink_potentials.assign(potentials.begin() + ends.sources, potentials.end() - 1);
    return solution;
}

template <cost_policy Policy>
[[nodiscard]] transport_solution solve_by_place(transport_problem problem, const Policy& policy,
                                                const transport_options& options) {
    const auto between = [&](const terminal_set& ends, std::uint32_t source, std::uint32_t sink) {
        return checked_cost(policy, ends[source].place, ends[sink].place);
    };
    const auto price = [&](const terminal_set& ends, const pricing_request& request,
                           std::span<double> potentials) {
        return price_by_tree(ends, request, potentials, policy, options.run.threads);
    };
    const auto with_costs = [&](const terminal_selection&,
                                function_ref<void(const pair_costs&)> use) {
        use({between, price});
    };
    return solve_problem(std::move(problem), true, with_costs, options);
}

}  // namespace earthwork::detail
