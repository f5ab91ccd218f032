#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/grade_line.hpp>
#include <earthwork/design/grade_line_options.hpp>

namespace earthwork::detail {

struct real_sections;

/// `fit_grade_line`, with the volumes of real cross-sections unless those are null.
[[nodiscard]] EARTHWORK_INLINE grade_line_design fit_line_over(const profile& ground,
                                                               const real_sections* across,
                                                               const grade_line_options& options);

}  // namespace earthwork::detail
