#pragma once

#include <earthwork/design/detail/qp/quadratic_program.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A program about its centre, in its units, with each limit a row of its own: value <= 0, or
/// value = 0. Rows and objective are scaled to coefficients near 1.
struct standard_form {
    struct term {
        std::size_t variable;
        double linear;
        double square;

        [[nodiscard]] double derivative(std::span<const double> x) const {
            return linear + 2 * square * x[variable];
        }
    };

    struct row {
        std::size_t first;  ///< Its terms, as a run of `terms`.
        std::size_t count;
        double constant;
        bool equation;
        std::size_t source;  ///< The constraint that it came from.
        double factor;       ///< What that was multiplied by.
    };

    std::vector<double> gradient;
    std::vector<hessian_entry> hessian;
    std::vector<term> terms;
    std::vector<row> rows;
    double objective_unit = 1;
    bool curved = false;  ///< Whether any row has squares.

    standard_form() = default;

    explicit standard_form(const quadratic_program& problem) {
        assert(problem.gradient.size() == problem.size() && problem.units.size() == problem.size());
        take_objective(problem);
        for (std::size_t i = 0; i < problem.constraints.size(); ++i) {
            const named_constraint& rule = problem.constraints[i];
            if (rule.norm) {
                add_disc(problem, i);
                continue;
            }
            if (std::isfinite(rule.range.high)) {
                add_limit(problem, i, rule.range.high, 1);
            }
            if (std::isfinite(rule.range.low) && rule.range.low != rule.range.high) {
                add_limit(problem, i, rule.range.low, -1);
            }
        }
    }

    [[nodiscard]] std::size_t size() const { return gradient.size(); }

    [[nodiscard]] std::span<const term> terms_of(const row& r) const {
        return std::span(terms).subspan(r.first, r.count);
    }

    [[nodiscard]] double value(const row& r, std::span<const double> x) const {
        double sum = r.constant;
        for (const term& t : terms_of(r)) {
            sum += (t.linear + t.square * x[t.variable]) * x[t.variable];
        }
        return sum;
    }

private:
    void take_objective(const quadratic_program& problem) {
        std::vector<double> diagonal(problem.size());
        for (const auto& [i, j, value] : problem.hessian) {
            hessian.push_back({i, j, value * problem.units[i] * problem.units[j]});
            diagonal[i] += i == j ? hessian.back().value : 0;
        }
        double steepest = 0;
        double flattest = 0;
        for (std::size_t i = 0; i < problem.size(); ++i) {
            gradient.push_back(problem.gradient[i] * problem.units[i]);
            steepest = (std::max)(steepest, std::abs(gradient[i]));
            if (diagonal[i] > 0 && (flattest == 0 || diagonal[i] < flattest)) {
                flattest = diagonal[i];
            }
        }
        if (problem.objective_unit > 0) {
            objective_unit = problem.objective_unit;
        } else if (steepest + flattest > 0) {
            objective_unit = (std::max)(steepest, flattest);
        }
        for (double& entry : gradient) {
            entry /= objective_unit;
        }
        for (hessian_entry& entry : hessian) {
            entry.value /= objective_unit;
        }
    }

    [[nodiscard]] static double largest_weight(const quadratic_program& problem,
                                               std::size_t source) {
        double largest = 0;
        for (const auto& [variable, weight] : problem.constraints[source].terms) {
            largest = (std::max)(largest, std::abs(weight) * problem.units[variable]);
        }
        return largest > 0 ? largest : 1;
    }

    void add_limit(const quadratic_program& problem, std::size_t source, double limit,
                   double sign) {
        const named_constraint& rule = problem.constraints[source];
        const double factor = sign / largest_weight(problem, source);
        rows.push_back({terms.size(), rule.terms.size(),
                        factor * (rule.value(problem.centre) - limit),
                        rule.range.low == rule.range.high, source, factor});
        for (const auto& [variable, weight] : rule.terms) {
            terms.push_back({variable, factor * weight * problem.units[variable], 0});
        }
    }

    /// (length^2 - radius^2) / (2 radius) is smooth, and has the length's gradient on the rim.
    void add_disc(const quadratic_program& problem, std::size_t source) {
        const named_constraint& rule = problem.constraints[source];
        const double factor = 1 / largest_weight(problem, source);
        const double radius = rule.range.high;
        assert(radius > 0);
        const double length = rule.value(problem.centre);
        const double share = factor / (2 * radius);
        rows.push_back({terms.size(), rule.terms.size(),
                        share * (length - radius) * (length + radius), false, source, factor});
        for (const auto& [variable, weight] : rule.terms) {
            const double unit = problem.units[variable];
            const double square = share * weight * weight * unit;
            terms.push_back({variable, 2 * square * problem.centre[variable], square * unit});
        }
        curved = true;
    }
};

}  // namespace earthwork::detail
