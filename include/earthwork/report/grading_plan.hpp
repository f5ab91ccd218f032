#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/site/site_result.hpp>

#include <string>

namespace earthwork {

/// The plan to build from, as SVG: proposed and existing contours, outlines, crests, toes,
/// daylight, walls, spot levels, and the numbers of `setting_out_table`. A label that has no room
/// is left out. Without a width, the sheet grows for many points or a narrow site, up to 3,800
/// pixels.
/// @throws invalid_input for a width out of range, or an interval as `make_contours` does.
[[nodiscard]] EARTHWORK_INLINE std::string draw_grading_plan(const site_result& result,
                                                             const drawing_options& options = {});

/// The points to set out, numbered from 1: corners first, and then crests, toes and the like. The
/// columns are `point`, `x`, `y`, `design`, `kind`, `name`, `ground`, `cut` and `fill`; the last
/// three are NaN where the survey has no ground. Heights are as finished and as surveyed.
[[nodiscard]] EARTHWORK_INLINE data_table setting_out_table(const site_result& result);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/grading_plan.ipp>
#endif
