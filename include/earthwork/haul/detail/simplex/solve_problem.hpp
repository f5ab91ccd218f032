#pragma once

#include <earthwork/haul/detail/multiscale/multiscale.hpp>
#include <earthwork/haul/detail/pricing/audit_gradient.hpp>
#include <earthwork/haul/detail/pricing/price_by_tree.hpp>
#include <earthwork/haul/detail/simplex/proven_flows.hpp>
#include <earthwork/haul/detail/simplex/transport_problem.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Where a problem's costs come from.
struct cost_source {
    bool by_place;  ///< Whether they follow from the places, so that neighbours can be clustered.
    /// Calls its second argument with the costs between the selected terminals.
    function_ref<void(const terminal_selection&, function_ref<void(const pair_costs&)>)> lend;
};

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

/// Lowers the potentials of one side's empty terminals until they are feasible. Sinks go first and
/// answer to the sources that have volume; sources then answer to all the sinks.
inline void price_empty_terminals(const terminal_set& ends, bool sinks, const cost_source& source,
                                  double tolerance, std::span<double> potentials) {
    const auto asked = [&](std::uint32_t i) {
        return ends[i].volume == 0 && (i >= ends.sources) == sinks;
    };
    const auto offered = [&](std::uint32_t i) {
        return sinks ? i < ends.sources && ends[i].volume > 0 : i >= ends.sources;
    };
    if (select_terminals(ends, false, asked).origins.empty()) {
        return;
    }
    const terminal_selection chosen = select_terminals(
        ends, source.by_place, [&](std::uint32_t i) { return asked(i) || offered(i); });
    pricing_request request{sources_of(chosen.ends), sinks_of(chosen.ends), tolerance};
    if (sinks) {
        std::swap(request.asked, request.offered);
    }
    std::vector<double> part(chosen.origins.size());
    std::ranges::transform(chosen.origins, part.begin(),
                           [&](std::uint32_t i) { return potentials[i]; });
    source.lend(chosen, [&](const pair_costs& costs) { costs.price(chosen.ends, request, part); });
    for (std::size_t k = 0; k < part.size(); ++k) {
        potentials[chosen.origins[k]] = part[k];
    }
}

/// Solves for the terminals that have volume, and then gives the empty ones potentials.
[[nodiscard]] inline transport_solution solve_problem(transport_problem problem,
                                                      const cost_source& source,
                                                      const transport_options& options) {
    require_not_negative(options.gap, "the gap");
    const double quantum = quantise(problem);
    const terminal_set& ends = problem.ends;
    const terminal_selection chosen = select_terminals(
        ends, source.by_place, [&](std::uint32_t i) { return ends[i].volume > 0; });
    proven_flows found;
    source.lend(chosen, [&](const pair_costs& costs) {
        found =
            multiscale_solver(chosen.ends, costs, source.by_place).solve(options.gap, options.run);
    });
    centre_potentials(found, chosen.ends);

    std::vector<double> potentials = potential_ceilings(ends, found.penalty);
    for (std::size_t k = 0; k < chosen.origins.size(); ++k) {
        potentials[chosen.origins[k]] = found.potentials[k];
    }
    for (const bool sinks : {true, false}) {
        price_empty_terminals(ends, sinks, source, reduced_cost_noise * found.penalty, potentials);
    }
    transport_solution solution = read_solution(problem, chosen, found, quantum);
    solution.plan.source_potentials.assign(potentials.begin(), potentials.begin() + ends.sources);
    solution.plan.sink_potentials.assign(potentials.begin() + ends.sources, potentials.end() - 1);
    return solution;
}

/// A gradient that is not the library's is audited. If it fails, the plan is made again without it.
[[nodiscard]] inline transport_solution solve_by_place(transport_problem problem,
                                                       const place_pricer& pricer,
                                                       const transport_options& options) {
    gradient_kind gradient = pricer.gradient();
    const auto between = [&](const terminal_set& ends, std::uint32_t source, std::uint32_t sink) {
        return pricer.cost(ends[source].place, ends[sink].place);
    };
    const auto price = [&](const terminal_set& ends, const pricing_request& request,
                           std::span<double> potentials) {
        const unsigned threads = options.run.threads;
        std::optional<std::vector<haul_arc>> arcs =
            pricer.price_all(ends, request, potentials, threads);
        return arcs ? std::move(*arcs)
                    : price_by_tree(ends, request, potentials, pricer, gradient, threads);
    };
    const auto lend = [&](const terminal_selection&, function_ref<void(const pair_costs&)> use) {
        use({between, price});
    };
    if (gradient != gradient_kind::none && pricer.origin() != gradient_origin::library) {
        transport_solution found = solve_problem(problem, {true, lend}, options);
        if (potentials_hold(problem.ends, found.plan, pricer, reduced_cost_noise * found.penalty,
                            options.run.threads)) {
            return found;
        }
        gradient = gradient_kind::none;
    }
    return solve_problem(std::move(problem), {true, lend}, options);
}

}  // namespace earthwork::detail
