#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/terrain/detail/fitting/constrained_qr.hpp>
#include <earthwork/terrain/least_squares.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

namespace fitting {

inline void check_heights(const std::vector<point3>& points, const std::vector<double>& weights,
                          const least_squares_options& options) {
    require_finite(points, "point");
    require_finite(options.through, "the `through` point");
    if (options.origin && !is_finite(*options.origin)) {
        throw invalid_input(text("the origin must be finite, not ", *options.origin));
    }
    if (weights.size() != points.size()) {
        throw invalid_input(
            text("there are ", points.size(), " points, but ", weights.size(), " weights"));
    }
    for (std::size_t i = 0; i < weights.size(); ++i) {
        if (!std::isfinite(weights[i]) || weights[i] < 0) {
            throw invalid_input(
                text("weight ", i, " must be finite and 0 or more, not ", weights[i]),
                {.elements = {i}});
        }
    }
}

[[nodiscard]] inline point2 weighted_centroid(const std::vector<point3>& points,
                                              const std::vector<double>& weights,
                                              point2 otherwise) {
    point2 mean = otherwise;
    double total = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const point2 place = to_point2(points[i]);
        if (weights[i] > 0) {
            mean = total == 0 ? place : mean + weights[i] / (total + weights[i]) * (place - mean);
            total += weights[i];
        }
    }
    return mean;
}

/// Each term is measured in a unit of its own: the most that rounding could put in its column. A
/// pivot below 1 is then no information, however the terms are scaled.
class height_adjuster {
public:
    /// The arguments must outlive it.
    height_adjuster(const std::vector<point3>& points, const std::vector<double>& weights,
                    const any_basis& terms, point2 origin)
        : points_(&points), weights_(&weights), basis_(&terms), origin_(origin) {
        terms.append_terms({}, values_);
        count_ = static_cast<Index>(values_.size());
        if (count_ == 0) {
            throw invalid_input("the basis has no terms");
        }
        design_ = matrix(static_cast<Index>(points.size()), count_);
        for (std::size_t i = 0; i < points.size(); ++i) {
            read_terms(to_point2(points[i]));
            for (Index j = 0; j < count_; ++j) {
                design_(static_cast<Index>(i), j) = value(j);
            }
        }
        choose_units();
    }

    [[nodiscard]] adjustment solve(const least_squares_options& options) {
        const feasible_set kept = feasible(options);
        matrix a = design_;
        matrix b(a.rows(), 1);
        for (Index i = 0; i < a.rows(); ++i) {
            const double root = std::sqrt(weight(i));
            b(i, 0) = root * (*points_)[static_cast<std::size_t>(i)].z;
            for (Index j = 0; j < count_; ++j) {
                a(i, j) *= root / unit(j);
            }
        }
        const Index open = kept.steps.cols();
        const ranked_qr factors(product(a, kept.steps), 1);
        if (factors.rank() < open) {
            refuse_rank(count_ - open + factors.rank(),
                        rows_involved(product(kept.steps, factors.null_vectors())));
        }
        b -= product(a, kept.start);
        matrix x = product(kept.steps, factors.substituted(factors.turned(b)));
        x += kept.start;
        return result(x, product(kept.steps, factors.substituted(matrix::Identity(open, open))));
    }

private:
    [[nodiscard]] double value(Index j) const { return values_[static_cast<std::size_t>(j)]; }
    [[nodiscard]] double unit(Index j) const { return units_[static_cast<std::size_t>(j)]; }
    [[nodiscard]] double weight(Index i) const { return (*weights_)[static_cast<std::size_t>(i)]; }

    void read_terms(point2 place) {
        values_.clear();
        basis_->append_terms(place - origin_, values_);
        if (static_cast<Index>(values_.size()) != count_ ||
            !std::ranges::all_of(values_, [](double v) { return std::isfinite(v); })) {
            throw invalid_input(text("the basis must give ", count_, " finite terms at ", place),
                                {.place = place});
        }
    }

    void choose_units() {
        constexpr double lost_in_factoring = 1e-11;  // Of a column's length, for millions of rows.
        std::vector<double> squares(static_cast<std::size_t>(count_));
        for (Index i = 0; i < design_.rows(); ++i) {
            const point2 place = to_point2((*points_)[static_cast<std::size_t>(i)]);
            const double slip = coordinate_rounding * (std::abs(place.x) + std::abs(place.y));
            // A basis that minds its origin may have steps, which a slip would cross.
            read_terms(basis_->any_origin ? place + point2{slip, slip} : place);
            for (Index j = 0; j < count_; ++j) {
                const double noise = lost_in_factoring * std::abs(design_(i, j)) +
                                     std::abs(value(j) - design_(i, j));
                squares[static_cast<std::size_t>(j)] += weight(i) * noise * noise;
            }
        }
        for (const double square : squares) {
            const double first = units_.empty() ? lost_in_factoring : units_[0];
            units_.push_back(square > 0 ? std::sqrt(square) : first);
        }
    }

    [[nodiscard]] feasible_set feasible(const least_squares_options& options) {
        std::vector<linear_constraint> all = options.constraints;
        for (const point3& p : options.through) {
            read_terms(to_point2(p));
            all.push_back({values_, p.z});
        }
        matrix c(count_, static_cast<Index>(all.size()));
        matrix d(c.cols(), 1);
        for (Index k = 0; k < c.cols(); ++k) {
            const linear_constraint& one = all[static_cast<std::size_t>(k)];
            if (static_cast<Index>(one.factors.size()) != count_) {
                throw invalid_input(text("constraint ", k, " has ", one.factors.size(),
                                         " factors, but the basis ", count_, " terms"),
                                    {.elements = {static_cast<std::size_t>(k)}});
            }
            for (Index j = 0; j < count_; ++j) {
                c(j, k) = one.factors[static_cast<std::size_t>(j)] / unit(j);
            }
            const double length = c.col(k).norm();
            require_finite(length + one.value, text("every number of constraint ", k));
            c.col(k) /= length > 0 ? length : 1;
            d(k, 0) = one.value / (length > 0 ? length : 1);
        }
        feasible_set kept = solve_constraints(c, d);
        if (!kept.clashing.empty()) {
            refuse_clash(kept.clashing, options.constraints.size());
        }
        return kept;
    }

    [[noreturn]] static void refuse_clash(const std::vector<std::size_t>& clashing,
                                          std::size_t linear) {
        std::vector<std::string> names;
        std::string list;
        for (const std::size_t k : clashing) {
            names.push_back(k < linear ? text("constraints[", k, ']')
                                       : text("through[", k - linear, ']'));
            list += text(list.empty() ? "" : ", ", names.back());
        }
        throw infeasible(text("no fit keeps all of these: ", list), std::move(names));
    }

    [[noreturn]] void refuse_rank(Index rank, const std::vector<std::size_t>& open) const {
        std::string list;
        for (const std::size_t j : open) {
            list += text(list.empty() ? "" : ", ",
                         j < basis_->names.size() ? basis_->names[j] : text("term ", j));
        }
        const bool distant = !basis_->any_origin && origin_ == point2{};
        throw rank_deficient(
            text("the fit has rank ", rank, " for its ", count_, " terms, and leaves open: ", list,
                 "; it needs more points, spread more widely, or a constraint",
                 distant ? ", or at map coordinates an origin among the points" : ""),
            static_cast<std::size_t>(rank), open);
    }

    /// @param root The cofactors are this times its transpose, in the terms' own units.
    [[nodiscard]] adjustment result(matrix x, const matrix& root) const {
        adjustment found;
        for (Index j = 0; j < count_; ++j) {
            found.coefficients.push_back(x(j, 0) /= unit(j));
        }
        const matrix fitted = product(design_, x);
        double squares = 0;
        Index weighed = 0;
        for (Index i = 0; i < fitted.rows(); ++i) {
            const double residual = fitted(i, 0) - (*points_)[static_cast<std::size_t>(i)].z;
            found.residuals.push_back(residual);
            squares += weight(i) * residual * residual;
            weighed += weight(i) > 0 ? 1 : 0;
        }
        assert(weighed >= root.cols());
        found.redundancy = static_cast<std::size_t>(weighed - root.cols());
        found.unit_weight_error = found.redundancy > 0
                                      ? std::sqrt(squares / static_cast<double>(found.redundancy))
                                      : no_height;
        const matrix cofactors = product(root, root.transpose());
        for (Index i = 0; i < count_; ++i) {
            std::vector<double>& row = found.cofactors.emplace_back();
            std::vector<double>& scaled = found.covariance.emplace_back();
            for (Index j = 0; j < count_; ++j) {
                row.push_back(cofactors(i, j) / (unit(i) * unit(j)));
                scaled.push_back(row.back() * found.unit_weight_error * found.unit_weight_error);
            }
            std::vector<double>& half = found.cofactor_root.emplace_back();
            for (Index k = 0; k < root.cols(); ++k) {
                half.push_back(root(i, k) / unit(i));
            }
        }
        return found;
    }

    const std::vector<point3>* points_;
    const std::vector<double>* weights_;
    const any_basis* basis_;
    point2 origin_;
    Index count_ = 0;
    std::vector<double> values_;  ///< Of the terms at the last place read.
    std::vector<double> units_;
    matrix design_;
};

}  // namespace fitting

EARTHWORK_INLINE std::pair<adjustment, point2> adjust_heights(
    const std::vector<point3>& points, const std::vector<double>& weights, const any_basis& terms,
    const least_squares_options& options) {
    fitting::check_heights(points, weights, options);
    const point2 fixed = options.through.empty() ? point2{} : to_point2(options.through[0]);
    const point2 origin = options.origin.value_or(
        terms.any_origin ? fitting::weighted_centroid(points, weights, fixed) : point2{});
    return {fitting::height_adjuster(points, weights, terms, origin).solve(options), origin};
}

}  // namespace earthwork::detail
