#pragma once

#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Edges this many length tolerances apart touch: a few slivers may have been dropped from between
/// them.
inline constexpr double tolerances_in_touch = 16;

/// Where pads are graded.
struct pad_site {
    surface ground{};
    std::optional<region> boundary{};
    point2 origin{};
    double extent = 0;                  ///< Of the pads.
    double length_tolerance = 0;        ///< The length below which geometry is rounding.
    double slip = 0;                    ///< A narrower gap is a slip in drafting.
    std::vector<std::string> labels{};  ///< What messages call each pad.

    [[nodiscard]] double touch() const { return tolerances_in_touch * length_tolerance; }

    /// A face that comes so close to another surface meets it.
    [[nodiscard]] double height_tolerance(const plane& face) const {
        return touch() * (1 + std::abs(face.slope_x) + std::abs(face.slope_y)) +
               clipping_error * std::abs(face.z0);
    }

    /// A lower wall is rounding, on a steep sliver of the ground.
    [[nodiscard]] double least_step() const { return 1e4 * length_tolerance; }
};

}  // namespace earthwork::detail
