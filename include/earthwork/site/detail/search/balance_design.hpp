#pragma once

// Brings a design into balance by the least move. Newton's method does that in a few steps while
// the shortfall is smooth. A side slope that clears a ridge makes it steep, or makes it jump; so
// once two designs lie on either side of the balance, a slow step hands over to the secant method
// between them, with bisection as a safeguard (Dekker's method). A terrace whose volume jumps
// across the balance is held, and the others go on.
//
// The constraints are convex, so after the first step every design tried keeps them.

#include <earthwork/site/detail/search/design_trials.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The parameters a share of the way from one design to another.
[[nodiscard]] inline std::vector<double> between(const std::vector<double>& from,
                                                 std::vector<double> to, double share) {
    for (std::size_t i = 0; i < from.size(); ++i) {
        to[i] = std::lerp(from[i], to[i], share);
    }
    return to;
}

/// How hard to try for the balance.
struct balancing_budget {
    double tolerance;  ///< Of the earthwork.
    int measures;      ///< The most designs to measure.
};

/// For a design to report. The tolerance is the residual at which `sqp_solver` stops.
inline constexpr balancing_budget exact_balance{1e-9, 120};
/// For a step of a search, which is cheaper to give up than to save.
inline constexpr balancing_budget rough_balance{1e-5, 6};

/// A level at which a terrace's shortfall of soil jumps.
struct volume_jump {
    std::size_t zone = 0;
    double level = 0;
    double volume = 0;
    double reach = 0;  ///< Of its slopes, on the side of the jump where they run further.
    point2 reach_place{};
};

/// The design that came nearest to the balance.
struct balanced_design {
    design_trial trial;
    bool balances = false;
    std::optional<volume_jump> jump{};  ///< The first that the balance fell into.
};

class design_balancer {
public:
    design_balancer(const design_trials& trials, balancing_budget budget)
        : trials_(&trials), budget_(budget) {}

    /// @throws infeasible if the constraints clash among themselves.
    [[nodiscard]] balanced_design solve(std::vector<double> x) && {
        design_trial first = measure(std::move(x));
        while (!keeps_constraints(first) && !spent()) {
            first = measure(newton_step(first));
        }
        double radius = 4 * first.typical_height();
        design_trial now = std::move(first);
        std::optional<design_trial> across;  // The latest on the other side of the balance.
        while (!balances(now) && !spent()) {
            std::vector<double> to = newton_step(now);
            const double move = distance(now.x(), to);
            if (move <= no_move * now.typical_height() && !across) {
                break;
            }
            design_trial next = measure(between(now.x(), to, (std::min)(radius / move, 1.0)));
            radius *= 2;
            learn_gain(now.shortfall, next.shortfall);
            const double left = trials_->imbalance(next) / trials_->imbalance(now);
            if (left < 0) {
                across = std::move(now);
            }
            now = std::move(next);
            if (across && !(std::abs(left) < quick) && !balances(now)) {
                now = close_in(std::move(*across), std::move(now));
                across.reset();
            }
        }
        const bool done = balances(now) && keeps_constraints(now);
        return {std::move(now), done, jump_};
    }

private:
    /// Of the typical height: well above what the quadratic programs leave.
    static constexpr double constraint_tolerance = 1e-7;
    /// Of the typical height: too small a move to change the balance by its tolerance.
    static constexpr double no_move = 1e-10;
    /// Of the imbalance: the most that a step of Newton's method leaves on smooth ground.
    static constexpr double quick = 0.25;
    /// A shortfall this many times steeper than its area accounts for has jumped.
    static constexpr double sheer = 1e4;

    [[nodiscard]] bool spent() const { return measured_ >= budget_.measures; }

    [[nodiscard]] design_trial measure(std::vector<double> x) {
        ++measured_;
        return trials_->measure(std::move(x), sides_);
    }

    [[nodiscard]] bool balances(const design_trial& trial) const {
        return std::abs(trials_->imbalance(trial)) <= budget_.tolerance * trial.typical_volume();
    }

    [[nodiscard]] bool keeps_constraints(const design_trial& trial) const {
        const double slack = constraint_tolerance * trial.typical_height();
        return std::ranges::all_of(trials_->space().constraints, [&](const named_constraint& rule) {
            double weight = 0;
            for (const linear_term& term : rule.terms) {
                weight += std::abs(term.weight);
            }
            return rule.violation(trial.x()) <= slack * weight;
        });
    }

    /// The largest move of a parameter.
    [[nodiscard]] static double distance(const std::vector<double>& from,
                                         const std::vector<double>& to) {
        double most = 0;
        for (std::size_t i = 0; i < from.size(); ++i) {
            most = (std::max)(most, std::abs(to[i] - from[i]));
        }
        return most;
    }

    /// The gradients leave out that topsoil follows a slope's toe, so a terrace's is out by a few
    /// parts in a hundred. The trapezoidal rule over the last step tells by how much.
    void learn_gain(const tangent& from, const tangent& to) {
        const double expected = (from(to.at) - from.value + to.value - to(from.at)) / 2;
        const double gain = (to.value - from.value) / expected;
        gain_ = std::abs(gain - 1) < quick && !trials_->space().reach ? gain : 1;
    }

    /// The nearest design that balances to first order, or failing that comes closest.
    [[nodiscard]] std::vector<double> newton_step(const design_trial& from) const {
        // Of the typical height: a step's scale, so that the last ones keep their digits.
        constexpr double step_unit = 0.01;
        // Of a zone's area. One that lies in unfit soil has no gradient, yet can move out of it.
        constexpr double least_gradient = 1e-3;
        // Beside the imbalance, the length of the move only breaks ties.
        constexpr double tie_break = 1e-6;
        const double height = from.typical_height();
        const double area = from.works.soil.total.area;
        std::vector<double> weights = trials_->area_shares(from);
        quadratic_program nearest = trials_->moves_from(from, step_unit * height);
        tangent shortfall = from.shortfall;
        for (std::size_t i = 0; i < weights.size(); i += trials_->space().per_plane()) {
            shortfall.gradient[i] =
                (std::max)(gain_ * shortfall.gradient[i], least_gradient * weights[i] * area);
        }
        nearest.constraints.back() = tangent_within(shortfall, trials_->allowed(from));
        nearest.constraints.insert(nearest.constraints.begin(), held_.begin(), held_.end());
        add_proximal_term(nearest, weights);
        if (std::optional<qp_solution> found = try_qp(nearest)) {
            return std::move(found->x);
        }
        std::ranges::fill(nearest.units, height);
        for (hessian_entry& entry : nearest.hessian) {
            entry.value *= tie_break / height;
        }
        for (const double sign : {1.0, -1.0}) {
            const std::size_t unmet = nearest.add_variable(0, 1, height);
            nearest.constraints.back().terms.push_back({unmet, sign * area});
            nearest.constraints.insert(nearest.constraints.begin(), {{}, {{unmet, 1}}, {.low = 0}});
        }
        std::vector<double> x = solve_qp(nearest).x;
        x.resize(weights.size());
        return x;
    }

    /// The best design between two on either side of the balance.
    [[nodiscard]] design_trial close_in(design_trial other, design_trial latest) {
        const auto off = [&](const design_trial& trial) { return trials_->imbalance(trial); };
        double secant = off(latest) / (off(latest) - off(other));  // A share of the way to `other`.
        while (!balances(latest) && !spent()) {
            const double width = distance(latest.x(), other.x());
            if (std::abs(off(latest) - off(other)) > sheer * width * latest.works.soil.total.area) {
                hold_jump(other, latest);
                break;
            }
            design_trial next = measure(between(latest.x(), other.x(), secant));
            const double before = off(latest);
            const double now = off(next);
            if (now * before < 0) {
                other = std::move(latest);
                secant = now / (now - before);
            } else {
                secant = secant * now / (before - now) / (1 - secant);
            }
            const bool gaining = std::abs(now) < std::abs(before) / 2 && secant > 0 && secant < 1;
            secant = gaining ? secant : 0.5;
            latest = std::move(next);
        }
        design_trial& best = std::abs(off(other)) < std::abs(off(latest)) ? other : latest;
        if (!held_.empty()) {
            const double level = best.x()[held_.back().terms[0].variable];
            held_.back().range = {level, level};
        }
        return std::move(best);
    }

    void hold_jump(const design_trial& one, const design_trial& across) {
        std::vector<double> changes(one.works.parcels.size());
        for (const auto& [trial, sign] : {std::pair(&one, 1.0), {&across, -1.0}}) {
            for (const site_portion& portion : trial->works.portions) {
                const volumes own = volumes_of_portion(portion);
                changes[portion.zone] +=
                    sign * (own.fill / trials_->job().loosening - own.cut + portion.sum.unfit);
            }
        }
        const auto most = std::ranges::max_element(changes, {}, [](double v) { return v * v; });
        const auto zone = static_cast<std::size_t>(most - changes.begin());
        held_.push_back({{}, {{zone * trials_->space().per_plane(), 1}}});
        if (!jump_ && one.works.grading) {
            const graded_pad& here = one.works.grading->pads[zone];
            const graded_pad& there = across.works.grading->pads[zone];
            const graded_pad& longer = here.reach > there.reach ? here : there;
            jump_ = {zone, one.x()[zone], std::abs(*most), longer.reach, longer.reach_place};
        }
    }

    const design_trials* trials_;
    balancing_budget budget_;
    int measured_ = 0;
    double gain_ = 1;
    open_side_rates sides_;
    std::vector<named_constraint> held_;  ///< The levels of terraces that stand at a jump.
    std::optional<volume_jump> jump_;
};

[[nodiscard]] inline balanced_design balance_design(const design_trials& trials,
                                                    std::vector<double> x,
                                                    balancing_budget budget = exact_balance) {
    return design_balancer(trials, budget).solve(std::move(x));
}

/// An appraised design near `x`, or nothing if none there balances and can be built.
[[nodiscard]] inline std::optional<design_trial> try_design(
    const design_trials& trials, std::vector<double> x, balancing_budget budget = exact_balance) {
    std::optional<design_trial> trial;
    trials.attempt([&] {
        if (balanced_design found = balance_design(trials, std::move(x), budget); found.balances) {
            trials.appraise(found.trial);
            trial = std::move(found.trial);
        }
    });
    return trial;
}

}  // namespace earthwork::detail
