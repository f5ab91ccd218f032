#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/haul/detail/places/terminals.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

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

/// Reduced costs within this share of the penalty are taken for rounding. It is 1,024 units in the
/// last place, since a potential is a sum of costs along a path of the tree.
inline constexpr double reduced_cost_noise = 0x1p-42;

/// Fills in the account and the bound of weak duality.
inline void prove(proven_flows& plan, const terminal_set& ends) {
    assert(conserves_volume(ends, plan.flows));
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
