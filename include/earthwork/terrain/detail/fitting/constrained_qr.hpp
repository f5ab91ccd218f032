#pragma once

// Least |A x - b| subject to C x = d, by the null-space method (Golub and Van Loan, "Matrix
// Computations", the problem LSE). A QR factorisation of C' gives one x that keeps the constraints
// and an orthonormal basis Z of the steps that keep them too; a second one, of A Z, gives the best
// step. Both pivot on columns, which reveals their rank. The normal equations, which would square
// the condition number, are never formed.

#include <Eigen/QR>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <vector>

namespace earthwork::detail::fitting {

using matrix = Eigen::MatrixXd;
using Eigen::Index;

/// A pivoted QR factorisation that counts only the pivots above a size.
class ranked_qr {
public:
    ranked_qr(const matrix& a, double least_pivot) : rows_(a.rows()), columns_(a.cols()) {
        if (a.size() > 0) {
            factors_.compute(a);
        }
        while (rank_ < (std::min)(rows_, columns_) && std::abs(r(rank_, rank_)) > least_pivot) {
            ++rank_;
        }
    }

    [[nodiscard]] Index rank() const { return rank_; }

    /// The column of the matrix that became column `k` of R.
    [[nodiscard]] Index column(Index k) const {
        return rows_ > 0 ? factors_.colsPermutation().indices()(k) : k;
    }

    [[nodiscard]] double r(Index row, Index k) const { return factors_.matrixQR()(row, k); }

    /// Q' b.
    [[nodiscard]] matrix turned(matrix b) const {
        for (Index k = 0; k < (std::min)(rows_, columns_); ++k) {
            const auto tail = factors_.matrixQR().col(k).tail(rows_ - k - 1);
            for (Index j = 0; j < b.cols(); ++j) {
                auto rest = b.col(j).tail(rows_ - k - 1);
                const double step = factors_.hCoeffs()(k) * (b(k, j) + tail.dot(rest));
                b(k, j) -= step;
                rest -= step * tail;
            }
        }
        return b;
    }

    /// Solves R x = y with the pivots that count. The rows of x follow the matrix's own columns.
    [[nodiscard]] matrix substituted(const matrix& y) const {
        matrix x = matrix::Zero(columns_, y.cols());
        for (Index k = rank_; k-- > 0;) {
            for (Index j = 0; j < y.cols(); ++j) {
                double left = y(k, j);
                for (Index i = k + 1; i < rank_; ++i) {
                    left -= r(k, i) * x(column(i), j);
                }
                x(column(k), j) = left / r(k, k);
            }
        }
        return x;
    }

    /// For each pivot that does not count, a combination of the columns that comes to nothing.
    [[nodiscard]] matrix null_vectors() const {
        matrix rest(rank_, columns_ - rank_);
        for (Index j = 0; j < rest.cols(); ++j) {
            for (Index k = 0; k < rank_; ++k) {
                rest(k, j) = -r(k, rank_ + j);
            }
        }
        matrix vectors = substituted(rest);
        for (Index j = 0; j < rest.cols(); ++j) {
            vectors(column(rank_ + j), j) = 1;
        }
        return vectors;
    }

private:
    Index rows_;
    Index columns_;
    Index rank_ = 0;
    Eigen::ColPivHouseholderQR<matrix> factors_;
};

/// The matrices are small on at least one side, and Eigen's blocked product is slow to compile.
[[nodiscard]] inline matrix product(const matrix& a, const matrix& b) {
    assert(a.cols() == b.rows());
    matrix c = matrix::Zero(a.rows(), b.cols());
    for (Index j = 0; j < b.cols(); ++j) {
        for (Index k = 0; k < a.cols(); ++k) {
            c.col(j) += b(k, j) * a.col(k);
        }
    }
    return c;
}

/// The rows that have more than rounding in any of the vectors, which are the columns.
[[nodiscard]] inline std::vector<std::size_t> rows_involved(const matrix& vectors) {
    constexpr double least_share = 1e-6;
    std::vector<std::size_t> rows;
    for (Index i = 0; i < vectors.rows(); ++i) {
        for (Index j = 0; j < vectors.cols(); ++j) {
            if (std::abs(vectors(i, j)) > least_share * vectors.col(j).norm()) {
                rows.push_back(static_cast<std::size_t>(i));
                break;
            }
        }
    }
    return rows;
}

/// All x = start + steps y keep the constraints, unless some clash.
struct feasible_set {
    matrix start;
    matrix steps;
    std::vector<std::size_t> clashing;
};

/// @param c One constraint in each column, of length 1 or 0.
[[nodiscard]] inline feasible_set solve_constraints(const matrix& c, const matrix& d) {
    // Constraints that agree to this share are one: map coordinates carry about ten digits of a
    // site.
    constexpr double same_constraint = 1e-9;
    const ranked_qr factors(c, same_constraint);
    const Index rank = factors.rank();
    matrix y = matrix::Zero(c.rows(), 1);
    for (Index k = 0; k < rank; ++k) {
        double left = d(factors.column(k), 0);
        for (Index i = 0; i < k; ++i) {
            left -= factors.r(i, k) * y(i, 0);
        }
        y(k, 0) = left / factors.r(k, k);
    }
    const matrix q = factors.turned(matrix::Identity(c.rows(), c.rows())).transpose();
    feasible_set found{product(q, y), q.rightCols(c.rows() - rank), {}};
    const matrix repeats = factors.null_vectors();
    for (Index j = 0; j < repeats.cols() && found.clashing.empty(); ++j) {
        if (std::abs(repeats.col(j).dot(d.col(0))) >
            same_constraint * repeats.col(j).norm() * d.norm()) {
            found.clashing = rows_involved(repeats.col(j));
        }
    }
    return found;
}

}  // namespace earthwork::detail::fitting
