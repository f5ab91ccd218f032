#pragma once

#include <earthwork/design/detail/sqp/earth_problem.hpp>

#include <string>

namespace earthwork::detail {

/// Why a solution is not proven the best. Empty if it is.
[[nodiscard]] inline std::string doubt_of(const earth_solution& found) {
    if (!found.settled) {
        return text("the search stopped where a small move might still gain ",
                    about{100 * found.residual},
                    "% of the aim; the design keeps the constraints, and is the best that was "
                    "found");
    }
    if (!found.convex) {
        return "the constraints let the soil balance only by moving more of it than they otherwise "
               "need; the design beats all near it, but is not proven the best of all";
    }
    return {};
}

/// Gives a plane, a grade line or terraces their `binding`, `residual`, `proven` and its reason.
/// @param least_volume Whether that is the aim. Under another aim any balance with loosening or
/// side slopes may have other optima, which is too usual for a warning.
template <class Design>
void add_evidence(Design& design, const earth_solution& found, bool least_volume) {
    design.binding = names_of(found.binding);
    design.residual = found.residual;
    design.unproven_reason = doubt_of(found);
    design.proven = design.unproven_reason.empty();
    if (!found.settled || (!found.convex && least_volume)) {
        design.warnings.push_back({design.unproven_reason});
    } else if (!found.convex) {
        design.unproven_reason =
            "with loosening or side slopes the balance is not convex; the design beats all near "
            "it, but is not proven the best of all";
    }
}

}  // namespace earthwork::detail
