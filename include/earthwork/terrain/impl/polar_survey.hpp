#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/polar_survey.hpp>

#include <string_view>

namespace earthwork::detail {

/// @throws invalid_input, which calls the angle `name`, if it cannot be one in that unit.
[[nodiscard]] EARTHWORK_INLINE double in_degrees(double angle, angle_unit unit,
                                                 std::string_view name);

}  // namespace earthwork::detail
