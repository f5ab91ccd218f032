#pragma once

#include <earthwork/haul/detail/basis_branches.hpp>
#include <earthwork/haul/detail/haul_watch.hpp>
#include <earthwork/haul/detail/network_simplex.hpp>
#include <earthwork/haul/detail/pair_pricing.hpp>
#include <earthwork/haul/detail/transport_basis.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A feasible plan will do once it reaches either of these.
struct solver_goal {
    double gap = 0;
    std::size_t violations = 0;  ///< Arcs that a round of pricing finds.
};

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
          penalty_(penalty),
          ceilings_(potential_ceilings(ends, penalty)),
          least_left_over_(least_left_over(ends)) {}

    /// @throws cancelled if asked to stop while forbidden pairs keep a feasible plan out of reach.
    [[nodiscard]] proven_flows solve(std::vector<haul_arc> candidates, solver_goal goal,
                                     haul_watch& watch) {
        candidates_ = std::move(candidates);
        for (int grace = 32; grace > 0; grace -= watch.stopped() ? 1 : 0) {
            pivot_on_candidates(watch);
            proven_flows plan{flows_of(basis_), potentials_of(basis_, ceilings_), penalty_};
            const std::vector<haul_arc> violated = price(plan.potentials, ceilings_, tolerance());
            prove(plan, *ends_);
            watch.end_round();
            const bool feasible = plan.account.left_over <= least_left_over_;
            if ((watch.ask() || violated.size() <= goal.violations || plan.gap() <= goal.gap) &&
                feasible) {
                return plan;
            }
            if (!violated.empty()) {
                keep_cheapest(12 * ends_->all.size());
                candidates_.insert(candidates_.end(), violated.begin(), violated.end());
            } else if (could_move_more()) {
                raise_penalty();
            } else {
                return plan;
            }
        }
        throw cancelled();
    }

    /// About `count` candidates of least reduced cost, the tree's arcs among them.
    [[nodiscard]] std::vector<haul_arc> take_cheapest(std::size_t count) {
        keep_cheapest(count);
        return std::move(candidates_);
    }

private:
    [[nodiscard]] double tolerance() const { return reduced_cost_noise * penalty_; }

    /// Until none is violated, or the caller first asks to stop.
    void pivot_on_candidates(haul_watch& watch) {
        const bool may_stop = !watch.stopped();
        const std::uint32_t nodes = basis_.root();
        for (;;) {
            // Two sizes, so that the second sweep straddles the cuts of the first.
            for (const std::uint32_t size : {4096U, 6144U}) {
                if (nodes > 3 * size) {
                    basis_branches(basis_, size)
                        .optimise(candidates_, signed_potentials(basis_, ceilings_),
                                  tolerance() / 2, watch.threads());
                }
            }
            network_simplex simplex(basis_, signed_potentials(basis_, ceilings_));
            const bool done = simplex.optimise(candidates_, tolerance() / 2, 16384 + nodes / 8U);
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
    double penalty_;
    std::vector<double> ceilings_;
    std::int64_t least_left_over_;
    std::vector<haul_arc> candidates_;
    std::size_t rounds_ = 0;
};

}  // namespace earthwork::detail
