#pragma once

#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/detail/sqp/design_space.hpp>
#include <earthwork/design/detail/sqp/solve_earth.hpp>
#include <earthwork/design/detail/terraces/terrace_grounds.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Adds the variable-weights objective to a problem whose centre is the terraces' mean heights, and
/// the variables that it needs to `start`. Reweighted least squares, which the paper uses, tends to
/// the least value of this; here each |net| is a variable above both its signs.
inline void aim_at_variable_weights(earth_problem& problem, const terrace_options& options,
                                    std::vector<double>& start) {
    quadratic_program& base = problem.base;
    double mean_area = 0;
    for (const design_part& part : problem.parts) {
        mean_area += part.area / static_cast<double>(problem.parts.size());
    }
    std::vector<named_constraint> ranged;
    double half_ranges = 0;
    for (const named_constraint& step : std::span(base.constraints).first(options.steps.size())) {
        if (const double half = (step.range.high - step.range.low) / 2;
            half > 0 && std::isfinite(half)) {
            ranged.push_back(step);
            half_ranges += half;
        }
    }
    for (const named_constraint& step : ranged) {
        const double half = (step.range.high - step.range.low) / 2;
        const double weight = options.step_weight.value_or(mean_area / 2 * half_ranges /
                                                           static_cast<double>(ranged.size()));
        base.add_square(step.terms, step.range.low + half, 2 * weight / (half * half));
    }
    for (std::size_t i = 0; i < problem.parts.size(); ++i) {
        const double mean = base.centre[i];
        const std::size_t offset = base.add_variable(0, problem.parts[i].area);
        base.constraints.push_back({{}, {{i, 1}, {offset, -1}}, {.high = mean}});
        base.constraints.push_back({{}, {{i, 1}, {offset, 1}}, {.low = mean}});
        start.push_back(std::abs(start[i] - mean));
    }
}

[[nodiscard]] inline earth_solution best_levels(const terrace_grounds& grounds,
                                                const design_space& space,
                                                const terrace_options& options) {
    earth_problem problem{.base = space.as_qp(), .loosening = options.loosening, .height = 0};
    for (std::size_t i = 0; i < space.size(); ++i) {
        problem.base.centre[i] = grounds.lift_to_mean(i, space.bases[i]);
        problem.parts.push_back({.first = i, .area = grounds.area(i)});
        problem.height = (std::max)(problem.height, std::abs(problem.base.centre[i]) +
                                                        (space.bases[i].slope() + nominal_slope) *
                                                            std::sqrt(grounds.area(i)));
    }
    if (options.balance) {
        const double surplus = fill_from_elsewhere(options);
        problem.balances.push_back(
            {"balance", {surplus - options.tolerance, surplus + options.tolerance}});
    }
    quadratic_program squares = problem.base;
    for (const design_part& part : problem.parts) {
        squares.hessian.push_back({part.first, part.first, part.area});
    }
    std::vector<double> start = start_from(squares);
    if (options.aim == terrace_aim::volume) {
        problem.cut_price = options.cut_price;
        problem.fill_price = options.fill_price;
    } else {
        aim_at_variable_weights(problem, options, start);
    }
    const auto measure = [&](std::span<const double> x) {
        return grounds.measure(space.planes(x));
    };
    // The net fill rises with each level, and limits on levels and on their differences allow a
    // lowest and a highest design, so the imbalance has no minimum but the least.
    return solve_earth(problem, measure, std::move(start), balance_effort::one_start, options.run);
}

}  // namespace earthwork::detail
