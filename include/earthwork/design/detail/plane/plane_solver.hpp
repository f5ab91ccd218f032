#pragma once

// The best plane, in three parameters. Least squares under the constraints is one quadratic program
// on the ground's moments. Balance then lifts that plane, if no constraint holds its height;
// otherwise, and for least volume, `sqp_solver` goes on from it. Each convex part of the allowed
// planes is solved by itself.

#include <earthwork/design/detail/ground/pad_earthwork.hpp>
#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/detail/plane/plane_space.hpp>
#include <earthwork/design/detail/sqp/solve_earth.hpp>

#include <algorithm>
#include <cmath>
#include <exception>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

struct plane_choice {
    plane best;
    earth_solution evidence;
};

/// Finds the plane that some options ask for.
class plane_solver {
public:
    /// @param squares The central moments of what least squares fits.
    plane_solver(const pad_ground& ground, const ground_moments& squares,
                 const plane_options& options)
        : ground_(ground),
          squares_(squares),
          options_(&options),
          reach_(std::sqrt((ground.moments.xx + ground.moments.yy) / ground.moments.weight)) {}

    /// @throws infeasible, naming what clashes in each convex part.
    [[nodiscard]] plane_choice solve() const {
        std::optional<plane_choice> best;
        std::vector<constraint_label> clash;
        bool convex = true;
        double unsettled = 0;  // The largest residual of a part that did not settle.
        std::exception_ptr failure;
        for (const design_space& space : plane_spaces(*options_, ground_.centroid(), reach_)) {
            try {
                plane_choice found = solve_in(space);
                add_labels(found.evidence.binding, space.using_up_slope);
                convex = convex && found.evidence.convex;
                unsettled =
                    (std::max)(unsettled, found.evidence.settled ? 0 : found.evidence.residual);
                if (!best || found.evidence.objective < best->evidence.objective) {
                    best = std::move(found);
                }
            } catch (const balance_not_found& refusal) {
                convex = false;
                add_clash(clash, refusal, space);
            } catch (const infeasible& refusal) {
                add_clash(clash, refusal, space);
            } catch (const not_converged&) {
                unsettled = 1;
                failure = std::current_exception();
            }
        }
        if (!best && failure) {
            std::rethrow_exception(failure);
        }
        if (!best) {
            refuse_clash(clash);
        }
        best->evidence.convex = convex;
        best->evidence.settled = unsettled == 0;
        best->evidence.residual = (std::max)(best->evidence.residual, unsettled);
        return std::move(*best);
    }

private:
    static void add_clash(std::vector<constraint_label>& clash, const infeasible& refusal,
                          const design_space& space) {
        for (const std::string& name : refusal.constraints()) {
            add_labels(clash, {{name, name == balance_label().name}});
        }
        if (is_among("max_slope", clash)) {
            add_labels(clash, space.using_up_slope);
        }
    }

    [[nodiscard]] plane_choice solve_in(const design_space& space) const {
        const quadratic_program squares = least_squares(space);
        if (options_->aim == plane_aim::volume) {
            return solve_by_sqp(space, space.as_qp(), start_from(squares));
        }
        const std::optional<qp_solution> solved = try_qp(squares);
        if (!solved) {
            return solve_by_sqp(space, squares, start_from(squares));
        }
        const qp_solution& fitted = *solved;
        plane_choice fit{space.planes(fitted.x)[0],
                         {fitted.x, binding_of(squares.constraints, fitted.multipliers),
                          fitted.residual, squares.objective(fitted.x)}};
        if (!options_->balance) {
            return fit;
        }
        if (options_->aim == plane_aim::squares && !holds_height(space, fitted.multipliers)) {
            plane_choice raised = lifted(std::move(fit));
            const std::vector<double> x = space.parameters({&raised.best, 1});
            raised.evidence.objective = squares.objective(x);
            if (std::ranges::all_of(space.constraints, [&](const named_constraint& rule) {
                    return !sets_height(rule) || rule.violation(x) == 0;
                })) {
                return raised;
            }
        }
        return solve_by_sqp(space, squares, fitted.x);
    }

    [[nodiscard]] static bool sets_height(const named_constraint& rule) {
        return rule.terms.front().variable == 0;
    }

    [[nodiscard]] bool holds_height(const design_space& space,
                                    const std::vector<double>& multipliers) const {
        for (std::size_t i = 0; i < multipliers.size(); ++i) {
            if (sets_height(space.constraints[i]) && multipliers[i] != 0) {
                return true;
            }
        }
        return !options_->through.empty();
    }

    /// Half the sum of squares, but for a constant.
    [[nodiscard]] quadratic_program least_squares(const design_space& space) const {
        quadratic_program squares = space.as_qp();
        const plane base = seen_from(space.bases[0], ground_.origin);
        const std::vector<linear_term> at_centroid{{0, 1},
                                                   {1, (squares_.origin.x - base.x0) / reach_},
                                                   {2, (squares_.origin.y - base.y0) / reach_}};
        squares.add_square(at_centroid, squares_.origin.z - base.z0, squares_.weight);
        squares.gradient[1] -= squares_.xz / reach_;
        squares.gradient[2] -= squares_.yz / reach_;
        const double scale = 1 / (reach_ * reach_);
        squares.hessian.push_back({1, 1, scale * squares_.xx});
        squares.hessian.push_back({2, 1, scale * squares_.xy});
        squares.hessian.push_back({2, 2, scale * squares_.yy});
        return squares;
    }

    /// The same slopes, at the height that balances.
    [[nodiscard]] plane_choice lifted(plane_choice fit) const {
        const design_space lifts{{fit.best}};
        quadratic_program squares = lifts.as_qp();
        squares.hessian.push_back({0, 0, squares_.weight});
        const plane_choice raised = solve_by_sqp(lifts, squares, {0.0});
        fit.best = raised.best;
        fit.evidence.residual = (std::max)(fit.evidence.residual, raised.evidence.residual);
        fit.evidence.settled = raised.evidence.settled;
        fit.evidence.binding.insert(fit.evidence.binding.begin(), balance_label());
        return fit;
    }

    [[nodiscard]] plane_choice solve_by_sqp(const design_space& space, quadratic_program base,
                                            std::vector<double> start) const {
        const plane first = space.planes(start)[0];
        earth_problem problem{
            .base = std::move(base),
            .parts = {{.count = space.size(), .area = ground_.moments.weight}},
            .loosening = options_->loosening,
            .height = std::abs(first.z0) + (first.slope() + nominal_slope) * reach_};
        if (options_->aim == plane_aim::volume) {
            problem.cut_price = options_->cut_price;
            problem.fill_price = options_->fill_price;
        }
        if (options_->balance) {
            const double surplus = fill_from_elsewhere(*options_);
            problem.balances.push_back({"balance", {surplus, surplus}});
        }
        const auto measure = [&](std::span<const double> x) {
            return std::vector{ground_.earthwork_under(space.planes(x)[0], reach_)};
        };
        earth_solution found = solve_earth(problem, measure, std::move(start),
                                           balance_effort::many_starts, options_->run);
        return {space.planes(found.x)[0], std::move(found)};
    }

    pad_ground ground_;
    ground_moments squares_;
    const plane_options* options_;
    double reach_;
};

}  // namespace earthwork::detail
