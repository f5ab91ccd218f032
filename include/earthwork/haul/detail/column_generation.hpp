#pragma once

#include <earthwork/haul/detail/pair_pricing.hpp>
#include <earthwork/haul/detail/transport_basis.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Tells the caller how far the solver has come, and remembers a request to stop.
class haul_watch {
public:
    explicit haul_watch(const execution& run) : run_(&run) {}

    /// The coming work takes the whole from where it stands to `fraction`.
    void aim_at(double fraction) { aim_ = fraction; }

    /// Rounds are not counted beforehand, so each is taken for a share of what remains.
    void end_round() { done_ += (aim_ - done_) / 5; }

    [[nodiscard]] bool stopped() const { return stopped_; }

    /// Reports progress. True if the caller has asked to stop.
    bool ask() {
        stopped_ = stopped_ || !may_go_on(*run_, {"planning the haul", done_});
        return stopped_;
    }

private:
    const execution* run_;
    double done_ = 0;
    double aim_ = 1;
    bool stopped_ = false;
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
          basis_(ends, start),
          penalty_(penalty),
          ceilings_(potential_ceilings(ends, penalty)),
          least_left_over_(least_left_over(ends)) {}

    /// @throws cancelled if asked to stop while forbidden pairs keep a feasible plan out of reach.
    [[nodiscard]] proven_flows solve(std::vector<haul_arc> candidates, double gap,
                                     haul_watch& watch) {
        candidates_ = std::move(candidates);
        basis_.reprice(ceilings_);
        for (int grace = 32; grace > 0; grace -= watch.stopped() ? 1 : 0) {
            pivot_on_candidates(watch);
            proven_flows plan{basis_.flows(), basis_.reprice(ceilings_), penalty_};
            const std::vector<haul_arc> violated = price(plan.potentials, ceilings_, tolerance());
            prove(plan, *ends_);
            watch.end_round();
            const bool feasible = plan.account.left_over <= least_left_over_;
            if ((watch.ask() || violated.empty() || plan.gap() <= gap) && feasible) {
                return plan;
            }
            if (!violated.empty()) {
                keep_cheapest(4 * ends_->all.size());
                candidates_.insert(candidates_.end(), violated.begin(), violated.end());
            } else if (could_move_more()) {
                raise_penalty();
            } else {
                return plan;
            }
        }
        throw cancelled();
    }

    /// The `count` candidates of least reduced cost, and any that tie with the tree's arcs.
    [[nodiscard]] std::vector<haul_arc> take_cheapest(std::size_t count) {
        keep_cheapest(count);
        return std::move(candidates_);
    }

private:
    [[nodiscard]] double tolerance() const { return reduced_cost_noise * penalty_; }

    /// Takes the best arc of each block in turn, until a whole lap finds none.
    void pivot_on_candidates(haul_watch& watch) {
        const std::size_t count = candidates_.size();
        const std::size_t block = 64;
        const double enough = -tolerance() / 2;
        const bool may_stop = !watch.stopped();
        std::size_t pivots = 0;
        for (std::size_t first = 0, idle = 0; idle < count;) {
            const std::size_t last = (std::min)(first + block, count);
            std::size_t best = count;
            double least = enough;
            for (std::size_t k = first; k < last; ++k) {
                const double reduced = basis_.reduced_cost(candidates_[k]);
                best = reduced < least ? k : best;
                least = (std::min)(least, reduced);
            }
            idle = best == count ? idle + last - first : 0;
            first = last == count ? 0 : last;
            if (best == count) {
                continue;
            }
            basis_.pivot(candidates_[best]);
            if (++pivots % 16384 == 0) {
                basis_.reprice(ceilings_);
                if (watch.ask() && may_stop) {
                    return;
                }
            }
        }
    }

    /// Lowers the potentials until they are feasible, and returns the arcs that were violated most.
    [[nodiscard]] std::vector<haul_arc> price(std::span<double> potentials,
                                              std::span<const double> ceilings,
                                              double within) const {
        std::vector<haul_arc> violated;
        const std::uint32_t outside = ends_->outside();
        for (std::uint32_t i = 0; i < outside; ++i) {
            if (potentials[i] > ceilings[i] + within) {
                violated.push_back(i < ends_->sources ? haul_arc{i, outside, ceilings[i]}
                                                      : haul_arc{outside, i, ceilings[i]});
            }
            potentials[i] = (std::min)(potentials[i], ceilings[i]);
        }
        const std::vector<haul_arc> pairs =
            costs_.price(*ends_, {sources_of(*ends_), sinks_of(*ends_), within, 4U}, potentials);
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
        std::vector<double> potentials = basis_.potentials(ceilings, 0);
        return !price(potentials, ceilings, overwhelming / 2).empty();
    }

    void raise_penalty() {
        penalty_ *= 4;
        ceilings_ = potential_ceilings(*ends_, penalty_);
        basis_.reprice(ceilings_);
        std::erase_if(candidates_, [&](const haul_arc& arc) {
            return arc.tail == ends_->outside() || arc.head == ends_->outside();
        });
    }

    void keep_cheapest(std::size_t count) {
        if (candidates_.size() <= count) {
            return;
        }
        std::vector<double> sample;
        const std::size_t stride = candidates_.size() / 4096 + 1;
        for (std::size_t k = 0; k < candidates_.size(); k += stride) {
            sample.push_back(basis_.reduced_cost(candidates_[k]));
        }
        const auto cutoff = sample.begin() + static_cast<std::ptrdiff_t>(
                                                 (std::min)(count / stride, sample.size() - 1));
        std::ranges::nth_element(sample, cutoff);
        const double limit = (std::max)(*cutoff, tolerance());
        std::erase_if(candidates_,
                      [&](const haul_arc& arc) { return basis_.reduced_cost(arc) > limit; });
    }

    const terminal_set* ends_;
    pair_costs costs_;
    transport_basis basis_;
    double penalty_;
    std::vector<double> ceilings_;
    std::int64_t least_left_over_;
    std::vector<haul_arc> candidates_;
};

/// Each source in turn fills its cheapest sinks.
[[nodiscard]] inline std::vector<haul_flow> greedy_flows(const terminal_set& ends,
                                                         const pair_costs& costs) {
    std::vector<haul_flow> flows;
    std::vector<haul_flow> open;
    for (std::uint32_t sink = ends.sources; sink < ends.size(); ++sink) {
        open.push_back({{ends.outside(), sink, forbidden}, ends[sink].volume});
    }
    for (std::uint32_t source = 0; source < ends.sources; ++source) {
        for (haul_flow& room : open) {
            room.arc = costs.arc(ends, source, room.arc.head);
        }
        for (std::int64_t left = ends[source].volume; left > 0; left -= flows.back().volume) {
            const auto best = std::ranges::min_element(
                open, {}, [](const haul_flow& room) { return room.arc.cost; });
            if (best == open.end() || best->arc.cost == forbidden) {
                flows.push_back({{source, ends.outside(), forbidden}, left});
                continue;
            }
            flows.push_back({best->arc, (std::min)(left, best->volume)});
            best->volume -= flows.back().volume;
            if (best->volume == 0) {
                *best = open.back();
                open.pop_back();
            }
        }
    }
    for (const haul_flow& room : open) {
        flows.push_back({{ends.outside(), room.arc.head, forbidden}, room.volume});
    }
    return flows;
}

/// A penalty above most costs, but blind to a few huge ones that stand for "never".
[[nodiscard]] inline double first_penalty(const terminal_set& ends, const pair_costs& costs) {
    std::vector<double> sample;
    for (std::uint32_t i = 0; i < ends.sources; i += ends.sources / 32 + 1) {
        for (std::uint32_t j = ends.sources; j < ends.size(); j += sinks_of(ends).size() / 32 + 1) {
            if (const double cost = costs.arc(ends, i, j).cost; cost != 0 && cost != forbidden) {
                sample.push_back(std::abs(cost));
            }
        }
    }
    std::ranges::sort(sample);
    double price = 0;
    for (const haul_terminal& end : ends.all) {
        price = (std::max)(price, end.price);
    }
    return 2 * price +
           (sample.empty() ? 1 : (std::min)(2 * sample.back(), 64 * sample[sample.size() / 16]));
}

}  // namespace earthwork::detail
