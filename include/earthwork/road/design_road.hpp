#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/design/grade_line_options.hpp>
#include <earthwork/road/road_design.hpp>
#include <earthwork/road/road_template.hpp>
#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/terrain/vertical_alignment.hpp>

namespace earthwork {

/// Carries a template along a profile, and out to daylight on the real ground: each slope ends
/// where it first meets it. The cross-sections are about a quarter of the formation's width apart,
/// and a degree on curves. Where they would cross, each ends where another part of the road is
/// nearer. The road is as long as both the line and the profile are.
/// @throws invalid_input for a bad template, or a profile that is off the line.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE road_design lay_road(const surface& ground, const alignment& line,
                                                    const road_template& shape,
                                                    const vertical_alignment& heights,
                                                    const execution& run = {});

/// The same on the grade line that `fit_grade_line` would give if it saw the real cross-sections,
/// curves included. The balance holds for the exact volumes of the surface, as a rule to 1e-6, or a
/// warning says by how much it is out. The road runs from the first ground under the line to the
/// last, and a ring ends at the height at which it starts. `options.road` is not used.
/// @throws invalid_input if there is no ground under the line, and as `fit_grade_line` does.
[[nodiscard]] EARTHWORK_INLINE road_design fit_road(const surface& ground, const alignment& line,
                                                    const road_template& shape,
                                                    const grade_line_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/road/impl/design_road.ipp>
#endif
