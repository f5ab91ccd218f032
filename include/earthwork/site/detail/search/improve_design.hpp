#pragma once

// Goes downhill from a design by a proximal bundle method with a variable metric, on an aim that
// need not be convex. Each step makes least the highest of the latest tangents plus a proximal
// term. Terraces depend on each other little, so each parameter has a weight of its own, which
// follows the secant of its gradient; the number of steps then does not grow with the terraces.
//
// Each step is balanced and measured in full, and kept only if it is better, so the design in hand
// always keeps the constraints and never gets worse.

#include <earthwork/site/detail/search/balance_design.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A balanced design with its aim appraised.
struct chosen_design {
    design_trial trial;
    std::vector<constraint_label> binding{};
};

class downhill_search {
public:
    downhill_search(const design_trials& trials, const design_trial& start)
        : trials_(&trials),
          now_(start),
          height_(start.typical_height()),
          weights_(trials.area_shares(start)),
          tangents_{start.aim} {
        double steepness = 0;
        for (std::size_t i = 0; i < weights_.size(); ++i) {
            steepness += start.aim.gradient[i] * start.aim.gradient[i] / weights_[i];
        }
        const double scale =
            (std::max)(start.aim.value / height_, std::sqrt(steepness) / first_move);
        for (double& weight : weights_) {
            weight *= scale / height_;
        }
    }

    /// @param tolerance The share of the aim that a step must promise.
    void improve(chosen_design& best, double tolerance) && {
        std::vector<double> values;
        for (std::size_t round = 0; round < most_rounds && now_.aim.value > 0; ++round) {
            trials_->report(0.5 + 0.5 * static_cast<double>(round) / most_rounds);
            const double least = tolerance * now_.aim.value;
            values.push_back(now_.aim.value);
            if ((round >= patience &&
                 values[round - patience] - now_.aim.value < stalled * least) ||
                !step(least)) {
                break;
            }
        }
        if (now_.aim.value < best.trial.aim.value) {
            std::optional<design_trial> exact = try_design(*trials_, now_.x());
            if (!exact || exact->aim.value > best.trial.aim.value) {
                return;
            }
            best.trial = std::move(*exact);
        }
        best.binding = binding_.value_or(best.binding);
    }

private:
    static constexpr std::size_t most_rounds = 30;
    /// Of the typical height: the most that the first step moves, as a root mean square.
    static constexpr double first_move = 0.25;
    /// The search ends when so many rounds together gain under `stalled` times the tolerance. It
    /// takes the tangents a few to learn a kink.
    static constexpr std::size_t patience = 6;
    static constexpr double stalled = 10;
    static constexpr std::size_t most_tangents = 12;
    /// The most that one secant may change a weight by, either way.
    static constexpr double reweighing = 3;
    /// Of the mean squared move. A parameter that moved less tells little of its own curvature.
    static constexpr double telling_move = 0.05;

    /// False if no step promises `least`.
    [[nodiscard]] bool step(double least) {
        const double value = now_.aim.value;
        quadratic_program model = trials_->moves_from(now_, height_);
        add_proximal_term(model, weights_);
        const std::size_t aim = model.add_variable(value, 1, value);
        for (tangent line : tangents_) {
            // One that passes above the aim here is put as far below it.
            line.value -= 2 * (std::max)(line(now_.x()) - value, 0.0);
            model.constraints.push_back(tangent_within(line, {.high = 0}));
            model.constraints.back().terms.push_back({aim, -1});
        }
        std::optional<qp_solution> move = try_qp(model);
        if (!move) {
            return false;
        }
        binding_ = binding_of(model.constraints, move->multipliers);
        if (value - move->x[aim] <= least) {
            return false;
        }
        move->x.resize(weights_.size());
        std::optional<design_trial> trial = try_design(*trials_, std::move(move->x), rough_balance);
        const bool better = trial && trial->aim.value < value;
        reweigh(trial ? trial->aim : now_.aim, better);
        if (trial) {
            tangents_.insert(tangents_.begin(), trial->aim);
            tangents_.resize((std::min)(tangents_.size(), most_tangents));
            tangents_.back() =
                better || tangents_.size() < most_tangents ? tangents_.back() : now_.aim;
        }
        if (better) {
            now_ = std::move(*trial);
        }
        return true;
    }

    /// After a step that gained nothing, every weight rises.
    void reweigh(const tangent& there, bool better) {
        const tangent& here = now_.aim;
        double doubt = 0;
        for (std::size_t i = 0; i < weights_.size(); ++i) {
            const double move = there.at[i] - here.at[i];
            doubt += telling_move * move * move / static_cast<double>(weights_.size());
        }
        for (std::size_t i = 0; i < weights_.size(); ++i) {
            const double move = there.at[i] - here.at[i];
            const double bend = move * (there.gradient[i] - here.gradient[i]);
            const double factor =
                doubt > 0 ? (bend / weights_[i] + doubt) / (move * move + doubt) : reweighing;
            weights_[i] *= std::clamp(factor, better ? 1 / reweighing : 1.5, reweighing);
        }
    }

    const design_trials* trials_;
    design_trial now_;
    double height_;
    std::vector<double> weights_;
    std::vector<tangent> tangents_;  ///< The latest first. That of `now_` is among them.
    std::optional<std::vector<constraint_label>> binding_;
};

inline void improve_design(const design_trials& trials, chosen_design& best, double tolerance) {
    downhill_search(trials, best.trial).improve(best, tolerance);
}

}  // namespace earthwork::detail
