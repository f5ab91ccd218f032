#pragma once

// Solves a quadratic program, or explains why it cannot. A clash is found by easing all rows by one
// common amount and making that least, which gives a multiplier to the rows that resist. A deletion
// filter then drops each constraint without which the rest still clash, and leaves an irreducible
// infeasible subset. The constraints kept are infeasible at every stage.

#include <earthwork/core/error.hpp>
#include <earthwork/design/detail/qp/interior_point.hpp>
#include <earthwork/design/detail/qp/refuse_clash.hpp>
#include <earthwork/design/detail/qp/solve_qp.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

EARTHWORK_INLINE std::optional<qp_solution> try_qp(const quadratic_program& problem) {
    // Of a scaled row. It is tighter than the error, since callers count on the constraints.
    const double feasibility_tolerance = (std::max)(1e-9, problem.tolerance);
    // Smaller ones are what the iteration leaves on limits that do not bind.
    constexpr double least_multiplier = 1e-10;
    const standard_form form(problem);
    const rated_point found = best_point_of(form, problem.tolerance);
    if (!(found.error < (std::max)(qp_tolerance, problem.tolerance))) {
        return std::nullopt;
    }
    qp_solution best{problem.centre, std::vector<double>(problem.constraints.size()), found.error};
    for (std::size_t i = 0; i < problem.size(); ++i) {
        best.x[i] += found.at.x[i] * problem.units[i];
    }
    for (std::size_t r = 0; r < form.rows.size(); ++r) {
        const standard_form::row& row = form.rows[r];
        const double y = found.at.y[r];
        const double value = form.value(row, found.at.x);
        if ((row.equation ? std::abs(value) : value) >
            feasibility_tolerance * (1 + std::abs(row.constant))) {
            return std::nullopt;
        }
        if (row.equation || y > (std::max)(least_multiplier, -value)) {
            best.multipliers[row.source] += y * row.factor * form.objective_unit;
        }
    }
    return best;
}

/// Of some rows, those that resist when all are eased by the least amount that lets them hold.
/// Empty if they hold as they are.
[[nodiscard]] inline std::vector<standard_form::row> resisting_rows(
    const standard_form& form, const std::vector<standard_form::row>& rows) {
    // Of the error. It can be loose, since only which rows resist is wanted.
    constexpr double tolerance = 1e-6;
    // A tenth of what `try_qp` lets a row be out, so that what it refuses is explained.
    constexpr double least_ease = 1e-10;
    // The multipliers add up to 1, so this is their rounding.
    constexpr double least_multiplier = 1e-12;
    standard_form eased;
    const std::size_t ease = form.size();
    eased.gradient.assign(ease + 1, 0);
    eased.gradient[ease] = 1;
    eased.curved = form.curved;
    const auto add = [&](const standard_form::row& row, std::size_t source, double sign) {
        eased.rows.push_back(
            {eased.terms.size(), row.count + 1, sign * row.constant, false, source, sign});
        for (const standard_form::term& t : form.terms_of(row)) {
            eased.terms.push_back({t.variable, sign * t.linear, t.square});
        }
        eased.terms.push_back({ease, -1, 0});
    };
    for (std::size_t r = 0; r < rows.size(); ++r) {
        add(rows[r], r, 1);
        if (rows[r].equation) {
            add(rows[r], r, -1);
        }
    }
    add({}, rows.size(), 1);  // The ease is not negative.
    const rated_point found = best_point_of(eased);
    std::vector<standard_form::row> resisting;
    if (found.error < tolerance && found.at.x[ease] > (std::max)(least_ease, 10 * found.error)) {
        for (std::size_t r = 0; r + 1 < eased.rows.size(); ++r) {
            if (found.at.y[r] >
                (std::max)(least_multiplier, -eased.value(eased.rows[r], found.at.x))) {
                resisting.push_back(rows[eased.rows[r].source]);
            }
        }
    }
    return resisting;
}

EARTHWORK_INLINE std::vector<constraint_label> clash_of(const quadratic_program& problem) {
    const standard_form form(problem);
    const auto rule_of = [&](const standard_form::row& row) -> const named_constraint& {
        return problem.constraints[row.source];
    };
    // Whether a row is of a constraint that has a name and is not among these.
    const auto is_other = [&](const standard_form::row& row,
                              const std::vector<constraint_label>& labels) {
        const std::string& name = rule_of(row).name;
        return !name.empty() && !is_among(name, labels);
    };
    std::vector<constraint_label> clash;
    for (const standard_form::row& row : resisting_rows(form, form.rows)) {
        if (is_other(row, clash)) {
            clash.push_back({rule_of(row).name, rule_of(row).balance});
        }
    }
    constexpr std::size_t most_filtered = 50;  // Each costs a solve.
    for (std::size_t i = clash.size() <= most_filtered ? clash.size() : 0; i-- > 0;) {
        std::vector<constraint_label> fewer = clash;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
        std::vector<standard_form::row> rows;
        for (const standard_form::row& row : form.rows) {
            if (!is_other(row, fewer)) {
                rows.push_back(row);
            }
        }
        if (!resisting_rows(form, rows).empty()) {
            clash = std::move(fewer);
        }
    }
    return clash;
}

EARTHWORK_INLINE void refuse_qp(const quadratic_program& problem) {
    const std::vector<constraint_label> clash = clash_of(problem);
    if (clash.empty()) {
        throw not_converged(
            "the constraints leave too little room to be told from rounding: ease the tightest");
    }
    refuse_clash(clash);
}

EARTHWORK_INLINE qp_solution solve_qp(const quadratic_program& problem) {
    std::optional<qp_solution> best = try_qp(problem);
    if (!best) {
        refuse_qp(problem);
    }
    return std::move(*best);
}

}  // namespace earthwork::detail
