#pragma once

// A primal-dual interior-point method for cones, from an infeasible start: Nesterov-Todd scaling
// (1997), Mehrotra's predictor and corrector (1992), and Gondzio's correctors for centrality
// (1996). The side of the amounts and the side of the prices each take the longest step that they
// can.
//
// Every slack and multiplier stays strictly inside its cone. A step of length a takes the share a
// off what that side's equations lack. Once the products are small enough for the gap they are held
// there, so that the equations can catch up while the matrix is still well conditioned.

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/design/detail/cone/rule_set.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace earthwork::detail::cone {

class path_follower {
public:
    explicit path_follower(const program& problem)
        : problem_(&problem),
          system_(problem),
          u_(starts_of(problem)),
          rows_(problem.rows, system_, u_),
          cones_(problem.cones, system_, u_) {
        restart(nullptr);
    }

    /// A warm start is a mean of the earlier iterate and the cold one (Skajaa, Andersen and Ye,
    /// 2013).
    void restart(const iterate* earlier) {
        constexpr double warmth = 0.999;
        system_.reset_regularisation();
        u_ = starts_of(*problem_);
        each_set([&](auto& set) { set.start(u_, problem_->first_product); });
        if (earlier == nullptr) {
            return;
        }
        rows_.approach(earlier->rows, warmth);
        cones_.approach(earlier->cones, warmth);
        for (std::uint32_t i = 0; i < u_.size(); ++i) {
            u_[i] += system_.is_free(i) ? warmth * (earlier->u[i] - u_[i]) : 0;
        }
    }

    [[nodiscard]] outcome solve(double gap, function_ref<void(double)> tell) {
        outcome found;
        if ((std::max)(rows_.held_breach(), cones_.held_breach()) > breach_tolerance) {
            return found;
        }
        double first_error = 0;
        std::array least{HUGE_VAL, HUGE_VAL, HUGE_VAL};
        for (std::size_t idle = 0; idle < most_idle; ++found.iterations) {
            const standing now = measure();
            found.cost = now.objective.primal;
            found.lower_bound = now.objective.dual - reach * now.largest * now.dual_error;
            found.product = now.products / count();
            const double allowed = gap * (std::max)(std::abs(found.cost), problem_->negligible);
            // In multiples of what each may be.
            const double error = (std::max)({(found.cost - found.lower_bound) / allowed,
                                             now.products / allowed, now.breach / breach_tolerance,
                                             now.imbalance / (imbalance_share * allowed)});
            const bool finite = std::isfinite(now.products + found.cost + found.lower_bound);
            found.feasible = finite && now.breach <= breach_tolerance &&
                             now.imbalance <= imbalance_share * allowed;
            // A change too small to count as an error must still be answered, by one step.
            if ((error <= 1 && found.iterations > 0) || found.iterations == most_iterations ||
                !finite) {
                break;
            }
            // The first two only fall, while the gap may long rise.
            const std::array left{now.breach / breach_tolerance,
                                  now.imbalance / (imbalance_share * allowed), error};
            ++idle;
            for (std::size_t k = 0; k < left.size(); ++k) {
                if (left[k] > 1 && left[k] < 0.9 * least[k]) {
                    least[k] = left[k];
                    idle = 0;
                }
            }
            first_error = found.iterations == 0 ? error : first_error;
            tell(first_error > 1 ? 1 - std::log(least.back()) / std::log(first_error) : 0);
            if (!step(found.product, held_share * allowed / count())) {
                break;
            }
        }
        return found;
    }

    [[nodiscard]] iterate point() const { return {u_, rows_.pairs(), cones_.pairs()}; }

private:
    static constexpr std::size_t most_iterations = 300;
    static constexpr std::size_t most_idle = 15;  ///< Iterations in a row that gain under a tenth.
    static constexpr double reach = 100;          ///< See `outcome::lower_bound`.
    /// Of the gap: what the equations may lack, and where the products are held.
    static constexpr double imbalance_share = 1e-2;
    static constexpr double held_share = 0.3;

    [[nodiscard]] static std::vector<double> starts_of(const program& problem) {
        std::vector<double> u;
        u.reserve(problem.unknowns.size());
        for (const unknown& one : problem.unknowns) {
            u.push_back(one.start);
        }
        return u;
    }

    template <class Work>
    void each_set(const Work& work) {
        work(rows_);
        work(cones_);
    }

    [[nodiscard]] double count() const {
        return static_cast<double>((std::max)(rows_.size() + cones_.size(), std::size_t{1}));
    }

    [[nodiscard]] standing measure() {
        standing now{.objective = {problem_->fixed_cost, problem_->fixed_cost}};
        lack_.clear();
        for (const unknown& one : problem_->unknowns) {
            lack_.push_back(one.cost);
        }
        for (const coupling& entry : problem_->couplings) {
            lack_[entry.price] += entry.weight * u_[entry.amount];
            lack_[entry.amount] -= entry.weight * u_[entry.price];
        }
        each_set([&](auto& set) { set.measure(u_, lack_, now); });
        for (std::size_t i = 0; i < u_.size(); ++i) {
            const unknown& one = problem_->unknowns[i];
            if (one.price) {
                now.objective.dual -= one.cost * u_[i];
                now.imbalance += std::abs(lack_[i]);
                continue;
            }
            now.objective.primal += one.cost * u_[i];
            now.largest = (std::max)(now.largest, std::abs(u_[i]));
            now.objective.dual += one.held ? lack_[i] * u_[i] : 0;
            now.dual_error += one.held ? 0 : std::abs(lack_[i]);
        }
        return now;
    }

    /// Solves for the rules' aims. Returns the longest step, which may be far above 1.
    [[nodiscard]] sides direction(bool refine) {
        step_.resize(lack_.size());
        std::ranges::transform(lack_, step_.begin(), [](double value) { return -value; });
        each_set([&](auto& set) { set.add_right_side(step_); });
        system_.solve(step_, refine);
        sides rate{0.5, 0.5};
        each_set([&](auto& set) { set.follow(step_, rate); });
        return {1 / rate.primal, 1 / rate.dual};
    }

    [[nodiscard]] static sides shortened(sides longest, double share, double more = 0) {
        return {(std::min)(share * longest.primal + more, 1.0),
                (std::min)(share * longest.dual + more, 1.0)};
    }

    [[nodiscard]] bool step(double product, double least_product) {
        constexpr double to_edge = 0.95;  // Of the longest step.
        constexpr int most_correctors = 2;
        constexpr double wider = 0.3;           // What a corrector tries to add to the step.
        constexpr double refined_below = 1e-5;  // Of the first product.
        system_.clear();
        each_set([&](auto& set) { set.fold(system_); });
        if (!system_.factorise()) {
            return false;
        }
        const sides affine = shortened(direction(false), 1);
        const double left =
            (rows_.products_after(affine) + cones_.products_after(affine)) / (count() * product);
        const double wanted = std::pow(std::clamp(left, 0.0, 1.0), 3) * product;
        const double target = (std::max)(wanted, (std::min)(least_product, product));
        // The predictor's error says nothing of a step that keeps the products where they are.
        const double trust = product < 2 * least_product ? 0 : 1;
        each_set([&](auto& set) { set.aim_at(target, trust); });
        const bool refine = product < refined_below * problem_->first_product;
        sides length = shortened(direction(refine), to_edge);

        for (int k = 0; k < most_correctors && (std::min)(length.primal, length.dual) < 0.8; ++k) {
            std::vector<double> kept = step_;
            each_set([&](auto& set) { set.aim_wider(shortened(length, 1, wider), target); });
            const sides longer = shortened(direction(refine), to_edge);
            if (longer.primal * longer.dual < length.primal * length.dual) {
                each_set([](auto& set) { set.restore(); });
                step_.swap(kept);
                break;
            }
            length = longer;
        }
        each_set([&](auto& set) { set.advance(u_, step_, length); });
        for (std::size_t i = 0; i < u_.size(); ++i) {
            u_[i] += (problem_->unknowns[i].price ? length.dual : length.primal) * step_[i];
        }
        return true;
    }

    const program* problem_;
    reduced_system system_;
    std::vector<double> u_;
    rule_set<1> rows_;
    rule_set<3> cones_;
    std::vector<double> lack_;  ///< Of each unknown's equation.
    std::vector<double> step_;
};

}  // namespace earthwork::detail::cone
