#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/volume/line_volumes.hpp>
#include <earthwork/volume/section_areas.hpp>
#include <earthwork/volume/side_slope.hpp>

#include <optional>

namespace earthwork {

/// The cross-section of a road or a channel: a level formation about the centre line, and a slope
/// from each edge to the ground.
struct section_template {
    double width = 0;
    side_slopes slopes{};
};

/// The template laid on a ground section, with its formation at the height `formation`: the left
/// daylight point, the two edges and the right daylight point. Offset 0 is the centre line.
/// @throws invalid_input if the ground ends before a slope meets it.
[[nodiscard]] EARTHWORK_INLINE profile design_section(const profile& ground, double formation,
                                                      const section_template& shape);

/// The exact areas of a template on ground that is straight across. `working_height` is at the
/// centre line, and `ground_slope` is positive where the ground rises to the right. On level ground
/// the area is w h + h^2 / slope.
/// @throws invalid_input if a slope never meets the ground.
[[nodiscard]] EARTHWORK_INLINE section_area section_areas(const section_template& shape,
                                                          double working_height,
                                                          double ground_slope = 0);

/// For `template_volumes`.
struct template_options {
    /// The longest stretch. It changes no total, but a mass curve spreads each stretch's soil
    /// evenly, which misplaces a wedge by a sixth of its length.
    std::optional<double> interval{};
};

/// The volumes of a template carried along a grade line, with the ground taken as level across.
/// Exact on that ground: a stretch ends at each point of either profile and at each zero point, and
/// is a prismoid. Gaps, and grade line beyond the ends of the ground, are left out with a warning.
/// @throws invalid_input if a profile has under two points, or its stations go back, or the
/// interval is under a ten-millionth of the length.
[[nodiscard]] EARTHWORK_INLINE line_volumes template_volumes(const profile& ground,
                                                             const profile& grade_line,
                                                             const section_template& shape,
                                                             const template_options& options = {});

}  // namespace earthwork

#include <earthwork/volume/impl/section_template.hpp>
#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/section_template.ipp>
#endif
