#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/grade_line.hpp>
#include <earthwork/design/grade_line_options.hpp>
#include <earthwork/terrain/profile.hpp>

namespace earthwork {

/// The best grade line from the first height of a profile to the last, by default in balance over
/// the whole line and with the least cut and fill. Gaps in the ground are crossed without
/// earthwork.
/// @throws infeasible naming the constraints that clash; invalid_input for a bad profile, breaks
/// out of order, curves that overlap or an option out of range; not_converged if the constraints
/// leave no more room than rounding; cancelled.
[[nodiscard]] EARTHWORK_INLINE grade_line_design
fit_grade_line(const profile& ground, const grade_line_options& options = {});

}  // namespace earthwork

#include <earthwork/design/impl/fit_grade_line.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/fit_grade_line.ipp>
#endif
