#pragma once

// A convex quadratic program, by a primal-dual interior-point method with Mehrotra's predictor and
// corrector (Nocedal and Wright, Numerical Optimization, ch. 14 and 16). It minds neither a
// singular Hessian nor rows that are nearly parallel. It ends close to the limits that bind, and
// polishing, a last solve with those as equations, lands on them.
//
// No iterate has a negative slack, or a negative multiplier on a limit. The rows themselves need
// hold only at the end.

#include <earthwork/design/detail/qp/newton_system.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A point and how far it is from meeting the optimality conditions.
struct rated_point {
    primal_dual at{};
    double error = std::numeric_limits<double>::infinity();
};

/// The error under which a point counts as a solution: about the root of a double's precision,
/// which is what the iteration reaches on degenerate problems.
inline constexpr double qp_tolerance = 1e-8;

class interior_point {
public:
    /// The form must outlive it.
    interior_point(const standard_form& form, double row_regularisation)
        : form_(&form), system_(form, row_regularisation) {}

    /// The best point found. Its error stays large if the problem is infeasible or unbounded.
    /// @param enough An error at which to stop without polishing, or 0.
    [[nodiscard]] rated_point solve(double enough) {
        start();
        rated_point best;
        double polish_below = qp_tolerance;
        for (int round = 0, idle = 0;
             round < most_rounds && idle < (best.error < qp_tolerance ? 4 : 25); ++round) {
            const conditions now = conditions_at(at_);
            idle = now.error < 0.9 * best.error ? 0 : idle + 1;
            if (now.error < best.error) {
                best = {at_, now.error};
            }
            if (now.error < enough) {
                return best;
            }
            if (now.error < polish_below) {
                if (rated_point exact = polished(at_); exact.error < rounding) {
                    return exact;
                }
                polish_below = now.error / 100;
            }
            if (now.error < rounding / 100 || !advance(now)) {
                break;
            }
        }
        rated_point exact = polished(best.at);
        return exact.error < best.error ? exact : best;
    }

private:
    /// An error that sums of scaled terms can have from rounding alone.
    static constexpr double rounding = 1e-12;
    /// The share of the way to the first zero slack or multiplier that a step goes.
    static constexpr double to_boundary = 0.99;
    /// Far more than a problem with a solution takes.
    static constexpr int most_rounds = 150;

    /// The Lagrangian's gradient and the rows' values, both negated, and the worst fault in them.
    struct conditions {
        primal_dual right;
        double error = 0;
    };

    [[nodiscard]] bool is_limit(std::size_t r) const { return !form_->rows[r].equation; }

    void start() {
        at_ = {std::vector<double>(form_->size()), std::vector<double>(form_->rows.size())};
        slack_.assign(at_.y.size(), 0);
        double reach = 1;
        for (const standard_form::row& row : form_->rows) {
            reach = (std::max)(reach, row.equation ? std::abs(row.constant) : row.constant);
        }
        for (std::size_t r = 0; r < slack_.size(); ++r) {
            if (is_limit(r)) {
                slack_[r] = (std::max)(reach, -form_->rows[r].constant);
                at_.y[r] = reach * reach / slack_[r];
            }
        }
    }

    [[nodiscard]] conditions conditions_at(const primal_dual& p) const {
        conditions found{{std::vector<double>(p.x.size()), std::vector<double>(p.y.size())}};
        std::vector<double> sizes(p.x.size(), 1);
        const auto add = [&](std::size_t i, double term) {
            found.right.x[i] -= term;
            sizes[i] += std::abs(term);
        };
        const auto note = [&](double fault) {
            found.error = std::isnan(fault) ? std::numeric_limits<double>::infinity()
                                            : (std::max)(found.error, fault);
        };
        for (const auto& [i, j, value] : form_->hessian) {
            add(i, value * p.x[j]);
            add(j, i != j ? value * p.x[i] : 0);
        }
        for (std::size_t r = 0; r < p.y.size(); ++r) {
            const standard_form::row& row = form_->rows[r];
            for (const standard_form::term& t : form_->terms_of(row)) {
                add(t.variable, p.y[r] * t.derivative(p.x));
            }
            found.right.y[r] = -form_->value(row, p.x);
            const double room = found.right.y[r] / (1 + std::abs(row.constant));
            note(row.equation || room < 0 ? std::abs(room) : room * (std::min)(p.y[r], 1.0));
            note(row.equation ? 0 : -p.y[r]);
        }
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            add(i, form_->gradient[i]);
            note(std::abs(found.right.x[i]) / sizes[i]);
        }
        return found;
    }

    struct direction {
        primal_dual move;
        std::vector<double> slack;
        double length = std::numeric_limits<double>::infinity();  ///< To the first zero.
    };

    /// The Newton step after which each slack times its multiplier would be its target.
    [[nodiscard]] direction towards(primal_dual right, const std::vector<double>& targets) const {
        for (std::size_t r = 0; r < slack_.size(); ++r) {
            right.y[r] -= is_limit(r) ? targets[r] / at_.y[r] : 0;
        }
        direction d{system_.solve(right, 1), std::vector<double>(slack_.size())};
        for (std::size_t r = 0; r < slack_.size(); ++r) {
            if (is_limit(r)) {
                d.slack[r] = (targets[r] - slack_[r] * d.move.y[r]) / at_.y[r] - slack_[r];
                const double shrink = (std::max)(-d.slack[r] / slack_[r], -d.move.y[r] / at_.y[r]);
                d.length = shrink * d.length > 1 ? 1 / shrink : d.length;
            }
        }
        return d;
    }

    /// The sum of each slack times its multiplier, some way along a direction.
    [[nodiscard]] double gap_after(const direction& d, double length) const {
        double sum = 0;
        for (std::size_t r = 0; r < slack_.size(); ++r) {
            sum += (slack_[r] + length * d.slack[r]) * (at_.y[r] + length * d.move.y[r]);
        }
        return sum;
    }

    [[nodiscard]] bool advance(const conditions& now) {
        std::vector<double> ratios(slack_.size());
        double count = 0;
        for (std::size_t r = 0; r < ratios.size(); ++r) {
            assert(!(slack_[r] < 0) && !(is_limit(r) && at_.y[r] < 0));
            ratios[r] = is_limit(r) ? slack_[r] / at_.y[r] : 0;
            count += is_limit(r) ? 1 : 0;
        }
        if (!std::isfinite(now.error) || !system_.factorise(at_, ratios)) {
            return false;
        }
        std::vector<double> targets(slack_.size());
        direction d = towards(now.right, targets);
        if (count > 0) {
            const double gap = gap_after(d, 0);
            const double reached = (std::min)(d.length, 1.0);
            const double share = std::clamp(gap_after(d, reached) / gap, 0.01, 1.0);
            for (std::size_t r = 0; r < targets.size(); ++r) {
                targets[r] =
                    share * share * share * gap / count - reached * d.slack[r] * d.move.y[r];
            }
            d = towards(now.right, targets);
        }
        const double length = (std::min)(to_boundary * d.length, 1.0);
        move(at_, d.move, length);
        for (std::size_t r = 0; r < slack_.size(); ++r) {
            slack_[r] += length * d.slack[r];
        }
        return true;
    }

    static void move(primal_dual& p, const primal_dual& step, double length) {
        const auto along = [&](double from, double by) { return from + length * by; };
        std::ranges::transform(p.x, step.x, p.x.begin(), along);
        std::ranges::transform(p.y, step.y, p.y.begin(), along);
    }

    /// Guesses which limits bind, solves with those as equations, and mends the guess a few times.
    [[nodiscard]] rated_point polished(primal_dual p) {
        constexpr double loose = 1e100;  // A ratio so large that its row has no effect.
        rated_point best;
        std::vector<double> ratios(p.y.size());
        conditions now = conditions_at(p);
        for (int round = 0; round < 6 && best.error > rounding / 100; ++round) {
            const std::vector<double> before = ratios;
            for (std::size_t r = 0; r < ratios.size(); ++r) {
                ratios[r] = !is_limit(r) || p.y[r] > now.right.y[r] ? 0 : loose;
                p.y[r] = ratios[r] == 0 ? p.y[r] : 0;
            }
            const bool same = round > 0 && ratios == before && !form_->curved;
            if (!same && !system_.factorise(p, ratios)) {
                break;
            }
            move(p, system_.solve(conditions_at(p).right, 2), 1);
            now = conditions_at(p);
            if (now.error < best.error) {
                best = {p, now.error};
            } else if (same || !(now.error < 1)) {
                break;
            }
        }
        return best;
    }

    const standard_form* form_;
    newton_system system_;
    primal_dual at_;
    std::vector<double> slack_;
};

/// A row that binds enters the factors divided by its regularisation, and so does its rounding. Too
/// small a one therefore hides a direction in which the objective is nearly flat, and too large a
/// one cannot tell nearly parallel rows apart. The root of a double's precision serves most
/// problems, and the others are tried if the iteration stalls near a solution.
[[nodiscard]] inline rated_point best_point_of(const standard_form& form, double enough = 0) {
    // A larger error is that of a problem with no solution.
    constexpr double stalled = 1e-2;
    rated_point best;
    for (const double row_regularisation : {1e-8, 1e-10, 1e-6}) {
        rated_point found = interior_point(form, row_regularisation).solve(enough);
        if (found.error < best.error || best.at.x.empty()) {
            best = std::move(found);
        }
        if (best.error < (std::max)(enough, qp_tolerance / 10) || best.error > stalled) {
            break;
        }
    }
    return best;
}

}  // namespace earthwork::detail
