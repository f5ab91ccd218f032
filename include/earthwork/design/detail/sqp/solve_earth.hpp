#pragma once

// A design, or the constraints that clash. With loosening or side slopes a balance is not convex,
// so the imbalance has local minima and saddles: a line held just above flat ground balances only
// if it is tilted far, and either way will do. Where `sqp_solver` stops out of balance, a
// multistart search restores the balance from designs spread in pairs about the first.
//
// The constraints that stop one such search need not stop another. A clash is therefore named only
// after the search has failed under the named constraints alone.

#include <earthwork/design/detail/qp/refuse_clash.hpp>
#include <earthwork/design/detail/sqp/sqp_solver.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The parameters nearest to `target` that keep the constraints, as a program.
[[nodiscard]] inline quadratic_program projection_of(quadratic_program base,
                                                     std::vector<double> target, double unit) {
    base.centre = std::move(target);
    base.gradient.assign(base.size(), 0);
    base.units.assign(base.size(), unit);
    base.hessian.clear();
    for (std::size_t i = 0; i < base.size(); ++i) {
        base.hessian.push_back({i, i, 1});
    }
    return base;
}

/// The solution of `fit`, or if rounding hides that, other parameters that keep its constraints.
/// @throws infeasible
[[nodiscard]] inline std::vector<double> start_from(const quadratic_program& fit) {
    std::optional<qp_solution> found = try_qp(fit);
    return found ? std::move(found->x) : solve_qp(projection_of(fit, fit.centre, 1)).x;
}

/// A balance that a search did not meet, though nothing proves that it cannot be met.
class balance_not_found : public infeasible_balance {
public:
    explicit balance_not_found(const std::vector<constraint_label>& clash)
        : infeasible_balance(clash_in_words(names_of(clash)), names_of(clash)) {}
};

class balance_search {
public:
    /// @param first Where a search has stopped out of balance.
    balance_search(const earth_problem& problem, earth_measure measure, const sqp_iterate& first,
                   const execution& run)
        : problem_(&problem),
          measure_(measure),
          run_(&run),
          centre_(first.x),
          depth_(first.depth) {}

    /// The best design from any of the starts.
    [[nodiscard]] std::optional<earth_solution> solve() const {
        std::optional<earth_solution> best;
        for (std::size_t k = 0; k < starts(); ++k) {
            if (std::optional<std::vector<double>> x = balanced_from(*problem_, k)) {
                std::optional<earth_solution> found =
                    sqp_solver(*problem_, measure_, std::move(*x), *run_).solve();
                if (found && (!best || found->objective < best->objective)) {
                    best = std::move(found);
                }
            }
        }
        return best;
    }

    /// Adds to some obstacles what else it takes to stop the search from every start.
    [[nodiscard]] std::vector<constraint_label> whole_clash(
        std::vector<constraint_label> clash) const {
        for (std::size_t k = 0; k < starts();) {
            const std::optional<std::vector<double>> x = balanced_from(only(clash), k);
            const std::size_t before = clash.size();
            if (x) {
                add_labels(clash, broken_at(*x));
            }
            k = clash.size() > before ? 0 : k + 1;
        }
        return clash;
    }

private:
    /// How far each pair of starts lies from the first design, in its mean working heights.
    static constexpr std::array<double, 6> reaches{3, 3, 30, 30, 300, 3000};

    /// A long line has only the nearest: from afar its many parts take hundreds of steps to return.
    [[nodiscard]] std::size_t starts() const {
        constexpr std::size_t long_line = 50;
        return centre_.size() > long_line ? 4 : 2 * reaches.size();
    }

    /// Of a parameter, from -1 to 1: a tilt, a zigzag, or without pattern.
    [[nodiscard]] static double offset(std::size_t pair, std::size_t i, std::size_t count) {
        const auto place = static_cast<double>(i);
        if (pair == 0) {
            return 2 * (place + 0.5) / static_cast<double>(count) - 1;
        }
        if (pair == 1 || pair == 4) {
            return i % 2 == 0 ? 1 : -1;
        }
        return std::sin((place + 1) * (place + 1) * static_cast<double>(pair));
    }

    [[nodiscard]] std::optional<std::vector<double>> balanced_from(const earth_problem& problem,
                                                                   std::size_t k) const {
        const double reach = depth_ * reaches[k / 2];
        std::vector<double> target = centre_;
        for (std::size_t i = 0; i < target.size(); ++i) {
            target[i] += (k % 2 == 0 ? reach : -reach) * offset(k / 2, i, target.size());
        }
        std::optional<qp_solution> start =
            try_qp(projection_of(problem.base, std::move(target), depth_));
        if (!start) {
            return std::nullopt;
        }
        sqp_solver solver(problem, measure_, std::move(start->x), *run_);
        return solver.restore_balance() ? std::optional(solver.now().x) : std::nullopt;
    }

    [[nodiscard]] earth_problem only(const std::vector<constraint_label>& kept) const {
        earth_problem named = *problem_;
        std::erase_if(named.base.constraints, [&](const named_constraint& rule) {
            return !rule.name.empty() && !is_among(rule.name, kept);
        });
        for (balance_rule& rule : named.balances) {
            rule.range = is_among(rule.name, kept) ? rule.range : limits{};
        }
        return named;
    }

    /// The constraints and balances that a design breaks.
    [[nodiscard]] std::vector<constraint_label> broken_at(const std::vector<double>& x) const {
        std::vector<constraint_label> broken;
        for (const named_constraint& rule : problem_->base.constraints) {
            if (!rule.name.empty() && rule.violation(x) > 0) {
                broken.push_back({rule.name});
            }
        }
        const sqp_iterate there(*problem_, x, measure_(x));
        for (std::size_t b = 0; b < there.excesses.size(); ++b) {
            if (there.excesses[b] > 0) {
                broken.push_back({problem_->balances[b].name, true});
            }
        }
        return broken;
    }

    const earth_problem* problem_;
    earth_measure measure_;
    const execution* run_;
    std::vector<double> centre_;
    double depth_;
};

/// Whether a balance that is not met from the first start is sought from others.
enum class balance_effort : std::uint8_t { one_start, many_starts };

/// @param start Keeps the base's constraints. It need not balance.
/// @throws infeasible_balance, which may be a `balance_not_found`; cancelled
[[nodiscard]] inline earth_solution solve_earth(const earth_problem& problem, earth_measure measure,
                                                std::vector<double> start, balance_effort effort,
                                                const execution& run) {
    sqp_solver solver(problem, measure, std::move(start), run);
    if (std::optional<earth_solution> found = solver.solve()) {
        return std::move(*found);
    }
    if (effort == balance_effort::one_start) {
        throw balance_not_found(solver.obstacles());
    }
    const balance_search search(problem, measure, solver.now(), run);
    if (std::optional<earth_solution> found = search.solve()) {
        return std::move(*found);
    }
    throw balance_not_found(search.whole_clash(solver.obstacles()));
}

}  // namespace earthwork::detail
