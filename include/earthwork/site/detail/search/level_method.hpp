#pragma once

// The design of least cost where that is convex on fixed cells, by the level method of Lemaréchal,
// Nemirovskii and Nesterov. The next design tried is the nearest to the best at which the tangents
// so far allow a good share of the gap.
//
// Every tangent lies under the cost, once it is lowered by the gap of its haul plan. The least
// value of their highest is therefore a lower bound, and is never above the best value.

#include <earthwork/site/detail/search/design_trials.hpp>

#include <cassert>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The best design found on fixed cells, and what is known of all others.
struct bounded_design {
    std::vector<double> x{};
    double value = 0;
    double first_value = 0;  ///< Of the design that the search started from.
    /// Nothing if the tangents do not yet close in a minimum.
    std::optional<double> lower_bound{};
    std::vector<constraint_label> binding{};
};

class level_method {
public:
    level_method(const design_trials& trials, design_trial start)
        : trials_(&trials),
          start_(std::move(start)),
          radius_(8 * design_trials::typical_height(start_)) {
        learn(start_);
        best_.first_value = best_.value;
    }

    [[nodiscard]] bounded_design solve() && {
        const site_job& job = trials_->job();
        const std::size_t size = trials_->space().size();
        for (std::size_t round = 0; round < 25 + 10 * size; ++round) {
            const auto [floor, boxed_in] = bound();
            const double gap = best_.value - floor;
            assert(!(gap < 0));
            if (gap <= job.gap * best_.value && !boxed_in) {
                break;
            }
            if (gap <= widening_gap * best_.value && boxed_in) {
                radius_ *= 4;
            }
            const auto next = nearest_under(best_.value - level_share * gap);
            if (gap > 0 && job.gap < 1) {
                trials_->report(std::log(gap / best_.value) / std::log(job.gap) / 2);
            }
            if (next) {
                design_trial trial = trials_->balanced(next->x);
                learn(trial);
            }
        }
        return std::move(best_);
    }

private:
    /// Of the gap: how far under the best value the next level lies.
    static constexpr double level_share = 0.7;
    /// At this relative gap a box that holds the bound back is widened.
    static constexpr double widening_gap = 0.05;
    /// Of the typical height. A mean working height under it is rounding.
    static constexpr double no_work = 1e-6;
    /// Of the first value. The balance is kept no more closely.
    static constexpr double no_cost = 1e-9;

    void learn(design_trial& trial) {
        const double doubt = trials_->appraise_on_fixed_cells(trial);
        const volumes& total = trial.works.soil.total;
        if (total.cut + total.fill < no_work * design_trials::typical_height(trial) * total.area) {
            trial.aim.value = 0;  // The design lies on the ground, and the rest is rounding.
        }
        if (tangents_.empty() || trial.aim.value < best_.value) {
            best_.x = trial.x();
            best_.value = trial.aim.value;
        }
        tangents_.push_back(trial.aim);
        assert(!(doubt < 0));
        tangents_.back().value -= doubt;
    }

    [[nodiscard]] quadratic_program moves() const {
        quadratic_program near_best =
            trials_->moves_from(start_, design_trials::typical_height(start_));
        near_best.centre = best_.x;
        return near_best;
    }

    /// The least of the tangents in a box round the best design, and whether the box holds it back.
    /// If it does not, convexity makes it their least anywhere.
    std::pair<double, bool> bound() {
        if (best_.value <= no_cost * best_.first_value || best_.value <= 0) {
            best_.lower_bound = best_.value = (std::max)(best_.value, 0.0);
            return {best_.value, false};
        }
        quadratic_program model = moves();
        const std::size_t first_side = model.constraints.size();
        for (std::size_t i = 0; i < best_.x.size(); ++i) {
            model.constraints.push_back(
                {{}, {{i, 1}}, {best_.x[i] - radius_, best_.x[i] + radius_}});
        }
        const std::size_t cost = model.add_variable(best_.value, 1, best_.value);
        for (const tangent& line : tangents_) {
            model.constraints.push_back(tangent_under(line, cost));
        }
        model.constraints.push_back({{}, {{cost, 1}}, {.low = 0}});
        const qp_solution least = solve_qp(model);

        const auto sides = std::span(least.multipliers).subspan(first_side, best_.x.size());
        const bool boxed_in = std::ranges::any_of(sides, [](double y) { return y != 0; });
        const double floor = std::clamp(least.x[cost], 0.0, best_.value);
        if (!boxed_in) {
            best_.lower_bound = floor;
        }
        best_.binding = binding_of(model.constraints, least.multipliers);
        return {floor, boxed_in};
    }

    [[nodiscard]] std::optional<qp_solution> nearest_under(double level) const {
        quadratic_program step = moves();
        trials_->add_proximal_term(step, start_, 1);
        for (const tangent& line : tangents_) {
            step.constraints.push_back(tangent_within(line, {.high = level}));
        }
        return try_qp(step);
    }

    const design_trials* trials_;
    design_trial start_;
    double radius_;
    std::vector<tangent> tangents_;
    bounded_design best_;
};

}  // namespace earthwork::detail
