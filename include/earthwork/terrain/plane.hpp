#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/core/point.hpp>

#include <cmath>

namespace earthwork {

/// A horizontal surface without bounds.
struct level {
    double z = 0;
};

/// The surface z = z0 + slope_x (x - x0) + slope_y (y - y0), without bounds.
struct plane {
    double x0 = 0;
    double y0 = 0;
    double z0 = 0;
    double slope_x = 0;  ///< Rise over run, going east.
    double slope_y = 0;  ///< Rise over run, going north.

    [[nodiscard]] constexpr double height(point2 place) const {
        return z0 + slope_x * (place.x - x0) + slope_y * (place.y - y0);
    }

    /// The steepest slope, as rise over run.
    [[nodiscard]] double slope() const { return std::hypot(slope_x, slope_y); }

    /// Where water runs, in degrees clockwise from north; 0 on a level plane.
    [[nodiscard]] double fall_azimuth() const { return detail::azimuth_of({-slope_x, -slope_y}); }
};

}  // namespace earthwork
