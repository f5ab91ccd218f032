#pragma once

// The Newton system of a cone program, once every rule's slack and multiplier are eliminated:
//
//     [  Hx  -A' ]        where H = G' W^-2 G, summed over the rules
//     [ -A   -Hy ]        on amounts for Hx, and on prices for Hy.
//
// It is quasi-definite, so it has LDL' factors in any order of pivots (Vanderbei, 1995). The order
// is by approximate minimum degree. It, the pattern and each entry's place in memory are found
// once, so an iteration only adds up numbers and factorises.

#include <earthwork/design/detail/cone/cone_program.hpp>

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCholesky>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail::cone {

class reduced_system {
public:
    /// The program must outlive it.
    explicit reduced_system(const program& problem) : problem_(&problem) {
        int size = 0;
        for (const unknown& one : problem.unknowns) {
            position_.push_back(one.held ? -1 : size++);
        }
        if (size == 0) {
            return;
        }
        Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
        Eigen::AMDOrdering<int>()(pattern(size), order);
        order = order.inverse().eval();
        for (int& at : position_) {
            at = at < 0 ? at : order.indices()[at];
        }
        matrix_ = pattern(size);
        factors_.analyzePattern(matrix_);
        for_each_entry([&](int row, int column) {
            slots_.push_back(static_cast<int>(&matrix_.coeffRef(row, column) - matrix_.valuePtr()));
        });
    }

    [[nodiscard]] bool is_free(std::uint32_t index) const { return position_[index] >= 0; }

    /// Starts a new matrix. Then `add` each entry: rows before cones, and in each rule, for each
    /// free term, those with the free terms up to and including itself.
    void clear() {
        std::fill_n(matrix_.valuePtr(), matrix_.nonZeros(), 0.0);
        next_ = static_cast<std::size_t>(matrix_.rows());
        for (const coupling& entry : problem_->couplings) {
            if (is_free(entry.amount)) {
                add(-entry.weight);
            }
        }
    }

    void reset_regularisation() { regularisation_ = least_regularisation; }

    void add(double value) { matrix_.valuePtr()[slots_[next_++]] += value; }

    /// False if no regularisation gives each pivot its sign.
    [[nodiscard]] bool factorise() {
        assert(next_ == slots_.size());
        if (matrix_.rows() == 0) {
            return true;
        }
        const std::vector<double> plain(matrix_.valuePtr(),
                                        matrix_.valuePtr() + matrix_.nonZeros());
        bool sound = false;
        for (; !sound && regularisation_ < most_regularisation;
             regularisation_ *= sound ? 1 : 100) {
            for_each_free([&](const unknown& one, std::size_t /*index*/, int at) {
                double& entry = matrix_.valuePtr()[matrix_.outerIndexPtr()[at + 1] - 1];
                entry += regularisation_ * (entry + (one.price ? -1 : 1));
            });
            factors_.factorize(matrix_);
            std::ranges::copy(plain, matrix_.valuePtr());
            sound = factors_.info() == Eigen::Success && has_signs();
        }
        return sound;
    }

    /// Turns the right side of the unsymmetric equations, by unknown, into the step.
    /// @param refine Whether to take the regularisation and the rounding out again.
    void solve(std::vector<double>& values, bool refine) const {
        Eigen::VectorXd right(matrix_.rows());
        for_each_free([&](const unknown& one, std::size_t index, int at) {
            right[at] = one.price ? -values[index] : values[index];
        });
        std::ranges::fill(values, 0.0);
        if (matrix_.rows() == 0) {
            return;
        }
        Eigen::VectorXd step = factors_.solve(right);
        if (refine) {
            right -= matrix_.selfadjointView<Eigen::Upper>() * step;
            step += factors_.solve(right);
        }
        for_each_free([&](const unknown&, std::size_t index, int at) { values[index] = step[at]; });
    }

private:
    using sparse = Eigen::SparseMatrix<double, Eigen::ColMajor, int>;

    /// Of a diagonal entry: from its rounding, to where a step is no longer Newton's.
    static constexpr double least_regularisation = 1e-14;
    static constexpr double most_regularisation = 1e-5;

    template <class Visit>
    void for_each_free(const Visit& visit) const {
        for (std::size_t i = 0; i < position_.size(); ++i) {
            if (position_[i] >= 0) {
                visit(problem_->unknowns[i], i, position_[i]);
            }
        }
    }

    /// Of the upper triangle: the diagonal, the couplings and then the rules.
    template <class Visit>
    void for_each_entry(const Visit& visit) const {
        const auto pair = [&](std::size_t a, std::size_t b) {
            if (position_[a] >= 0 && position_[b] >= 0) {
                visit((std::min)(position_[a], position_[b]),
                      (std::max)(position_[a], position_[b]));
            }
        };
        const auto rules = [&](const auto& list) {
            for (const auto& one : list.rules) {
                const auto terms = list.terms_of(one);
                for (std::size_t i = 0; i < terms.size(); ++i) {
                    for (std::size_t j = 0; j <= i; ++j) {
                        pair(terms[i].unknown, terms[j].unknown);
                    }
                }
            }
        };
        for (std::size_t i = 0; i < position_.size(); ++i) {
            pair(i, i);
        }
        for (const coupling& entry : problem_->couplings) {
            pair(entry.price, entry.amount);
        }
        rules(problem_->rows);
        rules(problem_->cones);
    }

    [[nodiscard]] sparse pattern(int size) const {
        std::vector<Eigen::Triplet<double>> entries;
        for_each_entry([&](int row, int column) { entries.emplace_back(row, column, 1); });
        sparse made(size, size);
        made.setFromTriplets(entries.begin(), entries.end());
        return made;
    }

    [[nodiscard]] bool has_signs() const {
        const Eigen::VectorXd pivots = factors_.vectorD();
        bool all = true;
        for_each_free([&](const unknown& one, std::size_t /*index*/, int at) {
            all = all && (one.price ? pivots[at] < 0 : pivots[at] > 0);
        });
        return all;
    }

    const program* problem_;
    std::vector<int> position_;  ///< Of each unknown among the pivots, or -1 if it is held.
    std::vector<int> slots_;     ///< Of each entry among the matrix's values.
    std::size_t next_ = 0;
    double regularisation_ = least_regularisation;
    sparse matrix_;
    Eigen::SimplicialLDLT<sparse, Eigen::Upper, Eigen::NaturalOrdering<int>> factors_;
};

}  // namespace earthwork::detail::cone
