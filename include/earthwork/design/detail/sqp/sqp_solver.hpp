#pragma once

// Least cut and fill under convex constraints and balances, by sequential quadratic programming
// (SQP) with an l1 merit function (Nocedal and Wright, Numerical Optimization, ch. 18). The Hessian
// is an integral along the zero line. On flat ground it is singular and the volume has a kink, so
// the tangents of earlier steps are kept, as in a bundle method.
//
// Every iterate keeps the constraints; only the balances may be out. The penalty on each balance is
// at least its multiplier, which makes a step a direction of descent for the merit function.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/design/detail/sqp/sqp_step.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

class sqp_solver {
public:
    /// @param start Keeps the base's constraints. It need not balance.
    sqp_solver(const earth_problem& problem, earth_measure measure, std::vector<double> start)
        : problem_(&problem),
          measure_(measure),
          planner_(problem),
          now_(visit(std::move(start))),
          penalties_(problem.balances.size()) {}

    /// @throws infeasible, not_converged, cancelled
    [[nodiscard]] earth_solution solve(const execution& run) {
        earth_solution best{.residual = HUGE_VAL};
        for (int round = 0, idle = 0; round < 1000 && idle < (best.residual < close ? 10 : 100);
             ++round) {
            const double done = std::clamp(std::log(best.residual) / std::log(wanted), 0.0, 1.0);
            if (!may_go_on(run, {"design", done})) {
                throw cancelled();
            }
            const sqp_step step = planner_.plan(now_);
            const double residual = step.restoring ? HUGE_VAL : residual_of(step);
            idle = residual < best.residual / 2 ? 0 : idle + 1;
            if (residual < best.residual) {
                // So short a step needs no check, and squares the error.
                const bool last = step.length < (std::min)(close, 100 * residual);
                best = {last ? step.x : now_.x, step.binding, residual, now_.objective,
                        step.convex};
            }
            if (residual < wanted) {
                return best;
            }
            try_step(step);
        }
        if (!(best.residual < acceptable)) {
            throw not_converged(text("the design did not settle: its residual is ", best.residual));
        }
        return best;
    }

private:
    /// The residual at which it stops: rounding in the volumes allows little less.
    static constexpr double wanted = 1e-9;
    /// A residual, or a step in mean working heights, at which rounding may stall it.
    static constexpr double close = 1e-7;
    /// The largest residual that a result may have; see `plane_design`.
    static constexpr double acceptable = 1e-6;
    /// Armijo's share of the promised gain, which a step must make.
    static constexpr double sufficient_decrease = 1e-3;
    /// Of a step: halving gives up here.
    static constexpr double shortest_share = 1e-6;
    /// Of a volume, as a share of its area times the size of the heights.
    static constexpr double rounding = 1e-15;

    [[nodiscard]] sqp_iterate visit(std::vector<double> x) const {
        assert(x.size() == problem_->base.size());
        std::vector<part_earthwork> parts = measure_(x);
        assert(parts.size() == problem_->parts.size());
        return {*problem_, std::move(x), std::move(parts)};
    }

    [[nodiscard]] double imbalance() const {
        double sum = 0;
        for (const double excess : now_.excesses) {
            sum += excess;
        }
        return sum / (now_.area * now_.depth);
    }

    [[nodiscard]] double residual_of(const sqp_step& step) const {
        double gain = step.dual_residual * now_.depth + std::abs(step.drop);
        if (problem_->base.hessian.empty() && now_.objective >= 0) {
            gain = (std::min)(gain, now_.objective);  // No design moves less than nothing.
        }
        return (std::max)({gain / now_.worth, imbalance(), step.residual});
    }

    /// The objective with a penalty on each imbalance, or while restoring the imbalance alone.
    [[nodiscard]] double merit(const sqp_iterate& at, bool restoring) const {
        double sum = restoring ? 0 : at.objective;
        for (std::size_t b = 0; b < penalties_.size(); ++b) {
            sum += (restoring ? now_.price() : penalties_[b]) * at.excesses[b];
        }
        return sum;
    }

    void try_step(const sqp_step& step) {
        double promised = step.drop;
        double dearest = now_.price();
        for (std::size_t b = 0; b < penalties_.size() && !step.restoring; ++b) {
            const double needed = 1.5 * std::abs(step.balance_prices[b]) + 0.01 * now_.price();
            penalties_[b] = (std::max)(needed, (penalties_[b] + needed) / 2);
            assert(!(penalties_[b] < std::abs(step.balance_prices[b])));
            promised += penalties_[b] * now_.excesses[b];
            dearest = (std::max)(dearest, penalties_[b]);
        }
        const double noise = rounding * dearest * now_.area * (problem_->height + 10 * now_.depth);
        const auto gains = [&](const sqp_iterate& next, double share) {
            return merit(now_, step.restoring) - merit(next, step.restoring) >=
                   sufficient_decrease * share * promised - noise;
        };
        sqp_iterate next = visit(step.x);
        bool taken = gains(next, 1);
        planner_.learn(now_, step, next, taken);
        // Tangents mend only a convex model.
        const bool by_halves = !step.convex || !problem_->prisms || step.restoring;
        for (double share = 0.5; by_halves && !taken && share > shortest_share; share /= 2) {
            for (std::size_t i = 0; i < next.x.size(); ++i) {
                next.x[i] = (now_.x[i] + next.x[i]) / 2;
            }
            next = visit(std::move(next.x));
            taken = gains(next, share);
        }
        if (taken) {
            now_ = std::move(next);
        }
    }

    const earth_problem* problem_;
    earth_measure measure_;
    sqp_planner planner_;
    sqp_iterate now_;
    std::vector<double> penalties_;
};

/// What a result says when `earth_solution::convex` is false.
[[nodiscard]] inline warning only_locally_best() {
    return {
        "the constraints let the soil balance only by moving more of it than they otherwise need; "
        "the design beats all near it, but is not proven the best of all"};
}

}  // namespace earthwork::detail
