#pragma once

// Least cut and fill under convex constraints and balances, by sequential quadratic programming
// (SQP) with an l1 merit function (Nocedal and Wright, Numerical Optimization, ch. 18). The Hessian
// is an integral along the zero line. On flat ground it is singular and the volume has a kink, so
// the tangents of earlier steps are kept, as in a bundle method. Where a design lies on the ground
// along a whole part, the Hessian grows without bound and foretells nothing. If that stalls the
// steps, it is dropped, which leaves a proximal bundle method: slower, but sure on a convex
// problem.
//
// Every iterate keeps the constraints; only the balances may be out. The penalty on each balance is
// at least its multiplier, which makes a step a direction of descent for the merit function. The
// best iterate in balance is never lost.

#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/design/detail/sqp/sqp_step.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

class sqp_solver {
public:
    /// @param start Keeps the base's constraints. It need not balance.
    sqp_solver(const earth_problem& problem, earth_measure measure, std::vector<double> start,
               const execution& run)
        : problem_(&problem),
          measure_(measure),
          run_(&run),
          planner_(problem),
          now_(visit(std::move(start))),
          penalties_(problem.balances.size()) {}

    /// Nothing if no move from the start comes into balance.
    /// @throws infeasible_balance if it proves that no design does; cancelled
    [[nodiscard]] std::optional<earth_solution> solve() {
        for (int pass = 0; pass < passes; ++pass) {
            planner_.use_hessians(pass % 2 == 0);
            descend(pass < 2 ? 30 : 300);
            if (nearest_.residual < (pass == 0 ? close : acceptable)) {
                return nearest_;
            }
            if (!restore_balance() && !in_hand_) {
                break;
            }
        }
        return nearest_.residual < acceptable ? nearest_ : in_hand_;
    }

    /// Feasibility restoration: moves towards balance, whatever that does to the aim. False if it
    /// ends at a local minimum of the imbalance.
    /// @throws cancelled
    [[nodiscard]] bool restore_balance() {
        for (int round = 0, idle = 0; round < 100 && idle < 3 && !(now_.imbalance() < wanted);
             ++round) {
            report();
            const double before = now_.excess();
            const std::optional<sqp_step> step = planner_.restoring_step(now_);
            if (!step || !(step->drop > wanted * now_.price() * before) || !try_step(*step)) {
                break;
            }
            idle = now_.excess() < (1 - least_restoration) * before ? 0 : idle + 1;
        }
        if (!(now_.imbalance() < close)) {
            return false;
        }
        keep_in_hand(planner_.plan(now_));
        return true;
    }

    [[nodiscard]] const sqp_iterate& now() const { return now_; }

    /// The balances and the constraints that stop `restore_balance` where it is.
    [[nodiscard]] std::vector<constraint_label> obstacles() { return planner_.obstacles(now_); }

private:
    /// The residual at which it stops: rounding in the volumes allows little less.
    static constexpr double wanted = 1e-9;
    /// A residual, or a step in mean working heights, at which rounding may stall it.
    static constexpr double close = 1e-7;
    /// The largest residual of a design that has settled; see `plane_design`.
    static constexpr double acceptable = 1e-6;
    /// Armijo's share of the promised gain, which a step must make.
    static constexpr double sufficient_decrease = 1e-3;
    /// Of a step: halving gives up here.
    static constexpr double shortest_share = 1e-6;
    /// Of a step. Each correction costs a program, and a shorter step leaves the balance little.
    static constexpr double shortest_corrected = 0.1;
    /// Of a volume, as a share of its area times the size of the heights.
    static constexpr double rounding = 1e-15;
    /// A step that removes under this share of the imbalance is near its minimum.
    static constexpr double least_restoration = 1e-4;
    /// With the Hessians and without, in turn. The last two bear with slow progress.
    static constexpr int passes = 4;

    /// Steps until the residual is as small as wanted, or has not halved in `patience` steps.
    void descend(int patience) {
        double least = HUGE_VAL;
        for (int round = 0, idle = 0; round < 1000 && idle < (least < close ? 10 : patience);
             ++round) {
            report();
            const std::optional<sqp_step> step = planner_.plan(now_);
            if (now_.imbalance() < wanted) {
                keep_in_hand(step);
            }
            if (!step) {
                return;
            }
            const double residual = residual_of(*step);
            idle = residual < least / 2 ? 0 : idle + 1;
            least = idle == 0 ? residual : least;
            if (residual < nearest_.residual) {
                // So short a step needs no check, and squares the error.
                const bool last = step->length < (std::min)(close, 100 * residual);
                nearest_ = {last ? step->x : now_.x, step->binding, residual, now_.objective,
                            step->convex};
            }
            if (residual < wanted) {
                return;
            }
            try_step(*step);
        }
    }

    void report() const {
        const double done = std::clamp(std::log(nearest_.residual) / std::log(wanted), 0.0, 1.0);
        if (!may_go_on(*run_, {"design", done})) {
            throw cancelled();
        }
    }

    /// @param step From the present iterate, which is in balance.
    void keep_in_hand(const std::optional<sqp_step>& step) {
        if (!in_hand_ || now_.objective < in_hand_->objective) {
            in_hand_ = {.x = now_.x,
                        .binding = step ? step->binding : std::vector<constraint_label>{},
                        .residual = step ? residual_of(*step) : 1,
                        .objective = now_.objective,
                        .convex = step && step->convex};
            in_hand_->settled = in_hand_->residual < acceptable;
        }
    }

    [[nodiscard]] sqp_iterate visit(std::vector<double> x) const {
        assert(x.size() == problem_->base.size());
        std::vector<part_earthwork> parts = measure_(x);
        assert(parts.size() == problem_->parts.size());
        return {*problem_, std::move(x), std::move(parts)};
    }

    [[nodiscard]] double residual_of(const sqp_step& step) const {
        double gain = step.dual_residual * now_.depth + std::abs(step.drop);
        if (problem_->base.hessian.empty() && now_.objective >= 0) {
            gain = (std::min)(gain, now_.objective);  // No design moves less than nothing.
        }
        return (std::max)({gain / now_.worth, now_.imbalance(), step.residual});
    }

    /// The objective with a penalty on each imbalance, or while restoring the imbalance alone.
    [[nodiscard]] double merit(const sqp_iterate& at, bool restoring) const {
        double sum = restoring ? 0 : at.objective;
        for (std::size_t b = 0; b < penalties_.size(); ++b) {
            sum += (restoring ? now_.price() : penalties_[b]) * at.excesses[b];
        }
        return sum;
    }

    /// The second-order correction: a step that follows a curved balance leaves it, and would be
    /// refused for that alone (the Maratos effect).
    [[nodiscard]] sqp_iterate corrected(const sqp_iterate& next) {
        std::optional<sqp_step> back =
            next.imbalance() < wanted ? std::nullopt : planner_.restoring_step(next);
        return back ? visit(std::move(back->x)) : next;
    }

    /// True if it, or a share of it, was taken.
    bool try_step(const sqp_step& step) {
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
        if (!step.restoring) {
            planner_.learn(now_, step, next, taken);
        }
        // Tangents mend only a convex model.
        const bool by_halves = !step.convex || !problem_->prisms || step.restoring;
        for (double share = 0.5; by_halves && !taken && share > shortest_share; share /= 2) {
            if (!step.restoring && 2 * share >= shortest_corrected) {
                if (sqp_iterate back = corrected(next); gains(back, 2 * share)) {
                    now_ = std::move(back);
                    return true;
                }
            }
            for (std::size_t i = 0; i < next.x.size(); ++i) {
                next.x[i] = (now_.x[i] + next.x[i]) / 2;
            }
            next = visit(std::move(next.x));
            taken = gains(next, share);
        }
        if (taken) {
            now_ = std::move(next);
        }
        return taken;
    }

    const earth_problem* problem_;
    earth_measure measure_;
    const execution* run_;
    sqp_planner planner_;
    sqp_iterate now_;
    std::vector<double> penalties_;
    earth_solution nearest_{.residual = HUGE_VAL};  ///< The iterate of least residual.
    std::optional<earth_solution> in_hand_;         ///< Of those in balance, the one of least aim.
};

}  // namespace earthwork::detail
