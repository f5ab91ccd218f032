#pragma once

// Large transportation problems by the multiscale method: cluster neighbours, solve the coarse
// problem, and let its plan start the next finer one. A coarse level gives only a start and
// candidate arcs. The bound that is returned always comes from potentials that are feasible for the
// problem's own terminals.

#include <earthwork/haul/detail/multiscale/clusters.hpp>
#include <earthwork/haul/detail/multiscale/refine_flows.hpp>
#include <earthwork/haul/detail/pricing/column_generation.hpp>
#include <earthwork/haul/detail/simplex/first_flows.hpp>
#include <earthwork/haul/detail/simplex/proven_flows.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Solves ever finer clusterings of a problem, each starting from the plan of the one before.
class multiscale_solver {
public:
    /// @param ends Like terminals together, in `cluster_order`, and none of them empty.
    multiscale_solver(const terminal_set& ends, const pair_costs& costs, bool by_place)
        : ends_(&ends), costs_(costs) {
        while (by_place && level(levels_.size()).size() > coarsest_size) {
            clustered_terminals coarser = cluster(level(levels_.size()), 2);
            if (coarser.ends.size() > most_kept * level(levels_.size()).size()) {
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
        double saving = 0;
        for (std::size_t depth = levels_.size();; --depth) {
            const terminal_set& ends = level(depth);
            watch.aim_at(std::ldexp(1.0, -static_cast<int>(depth)));
            column_generation solver(ends, costs_, std::exchange(start, {}), penalty);
            if (depth == 0) {
                return solver.solve(std::move(candidates), {gap, false, saving}, watch);
            }
            const proven_flows plan =
                solver.solve(std::move(candidates), {gap / 4, true, saving}, watch);

            // What the last level changed is about what all the finer ones would.
            const double change =
                std::abs(plan.account.cost - std::exchange(coarser_cost, plan.account.cost));
            if (watch.stopped() ||
                (depth > 1 ? 3 : 1) * change < gap * std::abs(plan.account.cost)) {
                if (std::optional<proven_flows> whole = skip_levels(plan, depth, gap, watch)) {
                    return std::move(*whole);
                }
            }
            penalty = plan.penalty;
            saving = solver.saving(plan);
            start = flow_refiner(levels_[depth - 1], plan.flows, level(depth - 1)).flows(costs_);
            candidates = refine_arcs(levels_[depth - 1], solver.take_cheapest(3 * ends.all.size()),
                                     level(depth - 1), costs_);
        }
    }

private:
    static constexpr std::uint32_t coarsest_size =
        64;  ///< So few are quickly solved from a greedy start.
    /// Pits, tips and unlike ranks are never joined. A level that keeps more than this share of the
    /// terminals saves nothing.
    static constexpr double most_kept = 0.9;

    [[nodiscard]] const terminal_set& level(std::size_t depth) const {
        return depth == 0 ? *ends_ : levels_[depth - 1].ends;
    }

    /// A coarse plan shared out among the problem's own terminals, if that is good enough.
    [[nodiscard]] std::optional<proven_flows> skip_levels(const proven_flows& coarse,
                                                          std::size_t depth, double gap,
                                                          haul_watch& watch) const {
        proven_flows whole{.flows = coarse.flows, .penalty = coarse.penalty};
        for (std::size_t k = depth; k > 0; --k) {
            whole.flows = flow_refiner(levels_[k - 1], whole.flows, level(k - 1)).flows(costs_);
        }
        whole.account = account_for(*ends_, whole.flows);
        const double loss = std::abs(whole.account.cost - coarse.account.cost);
        if (whole.account.left_over > least_left_over(*ends_) ||
            (!watch.stopped() && 2 * loss > gap * std::abs(coarse.account.cost))) {
            return std::nullopt;
        }
        watch.reach(0.25);
        const double aim = watch.stopped() ? (std::max)(gap, 0.01) : gap;
        whole.potentials =
            extend_potentials(coarse, level(depth), 0.25 * aim * whole.account.mean_cost(), watch);
        prove(whole, *ends_);
        return watch.ask() || whole.gap() <= gap ? std::optional(std::move(whole)) : std::nullopt;
    }

    /// From the coarse sources to all the sinks, and from those to all the sources.
    [[nodiscard]] std::vector<double> extend_potentials(const proven_flows& coarse,
                                                        const terminal_set& clusters, double laxity,
                                                        haul_watch& watch) const {
        const double tolerance = reduced_cost_noise * coarse.penalty;
        terminal_set mixed{.sources = clusters.sources};
        mixed.all.reserve(mixed.sources + sinks_of(*ends_).size());
        mixed.all.assign(clusters.all.begin(), clusters.all.begin() + mixed.sources);
        mixed.all.insert(mixed.all.end(), ends_->all.begin() + ends_->sources, ends_->all.end());
        std::vector<double> known = potential_ceilings(mixed, coarse.penalty);
        std::copy_n(coarse.potentials.begin(), mixed.sources, known.begin());
        costs_.price(mixed, {sinks_of(mixed), sources_of(mixed), tolerance}, known);
        watch.reach(0.5);

        std::vector<double> extended = potential_ceilings(*ends_, coarse.penalty);
        std::copy(known.begin() + mixed.sources, known.end(), extended.begin() + ends_->sources);

        // Pits come last and are never clustered, so the sinks already answer to them. They keep
        // their potentials: any laxity would be multiplied by their capacity.
        terminal_run cuts = sources_of(*ends_);
        for (std::uint32_t pit = mixed.sources; pit > 0 && mixed[pit - 1].optional; --pit) {
            extended[--cuts.last] = known[pit - 1];
        }
        costs_.price(*ends_, {cuts, sinks_of(*ends_), tolerance, laxity}, extended);
        return extended;
    }

    const terminal_set* ends_;
    pair_costs costs_;
    std::vector<clustered_terminals> levels_;  ///< Each clusters the one before.
};

}  // namespace earthwork::detail
