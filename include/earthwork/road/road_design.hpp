#pragma once

#include <earthwork/design/grade_line.hpp>
#include <earthwork/road/road_template.hpp>
#include <earthwork/terrain/tin.hpp>
#include <earthwork/terrain/vertical_alignment.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// A new road. `measure_road` gives its volumes.
struct road_design {
    tin surface;  ///< The formation, the ditches and the side slopes.
    vertical_alignment profile;
    /// If the profile was fitted: its cut and fill are those of the surface, exactly.
    std::optional<grade_line_design> fit{};
    /// Where a curve folds the road, or a slope finds no ground, and those of the fit.
    std::vector<warning> warnings{};
    road_template shape{};  ///< As it was given.
};

}  // namespace earthwork
