#pragma once

// Goes downhill from a design by a proximal bundle method, on an aim that need not be convex. Each
// step makes least the highest tangent plus a proximal term, whose weight halves after a good step
// and doubles after a null step.
//
// Each step is balanced and measured in full, and kept only if it is better, so the design in hand
// always keeps the constraints and never gets worse.

#include <earthwork/site/detail/search/design_trials.hpp>

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A balanced design with its aim appraised.
struct chosen_design {
    design_trial trial;
    std::vector<constraint_label> binding{};
};

/// A trial at `x`, or nothing if no design near it can be built.
[[nodiscard]] inline std::optional<design_trial> try_design(const design_trials& trials,
                                                            std::vector<double> x) {
    std::optional<design_trial> trial;
    try {
        trial = trials.balanced(std::move(x));
    } catch (const infeasible&) {
        return std::nullopt;
    } catch (const not_converged&) {
        return std::nullopt;
    }
    trials.appraise(*trial);
    return trial;
}

/// @param tolerance It stops when no step promises this share of the aim.
inline void improve_design(const design_trials& trials, chosen_design& best, double tolerance) {
    const double height = design_trials::typical_height(best.trial);
    double proximal_weight = best.trial.aim.value / (height * height);
    std::vector<tangent> tangents{best.trial.aim};
    const std::size_t size = trials.space().size();
    const std::size_t rounds = 20 + 2 * size;
    for (std::size_t round = 0; round < rounds && best.trial.aim.value > 0; ++round) {
        trials.report(static_cast<double>(rounds + round) / static_cast<double>(2 * rounds));
        const double now = best.trial.aim.value;
        quadratic_program step = trials.moves_from(best.trial, height);
        trials.add_proximal_term(step, best.trial, proximal_weight);
        const std::size_t aim = step.add_variable(now, 1, now);
        for (tangent line : tangents) {
            // One that passes above the aim here is put as far below it.
            line.value -= 2 * (std::max)(line(best.trial.x()) - now, 0.0);
            step.constraints.push_back(tangent_under(line, aim));
        }
        std::optional<qp_solution> move = try_qp(step);
        if (!move) {
            return;
        }
        best.binding = binding_of(step.constraints, move->multipliers);
        const double promised = now - move->x[aim];
        if (promised <= tolerance * now) {
            return;
        }

        move->x.resize(size);
        std::optional<design_trial> trial = try_design(trials, std::move(move->x));
        const double gained = trial ? now - trial->aim.value : 0;
        if (trial) {
            tangents.push_back(trial->aim);
        }
        if (gained > 0) {
            best.trial = std::move(*trial);
        }
        proximal_weight *= gained > promised / 2 ? 0.5 : 1;
        proximal_weight *= gained > 0 ? 1 : 2;
    }
}

}  // namespace earthwork::detail
