#pragma once

#include <earthwork/design/detail/qp/constraint_label.hpp>
#include <earthwork/design/limits.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

struct linear_term {
    std::size_t variable;
    double weight;
};

/// Limits on the sum of some terms, each of another variable. Equal limits make an equation.
struct named_constraint {
    /// Constraints that share a name bind and clash as one. Those without are never reported.
    std::string name{};
    std::vector<linear_term> terms{};
    limits range{};
    /// Limits the root of the sum of the terms' squares instead, by `range.high` above zero.
    bool norm = false;
    bool balance = false;  ///< As in `constraint_label`.

    [[nodiscard]] double value(std::span<const double> x) const {
        double sum = 0;
        for (const auto& [variable, weight] : terms) {
            const double term = weight * x[variable];
            sum += norm ? term * term : term;
        }
        return norm ? std::sqrt(sum) : sum;
    }

    /// How far outside its limits it is, or 0.
    [[nodiscard]] double violation(std::span<const double> x) const {
        const double now = value(x);
        return (std::max)({range.low - now, now - range.high, 0.0});
    }
};

/// An entry of a symmetric matrix, which stands for its mirror image too. Repeated ones add up.
struct hessian_entry {
    std::size_t row;
    std::size_t column;
    double value;
};

/// Make gradient . d + d . hessian d / 2 least, where d = x - centre, under constraints on x. The
/// Hessian must have no negative curvature; it may be singular or empty.
struct quadratic_program {
    std::vector<double> centre{};
    std::vector<double> gradient{};
    /// Roughly how far each variable may move from the centre. Tolerances are shares of this.
    std::vector<double> units{};
    std::vector<hessian_entry> hessian{};
    std::vector<named_constraint> constraints{};
    /// Roughly what one such move does to the objective. With 0 the solver judges it.
    double objective_unit = 0;
    /// A `qp_solution::residual` that is good enough. With 0 the solution lands on its limits.
    double tolerance = 0;

    [[nodiscard]] std::size_t size() const { return centre.size(); }

    /// Returns its index.
    std::size_t add_variable(double at, double cost = 0, double unit = 1) {
        centre.push_back(at);
        gradient.push_back(cost);
        units.push_back(unit);
        return size() - 1;
    }

    /// Adds weight (sum of terms - target)^2 / 2 to the objective, but for a constant.
    void add_square(std::span<const linear_term> terms, double target, double weight) {
        double off = -target;
        for (const linear_term& term : terms) {
            off += term.weight * centre[term.variable];
        }
        for (std::size_t i = 0; i < terms.size(); ++i) {
            gradient[terms[i].variable] += weight * off * terms[i].weight;
            for (std::size_t j = 0; j <= i; ++j) {
                hessian.push_back({terms[i].variable, terms[j].variable,
                                   weight * terms[i].weight * terms[j].weight});
            }
        }
    }

    /// The objective's gradient at `x`.
    [[nodiscard]] std::vector<double> gradient_at(std::span<const double> x) const {
        std::vector<double> there = gradient;
        for (const auto& [row, column, value] : hessian) {
            there[row] += value * (x[column] - centre[column]);
            there[column] += row != column ? value * (x[row] - centre[row]) : 0;
        }
        return there;
    }

    [[nodiscard]] double objective(std::span<const double> x) const {
        const std::vector<double> there = gradient_at(x);
        double sum = 0;
        for (std::size_t i = 0; i < size(); ++i) {
            sum += (gradient[i] + there[i]) / 2 * (x[i] - centre[i]);
        }
        return sum;
    }

    /// The same problem, but for a constant, written about another centre.
    void move_centre(std::span<const double> x) {
        gradient = gradient_at(x);
        centre.assign(x.begin(), x.end());
    }
};

struct qp_solution {
    std::vector<double> x{};
    /// For each constraint, what the objective gains for each unit by which its limits rise:
    /// positive at the high limit, negative at the low one, and 0 between them.
    std::vector<double> multipliers{};
    double residual = 0;  ///< The largest error in the optimality conditions, relative.
};

/// The equations, and the limits that hold the solution back, each once.
[[nodiscard]] inline std::vector<constraint_label> binding_of(
    std::span<const named_constraint> constraints, std::span<const double> multipliers) {
    std::vector<constraint_label> labels;
    for (std::size_t i = 0; i < constraints.size(); ++i) {
        const named_constraint& rule = constraints[i];
        const bool binds = rule.range.low == rule.range.high || multipliers[i] != 0;
        if (binds && !rule.name.empty() && (labels.empty() || labels.back().name != rule.name)) {
            labels.push_back({rule.name, rule.balance});
        }
    }
    return labels;
}

}  // namespace earthwork::detail
