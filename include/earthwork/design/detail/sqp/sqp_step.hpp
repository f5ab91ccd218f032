#pragma once

// The quadratic subproblem of each step of `sqp_solver`. Each part's cut is an epigraph variable
// that rests on its tangents, and its fill is that plus a smooth net. If the balance would lift a
// cut off its tangents, that is, pay for digging, the cut is pinned to the newest one. A
// restoring step has every cut pinned, and only comes nearer to balance.
//
// The subproblem's constraints keep the order that `model_at` gives, by which multipliers are read.

#include <earthwork/design/detail/qp/refuse_clash.hpp>
#include <earthwork/design/detail/qp/solve_qp.hpp>
#include <earthwork/design/detail/sqp/part_model.hpp>
#include <earthwork/design/detail/sqp/sqp_iterate.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

struct sqp_step {
    std::vector<double> x{};
    std::vector<constraint_label> binding{};
    std::vector<double> balance_prices{};
    double drop = 0;           ///< In the objective, as the tangents promise it.
    double dual_residual = 0;  ///< The Lagrangian's gradient, summed without sign.
    double length = 0;         ///< In mean working heights.
    double residual = 0;
    bool convex = true;
    bool restoring = false;  ///< It only comes nearer to balance.
};

class sqp_planner {
public:
    explicit sqp_planner(const earth_problem& problem)
        : problem_(&problem), balance_prices_(problem.balances.size()) {
        for (const design_part& part : problem.parts) {
            assert(part.count <= part_parameters && part.first + part.count <= problem.base.size());
            models_.emplace_back(
                part, problem.cut_price + problem.fill_price > 0 ? first_damping : token_damping);
        }
    }

    /// Without them, the tangents alone model each cut that rests on them.
    void use_hessians(bool used) { hessians_used_ = used; }

    /// Nothing if no step meets the linearised balances, or rounding hides it.
    /// @throws infeasible_balance if the tangents prove that no design meets them.
    [[nodiscard]] std::optional<sqp_step> plan(const sqp_iterate& now) {
        pinned_.assign(models_.size(), false);
        for (int attempt = 0;; ++attempt) {
            const quadratic_program model = model_at(now);
            const std::optional<qp_solution> found = try_qp(model);
            if (found && !pin_floating_cuts(now, found->x)) {
                return step_to(now, model, *found);
            }
            // Between walls, the first model is a relaxation of the whole problem.
            if (!found && attempt == 0 && problem_->prisms && now.imbalance() > evident_imbalance) {
                if (const std::vector<constraint_label> clash = clash_of(model); !clash.empty()) {
                    refuse_clash(clash);
                }
            }
            if (!found && std::ranges::count(pinned_, false) == 0) {
                return std::nullopt;
            }
            if (!found || attempt == 3) {
                pinned_.assign(models_.size(), true);
            }
        }
    }

    /// Makes the linearised imbalance least, in a step of about the mean working height. Nothing if
    /// rounding hides it.
    [[nodiscard]] std::optional<sqp_step> restoring_step(const sqp_iterate& now) {
        const quadratic_program eased = restoring_model(now);
        const std::optional<qp_solution> found = try_qp(eased);
        if (!found) {
            return std::nullopt;
        }
        sqp_step step{
            .x = found->x, .drop = now.price() * now.excess(), .length = 1, .restoring = true};
        for (std::size_t i = now.x.size() + models_.size(); i < eased.size(); ++i) {
            step.drop -= now.price() * step.x[i];
        }
        step.x.resize(now.x.size());
        return step;
    }

    /// The balances and the constraints that keep a restoring step from balance.
    [[nodiscard]] std::vector<constraint_label> obstacles(const sqp_iterate& now) {
        pinned_.assign(models_.size(), true);
        std::vector<constraint_label> clash = clash_of(model_at(now));
        if (clash.empty()) {
            const quadratic_program eased = restoring_model(now);
            const std::optional<qp_solution> found = try_qp(eased);
            for (std::size_t i = 0; i < eased.constraints.size(); ++i) {
                const named_constraint& rule = eased.constraints[i];
                if (!rule.name.empty() && (!found || found->multipliers[i] != 0)) {
                    add_labels(clash, {{rule.name, rule.balance}});
                }
            }
        }
        return clash;
    }

    /// Takes in what was measured at the end of a step.
    void learn(const sqp_iterate& now, const sqp_step& step, const sqp_iterate& next, bool taken) {
        for (std::size_t j = 0; j < models_.size(); ++j) {
            const design_part& part = problem_->parts[j];
            part_model& model = models_[j];
            const part_model::tangent cut = model.tangent_at(now.x, now.parts[j].cut);
            const part_model::tangent fill = model.tangent_at(now.x, now.parts[j].fill);
            const double raised = model.floor_at(next.x, cut) - model.height_of(cut, next.x);
            const auto [of_cut, of_fill] = weights_of(part);
            double surprise =
                of_cut * (next.parts[j].cut.value - model.height_of(cut, next.x) - raised) +
                of_fill * (next.parts[j].fill.value - model.height_of(fill, next.x) - raised);
            double squares = 0;
            for (std::size_t a = 0; a < part.count; ++a) {
                const double move = next.x[part.first + a] - now.x[part.first + a];
                squares += move * move;
                for (std::size_t b = 0; b < part.count; ++b) {
                    surprise -= hessians_[j][a][b] * move *
                                (next.x[part.first + b] - now.x[part.first + b]) / 2;
                }
            }
            const double usual = now.price() / now.depth * part.area;
            const double noise =
                rounding * now.price() * part.area * (problem_->height + now.depth);
            const double easing = taken ? (std::min)(0.1, step.length) : 1;
            if (by_tangents(j)) {
                model.remember(cut, bundle_patience);
                model.remember(model.tangent_at(next.x, next.parts[j].cut), bundle_patience);
                continue;
            }
            model.damp(
                surprise > noise && squares > 0 ? 2 * surprise / (usual * squares) : -HUGE_VAL,
                easing);
            model.remember(taken ? cut : model.tangent_at(next.x, next.parts[j].cut),
                           static_cast<int>(part.count) + 1);
            if (taken) {
                model.forget_smooth(next.x, next.parts[j].cut);
            }
        }
    }

private:
    /// As a share of the usual curvature. Volumes need some, since their Hessian may be zero.
    static constexpr double first_damping = 1e-2;
    /// A sum of squares has a Hessian of its own, and needs next to none.
    static constexpr double token_damping = 1e-10;
    /// Of a difference of volumes, as a share of the area times the size of the heights.
    static constexpr double rounding = 1e-14;
    /// A cut this far above its tangents, in its unit, is beyond what `try_qp` lets a row be out.
    static constexpr double float_tolerance = 1e-9;
    /// Of the proximal term of a restoring step: enough to choose among equal moves.
    static constexpr double restoring_weight = 1e-3;
    /// Steps for which an idle tangent is kept, where tangents alone model a cut.
    static constexpr int bundle_patience = 20;
    /// Of the earthwork. A smaller imbalance may be rounding, and proves no clash.
    static constexpr double evident_imbalance = 1e-7;

    [[nodiscard]] bool by_tangents(std::size_t j) const { return !hessians_used_ && !pinned_[j]; }

    /// What a part's cut and fill cost, with the price of the balance.
    [[nodiscard]] std::pair<double, double> weights_of(const design_part& part) const {
        const double price = balance_prices_.empty() ? 0 : balance_prices_[part.balance];
        return {problem_->cut_price - problem_->loosening * price, problem_->fill_price + price};
    }

    /// The base's variables, then each part's cut; the balances, the base's constraints, and then
    /// each part's tangents, the newest last.
    [[nodiscard]] quadratic_program model_at(const sqp_iterate& now) {
        quadratic_program model = problem_->base;
        model.move_centre(now.x);
        model.units.assign(model.size(), now.depth);
        model.objective_unit = now.worth / static_cast<double>(models_.size());
        std::vector<named_constraint> balances;
        balances.reserve(problem_->balances.size());
        for (const balance_rule& rule : problem_->balances) {
            balances.push_back({.name = rule.name, .range = rule.range, .balance = true});
        }
        hessians_.clear();
        for (std::size_t j = 0; j < models_.size(); ++j) {
            const design_part& part = problem_->parts[j];
            const std::size_t cut = model.add_variable(now.parts[j].cut.value,
                                                       problem_->cut_price + problem_->fill_price,
                                                       part.area * now.depth);
            add_tangents(model, now, j, cut);
            const auto [of_cut, of_fill] = weights_of(part);
            const double curvature = now.price() / now.depth;
            hessians_.push_back(by_tangents(j) ? models_[j].proximal_term(curvature)
                                               : models_[j].damped_hessian(now.parts[j], of_cut,
                                                                           of_fill, curvature));
            for (std::size_t a = 0; a < part.count; ++a) {
                model.gradient[part.first + a] +=
                    problem_->fill_price *
                    (now.parts[j].fill.gradient[a] - now.parts[j].cut.gradient[a]);
                for (std::size_t b = 0; b <= a; ++b) {
                    model.hessian.push_back({part.first + a, part.first + b, hessians_[j][a][b]});
                }
            }
            if (!balances.empty()) {
                add_to_balance(balances[part.balance], now, j, cut);
            }
        }
        model.constraints.insert(model.constraints.begin(), balances.begin(), balances.end());
        return model;
    }

    void add_tangents(quadratic_program& model, const sqp_iterate& now, std::size_t j,
                      std::size_t cut) {
        const design_part& part = problem_->parts[j];
        const auto add = [&](const part_model::tangent& t) {
            named_constraint row{.range = {pinned_[j] ? 0 : -HUGE_VAL, 0}};
            row.terms.reserve(part.count + 1);
            row.terms.push_back({cut, -1});
            t.add_to(row, part.first, part.count);
            model.constraints.push_back(std::move(row));
        };
        if (!pinned_[j]) {
            std::ranges::for_each(models_[j].tangents(), add);
        }
        add(models_[j].tangent_at(now.x, now.parts[j].cut));
    }

    void add_to_balance(named_constraint& row, const sqp_iterate& now, std::size_t j,
                        std::size_t cut) const {
        const design_part& part = problem_->parts[j];
        double constant = now.parts[j].fill.value - now.parts[j].cut.value;
        for (std::size_t a = 0; a < part.count; ++a) {
            const double gradient = now.parts[j].fill.gradient[a] - now.parts[j].cut.gradient[a];
            constant -= gradient * now.x[part.first + a];
            // Neighbouring parts share parameters, so any term for this one is among the last few.
            const auto same =
                std::find_if(row.terms.rbegin(), row.terms.rend(),
                             [&](const linear_term& t) { return t.variable <= part.first + a; });
            if (same != row.terms.rend() && same->variable == part.first + a) {
                same->weight += gradient;
            } else {
                row.terms.push_back({part.first + a, gradient});
            }
        }
        if (problem_->loosening != 1) {
            row.terms.push_back({cut, 1 - problem_->loosening});
        }
        row.range = {row.range.low - constant, row.range.high - constant};
    }

    /// True if there were any.
    [[nodiscard]] bool pin_floating_cuts(const sqp_iterate& now, const std::vector<double>& x) {
        bool any = false;
        for (std::size_t j = 0; j < models_.size() && problem_->loosening != 1; ++j) {
            const double floor =
                models_[j].floor_at(x, models_[j].tangent_at(now.x, now.parts[j].cut));
            if (!pinned_[j] && x[now.x.size() + j] - floor >
                                   float_tolerance * problem_->parts[j].area * now.depth) {
                pinned_[j] = true;
                any = true;
            }
        }
        return any;
    }

    [[nodiscard]] sqp_step step_to(const sqp_iterate& now, const quadratic_program& model,
                                   const qp_solution& found) {
        std::copy_n(found.multipliers.begin(), balance_prices_.size(), balance_prices_.begin());
        sqp_step step{.x = found.x,
                      .binding = binding_of(model.constraints, found.multipliers),
                      .balance_prices = balance_prices_,
                      .residual = found.residual};
        const std::vector<double> gradient = model.gradient_at(found.x);
        for (std::size_t i = 0; i < model.size(); ++i) {
            step.drop -= model.gradient[i] * (found.x[i] - model.centre[i]);
            step.dual_residual += std::abs(gradient[i] - model.gradient[i]);
        }
        step.x.resize(now.x.size());
        for (std::size_t i = 0; i < now.x.size(); ++i) {
            step.length = (std::max)(step.length, std::abs(step.x[i] - now.x[i]) / now.depth);
        }
        std::size_t row = balance_prices_.size() + problem_->base.constraints.size();
        for (std::size_t j = 0; j < models_.size(); ++j, ++row) {
            for (part_model::tangent& t : models_[j].tangents()) {
                t.idle = !pinned_[j] && found.multipliers[row++] != 0 ? 0 : t.idle + 1;
            }
            const auto [of_cut, of_fill] = weights_of(problem_->parts[j]);
            step.convex =
                step.convex && !pinned_[j] && (problem_->prisms || (of_cut >= 0 && of_fill >= 0));
        }
        assert(row == model.constraints.size());
        return step;
    }

    /// The pinned model with a slack either way on each balance, whose sum is the objective.
    [[nodiscard]] quadratic_program restoring_model(const sqp_iterate& now) {
        pinned_.assign(models_.size(), true);
        quadratic_program eased = model_at(now);
        std::ranges::fill(eased.gradient, 0.0);
        eased.hessian.clear();
        for (const design_part& part : problem_->parts) {
            for (std::size_t i = part.first; i < part.first + part.count; ++i) {
                eased.hessian.push_back(
                    {i, i, restoring_weight * now.price() / now.depth * part.area});
            }
        }
        const double unit = now.area * now.depth / static_cast<double>(now.excesses.size());
        for (std::size_t b = 0; b < now.excesses.size(); ++b) {
            for (const double sign : {1.0, -1.0}) {
                const std::size_t slack = eased.add_variable(0, now.price(), unit);
                eased.constraints[b].terms.push_back({slack, sign});
                eased.constraints.push_back({{}, {{slack, 1}}, {.low = 0}});
            }
        }
        return eased;
    }

    const earth_problem* problem_;
    std::vector<part_model> models_;
    std::vector<part_matrix> hessians_;  ///< Of the last model.
    std::vector<bool> pinned_;
    std::vector<double> balance_prices_;
    bool hessians_used_ = true;
};

}  // namespace earthwork::detail
