#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/detail/places/haul_terminal.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The sources, then the sinks. One more node, the outside, takes what is not sent and gives what
/// is not met.
struct terminal_set {
    std::vector<haul_terminal> all{};
    std::uint32_t sources = 0;

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(all.size()); }
    [[nodiscard]] std::uint32_t outside() const { return size(); }
    [[nodiscard]] const haul_terminal& operator[](std::size_t i) const { return all[i]; }
};

/// Terminals `first` up to `last`.
struct terminal_run {
    std::uint32_t first = 0;
    std::uint32_t last = 0;

    [[nodiscard]] std::uint32_t size() const { return last - first; }
};

/// A way from a source, or the outside, to a sink, or the outside.
struct haul_arc {
    std::uint32_t tail = 0;
    std::uint32_t head = 0;
    double cost = 0;
};

/// Volume on an arc. If the cost is `forbidden` nothing moves: it is left over at both ends.
struct haul_flow {
    haul_arc arc{};
    std::int64_t volume = 0;
};

/// The longest runs of terminals that differ only in place and volume.
[[nodiscard]] inline std::vector<terminal_run> like_runs(const terminal_set& ends) {
    std::vector<terminal_run> runs;
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        if (i == 0 || i == ends.sources || ends[i].rank != ends[i - 1].rank || ends[i].optional ||
            ends[i - 1].optional) {
            runs.push_back({i, i});
        }
        ++runs.back().last;
    }
    return runs;
}

/// What leaving a unit unused costs at each node, which no potential may exceed.
[[nodiscard]] inline std::vector<double> potential_ceilings(const terminal_set& ends,
                                                            double penalty) {
    std::vector<double> ceilings(ends.all.size() + 1);
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        ceilings[i] = ends[i].optional ? -ends[i].price : penalty;
    }
    return ceilings;
}

/// The volume that the ranks and capacities leave with nowhere to go. Forbidden pairs may add to
/// it.
[[nodiscard]] inline std::int64_t least_left_over(const terminal_set& ends) {
    struct excess {
        std::int64_t supply = 0;  ///< That must go, less all the room for it.
        std::int64_t demand = 0;  ///< That must be met, less all that could meet it.
    };
    std::map<std::uint32_t, excess> ranks;
    for (const terminal_run run : like_runs(ends)) {
        excess& rank = ranks[ends[run.first].rank];
        const bool source = run.first < ends.sources;
        for (std::uint32_t i = run.first; i < run.last; ++i) {
            (source ? rank.supply : rank.demand) += ends[i].optional ? 0 : ends[i].volume;
            (source ? rank.demand : rank.supply) -= ends[i].volume;
        }
    }
    excess running;
    excess worst;
    auto falling = ranks.rbegin();
    for (const auto& rising : ranks) {
        running.supply += rising.second.supply;
        running.demand += (falling++)->second.demand;
        worst = {(std::max)(worst.supply, running.supply),
                 (std::max)(worst.demand, running.demand)};
    }
    return worst.supply + worst.demand;
}

/// The cost of some flows and the volume that they leave over, in quanta.
struct flow_account {
    double cost = 0;
    std::int64_t moved = 0;
    std::int64_t left_over = 0;

    [[nodiscard]] double mean_cost() const {
        return moved > 0 ? std::abs(cost) / static_cast<double>(moved) : 0;
    }
};

[[nodiscard]] inline flow_account account_for(const terminal_set& ends,
                                              std::span<const haul_flow> flows) {
    compensated_sum cost;
    std::int64_t moved = 0;
    std::int64_t left_over = 0;
    for (const auto& [arc, volume] : flows) {
        if (arc.cost != forbidden) {
            const haul_terminal& from = ends[arc.tail];
            const haul_terminal& to = ends[arc.head];
            if (!from.optional || !to.optional) {  // From a pit to a tip, nothing need really move.
                cost += static_cast<double>(volume) * (arc.cost + from.price + to.price);
                moved += volume;
            }
            continue;
        }
        for (const std::uint32_t end : {arc.tail, arc.head}) {
            left_over += end == ends.outside() || ends[end].optional ? 0 : volume;
        }
    }
    return {cost.value(), moved, left_over};
}

/// Flows, and potentials that no pair violates.
struct proven_flows {
    std::vector<haul_flow> flows{};
    std::vector<double> potentials{};
    double penalty = 0;  ///< The ceiling of the potentials of all but pits and tips.
    flow_account account{};
    double lower_bound = 0;  ///< In quanta, on the cost of any flows that leave as much over.

    [[nodiscard]] double gap() const {
        const double scale = account.cost != 0 ? std::abs(account.cost) : std::abs(lower_bound);
        return account.cost > lower_bound ? (account.cost - lower_bound) / scale : 0;
    }
};

/// Reduced costs within this share of the penalty are taken for rounding.
inline constexpr double reduced_cost_noise = 0x1p-42;

/// Fills in the account and the bound of weak duality.
inline void prove(proven_flows& plan, const terminal_set& ends) {
    plan.account = account_for(ends, plan.flows);
    compensated_sum bound;
    double volume = 0;
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        bound += static_cast<double>(ends[i].volume) * (plan.potentials[i] + ends[i].price);
        volume += static_cast<double>(ends[i].volume);
    }
    bound += -plan.penalty * static_cast<double>(plan.account.left_over);
    // Beside a cost of nothing, rounding would be a gap of 100%.
    const bool costless =
        plan.account.cost == 0 && bound.value() >= -2 * reduced_cost_noise * plan.penalty * volume;
    plan.lower_bound = costless ? 0 : (std::min)(bound.value(), plan.account.cost);
}

}  // namespace earthwork::detail
