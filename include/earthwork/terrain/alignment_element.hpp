#pragma once

#include <earthwork/core/point.hpp>

namespace earthwork {

/// A line, an arc or a clothoid: its curvature changes evenly from one end to the other. A
/// curvature is one over the radius, and positive in a turn to the right.
struct alignment_element {
    point2 start{};
    double azimuth = 0;  ///< At the start, in degrees clockwise from north.
    double length = 0;
    double start_curvature = 0;
    double end_curvature = 0;
};

}  // namespace earthwork
