#pragma once

// The KKT system of an interior-point step: H dx + J' dy = right.x and J dx - R dy = right.y. H is
// the Lagrangian's Hessian, J the rows' Jacobian, and the diagonal R holds each limit's ratio of
// slack to multiplier, and 0 for an equation. Short rows are eliminated, or folded, into H and long
// ones border it, so a chain of sections under one balance is solved in linear time.
//
// Regularisation of both diagonals makes the matrix quasi-definite, so that it has LDL' factors in
// any order of pivots even if H is singular or rows repeat. Iterative refinement takes the
// regularisation out again. The pattern of entries never changes, and factors are accepted only
// with one positive pivot for each variable.

#include <earthwork/design/detail/qp/standard_form.hpp>

#include <Eigen/SparseCholesky>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A number for each variable of a `standard_form`, and one for each of its rows.
struct primal_dual {
    std::vector<double> x;
    std::vector<double> y;
};

class newton_system {
public:
    /// The form must outlive it.
    /// @param row_regularisation The least that is added to each ratio.
    newton_system(const standard_form& form, double row_regularisation)
        : form_(&form),
          row_regularisation_(row_regularisation),
          jacobian_(form.terms.size()),
          row_hessian_(form.size()),
          ratios_(form.rows.size(), 1) {
        std::size_t size = form.size();
        for (const standard_form::row& r : form.rows) {
            border_.push_back(r.count > longest_folded ? size++ : folded);
        }
        std::vector<Eigen::Triplet<double>> pattern;
        for_each_entry([&](std::size_t i, std::size_t j, double /*value*/) {
            pattern.emplace_back(static_cast<int>((std::max)(i, j)),
                                 static_cast<int>((std::min)(i, j)), 0);
        });
        matrix_.resize(index(size), index(size));
        matrix_.setFromTriplets(pattern.begin(), pattern.end());
        for (const Eigen::Triplet<double>& entry : pattern) {
            places_.push_back(&matrix_.coeffRef(entry.row(), entry.col()));
        }
        factors_.analyzePattern(matrix_);
    }

    /// False if rounding defeats it.
    [[nodiscard]] bool factorise(const primal_dual& at, std::span<const double> ratios) {
        assert(ratios.size() == form_->rows.size());
        ratios_.assign(ratios.begin(), ratios.end());
        std::ranges::fill(row_hessian_, 0.0);
        for (std::size_t r = 0; r < ratios.size(); ++r) {
            const standard_form::row& row = form_->rows[r];
            for (std::size_t k = row.first; k < row.first + row.count; ++k) {
                const standard_form::term& t = form_->terms[k];
                jacobian_[k] = t.derivative(at.x);
                row_hessian_[t.variable] += 2 * t.square * (std::max)(at.y[r], 0.0);
            }
        }
        return std::ranges::any_of(regularisations, [&](double regularisation) {
            return factorise_regularised(regularisation);
        });
    }

    [[nodiscard]] primal_dual solve(const primal_dual& right, int refinements) const {
        primal_dual step = solve_regularised(right);
        for (int round = 0; round < refinements; ++round) {
            const primal_dual more = solve_regularised(residual_of(right, step));
            std::ranges::transform(step.x, more.x, step.x.begin(), std::plus{});
            std::ranges::transform(step.y, more.y, step.y.begin(), std::plus{});
        }
        return step;
    }

private:
    /// Tried in turn, on entries near 1. Refinement undoes a small one soonest.
    static constexpr std::array regularisations{1e-10, 1e-8, 1e-6, 1e-4};
    /// A few units in the last place, for diagonals so large that they lose the regularisation.
    static constexpr double diagonal_margin = 1e-15;
    /// A folded row of n terms fills n by n entries.
    static constexpr std::size_t longest_folded = 16;

    static constexpr std::size_t folded = 0;

    [[nodiscard]] static Eigen::Index index(std::size_t i) { return static_cast<Eigen::Index>(i); }

    [[nodiscard]] double regularised_ratio(std::size_t r) const {
        return ratios_[r] + (std::max)(regularisation_, row_regularisation_);
    }

    /// Calls `visit(variable, derivative)` for each term of a row.
    template <class Visit>
    void for_each_derivative(std::size_t r, const Visit& visit) const {
        const standard_form::row& row = form_->rows[r];
        for (std::size_t k = row.first; k < row.first + row.count; ++k) {
            visit(form_->terms[k].variable, jacobian_[k]);
        }
    }

    /// Calls `add(i, j, value)` for one triangle of the matrix, the variables' diagonal first.
    template <class Add>
    void for_each_entry(const Add& add) const {
        for (std::size_t i = 0; i < form_->size(); ++i) {
            add(i, i, row_hessian_[i] + regularisation_);
        }
        for (const auto& [i, j, value] : form_->hessian) {
            add(i, j, value);
        }
        for (std::size_t r = 0; r < border_.size(); ++r) {
            if (border_[r] != folded) {
                add(border_[r], border_[r], -regularised_ratio(r));
                for_each_derivative(
                    r, [&](std::size_t i, double derivative) { add(border_[r], i, derivative); });
                continue;
            }
            const double weight = 1 / regularised_ratio(r);
            for_each_derivative(r, [&](std::size_t i, double a) {
                for_each_derivative(r, [&](std::size_t j, double b) {
                    if (j <= i) {
                        add(i, j, weight * a * b);
                    }
                });
            });
        }
    }

    [[nodiscard]] bool factorise_regularised(double regularisation) {
        regularisation_ = regularisation;
        std::fill_n(matrix_.valuePtr(), matrix_.nonZeros(), 0.0);
        auto place = places_.begin();
        for_each_entry([&](std::size_t, std::size_t, double value) { **place++ += value; });
        assert(place == places_.end());
        for (double* diagonal : std::span(places_).first(form_->size())) {
            *diagonal *= 1 + diagonal_margin;
        }
        factors_.factorize(matrix_);
        return factors_.info() == Eigen::Success &&
               (factors_.vectorD().array() > 0).count() == index(form_->size());
    }

    [[nodiscard]] primal_dual solve_regularised(primal_dual right) const {
        Eigen::VectorXd packed(matrix_.rows());
        std::ranges::copy(right.x, packed.data());
        for (std::size_t r = 0; r < border_.size(); ++r) {
            if (border_[r] != folded) {
                packed[index(border_[r])] = right.y[r];
            } else {
                const double scaled = right.y[r] / regularised_ratio(r);
                for_each_derivative(
                    r, [&](std::size_t i, double a) { packed[index(i)] += a * scaled; });
            }
        }
        const Eigen::VectorXd solved = factors_.solve(packed);
        std::copy_n(solved.data(), right.x.size(), right.x.begin());
        for (std::size_t r = 0; r < border_.size(); ++r) {
            if (border_[r] != folded) {
                right.y[r] = solved[index(border_[r])];
            } else {
                double change = -right.y[r];
                for_each_derivative(r, [&](std::size_t i, double a) { change += a * right.x[i]; });
                right.y[r] = change / regularised_ratio(r);
            }
        }
        return right;
    }

    [[nodiscard]] primal_dual residual_of(primal_dual right, const primal_dual& step) const {
        for (std::size_t i = 0; i < right.x.size(); ++i) {
            right.x[i] -= row_hessian_[i] * step.x[i];
        }
        for (const auto& [i, j, value] : form_->hessian) {
            right.x[i] -= value * step.x[j];
            right.x[j] -= i != j ? value * step.x[i] : 0;
        }
        for (std::size_t r = 0; r < border_.size(); ++r) {
            right.y[r] += ratios_[r] * step.y[r];
            for_each_derivative(r, [&](std::size_t i, double derivative) {
                right.x[i] -= derivative * step.y[r];
                right.y[r] -= derivative * step.x[i];
            });
        }
        return right;
    }

    const standard_form* form_;
    double row_regularisation_;
    std::vector<double> jacobian_;     ///< The derivative of each term.
    std::vector<double> row_hessian_;  ///< What the rows' squares add to the Hessian's diagonal.
    std::vector<double> ratios_;
    double regularisation_ = 0;
    std::vector<std::size_t> border_;  ///< Each row's place in the matrix, or `folded`.
    std::vector<double*> places_;      ///< Of the entries, in the order of `for_each_entry`.
    Eigen::SparseMatrix<double> matrix_;
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors_;
};

}  // namespace earthwork::detail
