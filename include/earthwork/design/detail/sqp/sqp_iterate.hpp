#pragma once

#include <earthwork/design/detail/sqp/earth_problem.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A design that has been measured.
struct sqp_iterate {
    /// As a share of the heights. Their rounding is then well under the residual wanted.
    static constexpr double least_depth = 1e-5;

    std::vector<double> x;
    std::vector<part_earthwork> parts;
    double objective;
    std::vector<double> excesses;  ///< How far each balance is outside its limits.
    double area = 0;
    double depth = 0;  ///< The mean working height, kept clear of rounding.
    double worth = 0;  ///< What a move of that size does to the objective, roughly.

    sqp_iterate(const earth_problem& problem, std::vector<double> at,
                std::vector<part_earthwork> measured)
        : x(std::move(at)),
          parts(std::move(measured)),
          objective(problem.base.objective(x)),
          excesses(problem.balances.size()) {
        for (std::size_t j = 0; j < parts.size(); ++j) {
            const double cut = parts[j].cut.value;
            const double fill = parts[j].fill.value;
            objective += problem.cut_price * cut + problem.fill_price * fill;
            area += problem.parts[j].area;
            depth += cut + fill;
            if (!excesses.empty()) {
                excesses[problem.parts[j].balance] += fill - problem.loosening * cut;
            }
        }
        for (std::size_t b = 0; b < excesses.size(); ++b) {
            const limits range = problem.balances[b].range;
            excesses[b] = (std::max)({range.low - excesses[b], excesses[b] - range.high, 0.0});
            depth += excesses[b];
        }
        depth = (std::max)(depth / area, least_depth * problem.height);
        worth = (problem.cut_price + problem.fill_price) / 2 * area * depth;
        for (const auto& [i, j, value] : problem.base.hessian) {
            worth += i == j ? value * depth * depth / 2 : 0;
        }
        for (const double gradient : problem.base.gradient_at(x)) {
            worth += std::abs(gradient) * depth;
        }
    }

    /// The volume by which the balances are out, together.
    [[nodiscard]] double excess() const {
        double sum = 0;
        for (const double one : excesses) {
            sum += one;
        }
        return sum;
    }

    /// That as a share of the earthwork.
    [[nodiscard]] double imbalance() const { return excess() / (area * depth); }

    /// What a unit of volume is worth, roughly.
    [[nodiscard]] double price() const { return worth / (area * depth); }
};

}  // namespace earthwork::detail
