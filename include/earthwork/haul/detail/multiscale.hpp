#pragma once

#include <earthwork/haul/detail/clusters.hpp>
#include <earthwork/haul/detail/column_generation.hpp>
#include <earthwork/haul/detail/refine_flows.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The highest potentials for terminals of one side that the other side's potentials allow.
/// @param known The potentials of `offered`, which is the other side of `ends`.
[[nodiscard]] inline std::vector<double> extend_potentials(
    std::span<const haul_terminal> asked, bool sources, std::span<const haul_terminal> offered,
    std::span<const double> known, double penalty, const pair_costs& costs) {
    terminal_set both;
    both.all.reserve(asked.size() + offered.size());
    for (const auto side : {sources ? asked : offered, sources ? offered : asked}) {
        both.sources = both.size();
        both.all.insert(both.all.end(), side.begin(), side.end());
    }
    const pricing_request request{sources ? sources_of(both) : sinks_of(both),
                                  sources ? sinks_of(both) : sources_of(both),
                                  reduced_cost_noise * penalty};
    std::vector<double> potentials = potential_ceilings(both, penalty);
    std::ranges::copy(known, potentials.begin() + request.offered.first);
    costs.price(both, request, potentials);
    return {potentials.begin() + request.asked.first, potentials.begin() + request.asked.last};
}

/// Solves ever finer clusterings of a problem, each starting from the plan of the one before.
class multiscale_solver {
public:
    /// @param ends Like terminals together, in `cluster_order`, and none of them empty.
    multiscale_solver(const terminal_set& ends, const pair_costs& costs, bool by_place)
        : ends_(&ends), costs_(costs) {
        while (by_place && level(levels_.size()).size() > 64) {
            clustered_terminals coarser = cluster(level(levels_.size()), 2);
            if (coarser.ends.size() > 0.9 * level(levels_.size()).size()) {
                break;
            }
            levels_.push_back(std::move(coarser));
        }
    }

    [[nodiscard]] proven_flows solve(double gap, const execution& run) const {
        haul_watch watch(run);
        std::vector<haul_flow> start = greedy_flows(level(levels_.size()), costs_);
        std::vector<haul_arc> candidates;
        double penalty = first_penalty(level(levels_.size()), costs_);
        double coarser_cost = 0;
        for (std::size_t depth = levels_.size();; --depth) {
            const terminal_set& ends = level(depth);
            watch.aim_at(std::ldexp(1.0, -static_cast<int>(depth)));
            column_generation solver(ends, costs_, start, penalty);
            proven_flows plan = solver.solve(std::move(candidates),
                                             depth == 0 ? gap : 0 * 1e-3 / ends.size(), watch);
            if (depth == 0) {
                return plan;
            }
            const double change =
                std::abs(plan.account.cost - std::exchange(coarser_cost, plan.account.cost));
            if (watch.stopped() || (depth > 1 && change < gap * std::abs(plan.account.cost))) {
                proven_flows whole = refine_fully(plan, depth);
                const bool feasible = whole.account.left_over <= least_left_over(*ends_);
                const double loss = std::abs(whole.account.cost - plan.account.cost);
                if (feasible && (watch.stopped() || 2 * loss < gap * std::abs(plan.account.cost))) {
                    bound_from(plan, depth, whole);
                    if (watch.ask() || whole.gap() <= gap) {
                        return whole;
                    }
                }
            }
            penalty = plan.penalty;
            start = flow_refiner(levels_[depth - 1], plan.flows, level(depth - 1)).flows(costs_);
            candidates = refine_arcs(levels_[depth - 1], solver.take_cheapest(3 * ends.all.size()),
                                     level(depth - 1), costs_);
        }
    }

private:
    [[nodiscard]] const terminal_set& level(std::size_t depth) const {
        return depth == 0 ? *ends_ : levels_[depth - 1].ends;
    }

    /// A coarse plan's flows, shared out among the problem's own terminals.
    [[nodiscard]] proven_flows refine_fully(const proven_flows& coarse, std::size_t depth) const {
        proven_flows whole{.flows = coarse.flows, .penalty = coarse.penalty};
        for (; depth > 0; --depth) {
            whole.flows =
                flow_refiner(levels_[depth - 1], whole.flows, level(depth - 1)).flows(costs_);
        }
        whole.account = account_for(*ends_, whole.flows);
        return whole;
    }

    /// Extends the coarse sources' potentials to all the sinks, and theirs to all the sources.
    void bound_from(const proven_flows& coarse, std::size_t depth, proven_flows& whole) const {
        const std::uint32_t clusters = level(depth).sources;
        const std::vector<double> at_sinks =
            extend_potentials(std::span(ends_->all).subspan(ends_->sources), false,
                              std::span(level(depth).all).first(clusters),
                              std::span(coarse.potentials).first(clusters), whole.penalty, costs_);
        whole.potentials = potential_ceilings(*ends_, whole.penalty);
        std::ranges::copy(at_sinks, whole.potentials.begin() + ends_->sources);
        costs_.price(*ends_,
                     {sources_of(*ends_), sinks_of(*ends_), reduced_cost_noise * whole.penalty},
                     whole.potentials);
        prove(whole, *ends_);
    }

    const terminal_set* ends_;
    pair_costs costs_;
    std::vector<clustered_terminals> levels_;  ///< Each clusters the one before.
};

}  // namespace earthwork::detail
