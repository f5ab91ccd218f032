#pragma once

// The design of least cost on fixed cells, by the level method of Lemaréchal, Nemirovskii and
// Nesterov. The next design tried is the nearest to the best at which the cuts so far allow a good
// share of the gap. It takes a haul plan for each step, so it suits any number of cells; but it
// takes more steps for each parameter that the haul alone must settle.

#include <earthwork/site/detail/search/fixed_cell_cost.hpp>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

class level_method {
public:
    explicit level_method(fixed_cell_cost& cost)
        : cost_(&cost), radius_(8 * cost.start().typical_height()) {}

    /// Until the gap is closed, or for so many steps.
    void solve(std::size_t steps) {
        for (std::size_t step = 0; step < steps && !cost_->closed(); ++step) {
            auto [floor, boxed_in, lowest] = bound();
            if (cost_->closed()) {
                return;
            }
            const double value = cost_->best().value;
            cost_->report(floor);
            std::optional<qp_solution> next = nearest_under(value - level_share * (value - floor));
            if (!next && !boxed_in) {
                throw not_converged("rounding hides the next design to try");
            }
            if (next && boxed_in && value - floor <= widening_gap * value) {
                radius_ *= 4;
            }
            // At a smooth minimum the cuts are level but for rounding, and point nowhere. Those
            // from the side of the box close it in, as in Kelley's method.
            std::vector<double> x = next ? std::move(next->x) : std::move(lowest);
            x.resize(cost_->best().x.size());
            cost_->try_at(std::move(x));
        }
    }

private:
    /// Of the gap: how far under the best value the next level lies.
    static constexpr double level_share = 0.7;
    /// At this relative gap a box that holds the bound back is widened.
    static constexpr double widening_gap = 0.05;

    /// The least of the cuts in a box round the best design.
    struct box_minimum {
        double floor;
        /// If the box does not hold it back, convexity makes it the least anywhere.
        bool boxed_in;
        std::vector<double> x;
    };

    box_minimum bound() {
        const std::vector<double>& centre = cost_->best().x;
        quadratic_program model = cost_->moves();
        const std::size_t first_side = model.constraints.size();
        for (std::size_t i = 0; i < centre.size(); ++i) {
            model.constraints.push_back({{}, {{i, 1}}, {centre[i] - radius_, centre[i] + radius_}});
        }
        cost_->add_parts(model, 1);
        const qp_solution least = solve_qp(model);

        const auto sides = std::span(least.multipliers).subspan(first_side, centre.size());
        const bool boxed_in = std::ranges::any_of(sides, [](double y) { return y != 0; });
        const double floor = std::clamp(model.objective(least.x), 0.0, cost_->best().value);
        cost_->raise_bound(boxed_in ? 0 : floor, binding_of(model.constraints, least.multipliers));
        return {floor, boxed_in, least.x};
    }

    [[nodiscard]] std::optional<qp_solution> nearest_under(double level) const {
        quadratic_program step = cost_->moves();
        add_proximal_term(step, cost_->trials().area_shares(cost_->start()));
        std::vector<linear_term> sum = cost_->add_parts(step, 0);
        step.constraints.push_back({{}, std::move(sum), {.high = level}});
        return try_qp(step);
    }

    fixed_cell_cost* cost_;
    double radius_;
};

}  // namespace earthwork::detail
