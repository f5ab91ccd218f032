#pragma once

#include <earthwork/site/detail/search/design_trials.hpp>

#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The number of variables less the rank of the equations, by Gram and Schmidt.
[[nodiscard]] inline std::size_t freedom_of(const quadratic_program& problem) {
    // Of a row's squared length: what rounding leaves of one that the others imply.
    constexpr double implied = 1e-18;
    const auto product = [](const std::vector<double>& a, const std::vector<double>& b) {
        return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
    };
    std::vector<std::vector<double>> basis;
    for (const named_constraint& rule : problem.constraints) {
        if (rule.range.low != rule.range.high) {
            continue;
        }
        std::vector<double> row(problem.size());
        for (const auto& [variable, weight] : rule.terms) {
            row[variable] = weight;
        }
        const double whole = product(row, row);
        for (const std::vector<double>& known : basis) {
            const double share = product(row, known) / product(known, known);
            for (std::size_t i = 0; i < row.size(); ++i) {
                row[i] -= share * known[i];
            }
        }
        if (product(row, row) > implied * whole) {
            basis.push_back(std::move(row));
        }
    }
    return problem.size() - basis.size();
}

/// Whether the equations, the balance among them, allow only this design.
[[nodiscard]] inline bool is_forced(const design_trials& trials, const design_trial& trial) {
    return freedom_of(trials.moves_from(trial, 1)) == 0;
}

}  // namespace earthwork::detail
