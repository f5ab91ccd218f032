#pragma once

#include <earthwork/site/detail/search/joint_program.hpp>
#include <earthwork/site/detail/search/level_method.hpp>

#include <algorithm>

namespace earthwork::detail {

/// Closes the gap on fixed cells if it can, by the method that suits the job. The level method is
/// the quicker for a few terraces, or for many cells to each, and above all if the haul is the
/// lesser part of the cost.
inline void close_gap(fixed_cell_cost& cost) {
    constexpr std::size_t many_terraces = 8;
    constexpr std::size_t joint_rounds = 30;
    constexpr std::size_t most_steps = 300;
    const design_trials& trials = cost.trials();
    const std::size_t size = trials.space().size();
    const std::size_t cells_to_each = cost.start().aim.value > cost.first_value() / 2 ? 300 : 25;
    const bool joint =
        size >= many_terraces && cost.start().haul->places.size() <= cells_to_each * size;
    if (!joint || !trials.survives([&] { joint_program(cost).solve(joint_rounds); })) {
        trials.attempt([&] { level_method(cost).solve((std::min)(25 + 10 * size, most_steps)); });
    }
}

}  // namespace earthwork::detail
