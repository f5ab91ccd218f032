#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/design/detail/qp/interior_point.hpp>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Nothing if the programme is infeasible or unbounded.
[[nodiscard]] inline std::optional<programme_solution> try_programme(const programme& problem) {
    const standard_form form(problem);
    const rated_point found = interior_point(form).solve();
    if (!(found.error < 1e-8)) {
        return std::nullopt;
    }
    programme_solution best{problem.centre, std::vector<double>(problem.constraints.size()),
                            found.error};
    for (std::size_t i = 0; i < problem.size(); ++i) {
        best.x[i] += found.at.x[i] * problem.units[i];
    }
    for (std::size_t r = 0; r < form.rows.size(); ++r) {
        const standard_form::row& row = form.rows[r];
        const double y = found.at.y[r];
        const double value = form.value(row, found.at.x);
        if ((row.equation ? std::abs(value) : value) > 1e-9 * (1 + std::abs(row.constant))) {
            return std::nullopt;
        }
        if (row.equation || y > (std::max)(1e-10, -value)) {
            best.multipliers[row.source] += y * row.factor * form.objective_unit;
        }
    }
    return best;
}

/// Of some rows, those that resist when all are eased by the least amount that lets them hold.
/// Empty if they hold as they are.
[[nodiscard]] inline std::vector<standard_form::row> resisting_rows(
    const standard_form& form, const std::vector<standard_form::row>& rows) {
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
    const rated_point found = interior_point(eased).solve();
    std::vector<standard_form::row> resisting;
    if (found.error < 1e-6 && found.at.x[ease] > (std::max)(1e-10, 10 * found.error)) {
        for (std::size_t r = 0; r + 1 < eased.rows.size(); ++r) {
            if (found.at.y[r] > (std::max)(1e-12, -eased.value(eased.rows[r], found.at.x))) {
                resisting.push_back(rows[eased.rows[r].source]);
            }
        }
    }
    return resisting;
}

/// The names of constraints that cannot all hold, or none if all can. Among up to 50, none is
/// needless: without any one of them the others hold.
[[nodiscard]] inline std::vector<std::string> clashing_names(const programme& problem) {
    const standard_form form(problem);
    const auto name_of = [&](const standard_form::row& row) -> const std::string& {
        return problem.constraints[row.source].name;
    };
    std::vector<std::string> names;
    for (const standard_form::row& row : resisting_rows(form, form.rows)) {
        if (!name_of(row).empty() && std::ranges::find(names, name_of(row)) == names.end()) {
            names.push_back(name_of(row));
        }
    }
    for (std::size_t i = names.size() <= 50 ? names.size() : 0; i-- > 0;) {
        std::vector<std::string> fewer = names;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
        std::vector<standard_form::row> rows = form.rows;
        std::erase_if(rows, [&](const standard_form::row& row) {
            return !name_of(row).empty() && std::ranges::find(fewer, name_of(row)) == fewer.end();
        });
        if (!resisting_rows(form, rows).empty()) {
            names = std::move(fewer);
        }
    }
    return names;
}

/// Says why a programme has no solution.
[[noreturn]] inline void refuse_programme(const programme& problem) {
    std::vector<std::string> names = clashing_names(problem);
    if (names.empty()) {
        throw not_converged("the design has no best value, or rounding hides it");
    }
    std::string message =
        names.size() == 1 ? "this constraint cannot hold: " : "these constraints cannot all hold: ";
    constexpr std::size_t shown = 12;
    for (std::size_t i = 0; i < (std::min)(names.size(), shown); ++i) {
        message += text(i > 0 ? ", " : "", names[i]);
    }
    if (names.size() > shown) {
        message += text(" and ", names.size() - shown, " more");
    }
    throw infeasible(message, std::move(names));
}

/// @throws infeasible naming the constraints that clash; not_converged if it is unbounded.
[[nodiscard]] inline programme_solution solve_programme(const programme& problem) {
    std::optional<programme_solution> best = try_programme(problem);
    if (!best) {
        refuse_programme(problem);
    }
    return std::move(*best);
}

}  // namespace earthwork::detail
