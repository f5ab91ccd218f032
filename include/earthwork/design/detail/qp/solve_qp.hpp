#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/detail/qp/quadratic_program.hpp>

#include <optional>
#include <vector>

namespace earthwork::detail {

/// Nothing if the program is infeasible or unbounded.
[[nodiscard]] EARTHWORK_INLINE std::optional<qp_solution> try_qp(const quadratic_program& problem);

/// Constraints that cannot all hold, or none if all can. Among up to 50, none is
/// needless: without any one of them the others hold.
[[nodiscard]] EARTHWORK_INLINE std::vector<constraint_label> clash_of(
    const quadratic_program& problem);

/// Says why a program has no solution.
/// @throws infeasible_balance if a balance is in the clash; infeasible; not_converged.
[[noreturn]] EARTHWORK_INLINE void refuse_qp(const quadratic_program& problem);

/// @throws infeasible naming the constraints that clash; not_converged if it is unbounded.
[[nodiscard]] EARTHWORK_INLINE qp_solution solve_qp(const quadratic_program& problem);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/solve_qp.ipp>
#endif
