#pragma once

// The transportation problem without its matrix, by column generation. The restricted problem is a
// short list of arcs; pricing finds the pairs of negative reduced cost, and lowers the potentials
// until there are none. So every round ends with flows that conserve volume and with feasible
// potentials, whose lower bound holds by weak duality wherever the solver stops.

#include <earthwork/haul/detail/pricing/pair_pricing.hpp>
#include <earthwork/haul/detail/simplex/basis_branches.hpp>
#include <earthwork/haul/detail/simplex/haul_watch.hpp>
#include <earthwork/haul/detail/simplex/network_simplex.hpp>
#include <earthwork/haul/detail/simplex/proven_flows.hpp>
#include <earthwork/haul/detail/simplex/transport_basis.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// How closely a level is to be solved.
struct solver_goal {
    double gap = 0;       ///< A feasible plan within this will do.
    bool coarse = false;  ///< The plan will be refined, which its finest details do not survive.
    double expected_saving = 0;  ///< Per unit of volume, on the flows that the level starts from.
};

/// Deals the arcs out in short runs, the same way on every machine.
///
/// Violated arcs crowd along a few lines of haul. In order of place they would share a few blocks,
/// and each pivot would cost a search through all the others.
inline void mix_arcs(std::span<haul_arc> arcs) {
    constexpr std::size_t run = 8;
    std::uint64_t state = 1;
    for (std::size_t last = arcs.size() / run; last-- > 1;) {
        state = state * 6364136223846793005U + 1442695040888963407U;  // Knuth's MMIX generator.
        const auto other = static_cast<std::size_t>((state >> 32U) % last);
        std::ranges::swap_ranges(arcs.subspan(last * run, run), arcs.subspan(other * run, run));
    }
}

/// The network simplex method on a short list of arcs, to which pricing adds the pairs that
/// violate the potentials, until there are none.
///
/// Volume that is left over pays a penalty. A huge one would drown the costs in rounding, so it
/// starts near them, and rises only while more could be moved.
class column_generation {
public:
    column_generation(const terminal_set& ends, const pair_costs& costs,
                      std::span<const haul_flow> start, double penalty)
        : ends_(&ends),
          costs_(costs),
          basis_(basis_of(ends, start)),
          start_(account_for(ends, start)),
          penalty_(penalty),
          ceilings_(potential_ceilings(ends, penalty)),
          least_left_over_(least_left_over(ends)),
          room_(14 * ends.all.size()) {}

    /// @throws cancelled if asked to stop while forbidden pairs keep a feasible plan out of reach.
    [[nodiscard]] proven_flows solve(std::vector<haul_arc> candidates, solver_goal goal,
                                     haul_watch& watch) {
        candidates_ = std::move(candidates);
        // Pivots that gain far less than the gap that is left can wait for a later round.
        double slack = (std::max)(goal.expected_saving / 50, goal.gap * start_.mean_cost());
        for (int grace = 32; grace > 0; grace -= watch.stopped() ? 1 : 0) {
            pivot_on_candidates((std::max)(slack, tolerance() / 2), watch);
            assert(is_strongly_feasible(basis_));
            proven_flows plan{flows_of(basis_), potentials_of(basis_, ceilings_), penalty_};
            const std::vector<haul_arc> violated = price(plan.potentials, ceilings_, tolerance());
            prove(plan, *ends_);
            watch.end_round();
            const bool feasible = plan.account.left_over <= least_left_over_;
            const bool close = plan.gap() <= goal.gap || violated.empty() ||
                               (goal.coarse && worth_refining(plan, violated.size()));
            if ((watch.ask() || close) && feasible) {
                return plan;
            }
            const double needed = (std::max)(goal.gap, plan.gap() / 10) * plan.account.mean_cost();
            slack = feasible ? (std::min)(0.7 * slack, needed) : 0;
            if (!violated.empty()) {
                make_room(plan.gap());
                candidates_.insert(candidates_.end(), violated.begin(), violated.end());
            } else if (could_move_more()) {
                raise_penalty();
            } else {
                return plan;
            }
        }
        throw cancelled();
    }

    /// What a plan saves on the flows that the level started from, per unit of volume.
    [[nodiscard]] double saving(const proven_flows& plan) const {
        return (std::max)(0.0, start_.mean_cost() - plan.account.mean_cost());
    }

    /// About `count` candidates of least reduced cost, the tree's arcs among them.
    [[nodiscard]] std::vector<haul_arc> take_cheapest(std::size_t count) {
        keep_cheapest(count);
        return std::move(candidates_);
    }

private:
    [[nodiscard]] double tolerance() const { return reduced_cost_noise * penalty_; }

    /// Whether little is left to gain on this level. Stopping much sooner is a false saving: a
    /// fault in the broad lines of a plan takes many times the pivots to mend on a finer level.
    [[nodiscard]] bool worth_refining(const proven_flows& plan, std::size_t violations) const {
        return violations <= ends_->size() / 4 ||
               plan.gap() * plan.account.mean_cost() < saving(plan) / 20;
    }

    /// Until none is violated by more than `slack`, or the caller first asks to stop.
    void pivot_on_candidates(double slack, haul_watch& watch) {
        mix_arcs(candidates_);
        const bool may_stop = !watch.stopped();
        const std::uint32_t nodes = basis_.root();
        for (;;) {
            // Two sizes, so that the second sweep straddles the cuts of the first.
            for (const std::uint32_t size : {4096U, 6144U}) {
                if (nodes > 3 * size) {
                    basis_branches(basis_, size)
                        .optimise(candidates_, signed_potentials(basis_, ceilings_), slack,
                                  watch.threads());
                }
            }
            network_simplex simplex(basis_, signed_potentials(basis_, ceilings_));
            const bool done = simplex.optimise(candidates_, slack, 16384 + nodes / 8U);
            if (done || (watch.ask() && may_stop)) {
                return;
            }
        }
    }

    /// Lowers the potentials until they are feasible, and returns the arcs that were violated most.
    /// The sources and the sinks take turns, so that neither is starved of new arcs.
    [[nodiscard]] std::vector<haul_arc> price(std::span<double> potentials,
                                              std::span<const double> ceilings, double within) {
        std::vector<haul_arc> violated;
        const std::uint32_t outside = ends_->outside();
        for (std::uint32_t i = 0; i < outside; ++i) {
            if (potentials[i] > ceilings[i] + within) {
                violated.push_back(i < ends_->sources ? haul_arc{i, outside, ceilings[i]}
                                                      : haul_arc{outside, i, ceilings[i]});
            }
            potentials[i] = (std::min)(potentials[i], ceilings[i]);
        }
        pricing_request request{sources_of(*ends_), sinks_of(*ends_), within, 0,
                                best_partners::most};
        if (++rounds_ % 2 == 0) {
            std::swap(request.asked, request.offered);
        }
        const std::vector<haul_arc> pairs = costs_.price(*ends_, request, potentials);
        violated.insert(violated.end(), pairs.begin(), pairs.end());
        return violated;
    }

    /// Whether any arc would be violated under a penalty beside which all costs vanish.
    [[nodiscard]] bool could_move_more() {
        constexpr double overwhelming = 0x1p400;
        std::vector<double> ceilings(ceilings_.size());
        for (std::uint32_t i = 0; i < ends_->size(); ++i) {
            ceilings[i] = (*ends_)[i].optional ? 0 : overwhelming;
        }
        std::vector<double> potentials = potentials_of(basis_, ceilings, 0);
        return !price(potentials, ceilings, overwhelming / 2).empty();
    }

    void raise_penalty() {
        penalty_ *= 4;
        ceilings_ = potential_ceilings(*ends_, penalty_);
        std::erase_if(candidates_, [&](const haul_arc& arc) {
            return arc.tail == ends_->outside() || arc.head == ends_->outside();
        });
    }

    /// Arcs that are dropped may be needed again, round after round. So the list may grow whenever
    /// a round fails to halve the gap, which also proves that the rounds end.
    void make_room(double gap) {
        if (candidates_.size() > room_ && gap >= best_gap_ / 2) {
            room_ += room_ / 2;
        }
        best_gap_ = (std::min)(best_gap_, gap);
        keep_cheapest(room_);
    }

    void keep_cheapest(std::size_t count) {
        if (candidates_.size() <= count) {
            return;
        }
        const std::vector<double> potentials = signed_potentials(basis_, ceilings_);
        const auto reduced_cost = [&](const haul_arc& arc) {
            return arc.cost + potentials[arc.tail] - potentials[arc.head];
        };
        std::vector<double> sample;
        const std::size_t stride = candidates_.size() / 4096 + 1;
        for (std::size_t k = 0; k < candidates_.size(); k += stride) {
            sample.push_back(reduced_cost(candidates_[k]));
        }
        const auto cutoff = sample.begin() + static_cast<std::ptrdiff_t>(
                                                 (std::min)(count / stride, sample.size() - 1));
        std::ranges::nth_element(sample, cutoff);
        const double limit = *cutoff;

        // Along the axes most pairs tie. Only as many are kept as there is room for.
        const auto tied = [&](double reduced) { return std::abs(reduced - limit) <= tolerance(); };
        const auto ties = std::ranges::count_if(sample, tied);
        const auto room = std::count_if(sample.begin(), cutoff + 1, tied);
        std::ptrdiff_t credit = 0;
        std::size_t kept = 0;
        for (const haul_arc arc : candidates_) {
            const double reduced = reduced_cost(arc);
            bool keep = reduced < limit;
            if (tied(reduced)) {
                credit += room;
                keep = credit >= ties;
                credit -= keep ? ties : 0;
            }
            if (keep ||
                (std::abs(reduced) <= tolerance() && (basis_.links[arc.tail].parent == arc.head ||
                                                      basis_.links[arc.head].parent == arc.tail))) {
                candidates_[kept++] = arc;
            }
        }
        candidates_.resize(kept);
    }

    const terminal_set* ends_;
    pair_costs costs_;
    transport_basis basis_;
    flow_account start_;
    double penalty_;
    std::vector<double> ceilings_;
    std::int64_t least_left_over_;
    std::size_t room_;  ///< For candidates that are kept from round to round.
    double best_gap_ = forbidden;
    std::vector<haul_arc> candidates_;
    std::size_t rounds_ = 0;
};

}  // namespace earthwork::detail
