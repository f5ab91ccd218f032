#pragma once

#include <vector>

namespace earthwork {

/// A height at a distance along a line. On a cross-section the station is the offset from the
/// centre line, positive to the right.
struct profile_point {
    double station = 0;
    double height = 0;

    friend constexpr bool operator==(profile_point, profile_point) = default;
};

/// Heights along a line, straight between points, in order of station. A point whose height is NaN
/// marks a gap: there is no ground between the points on either side of it.
using profile = std::vector<profile_point>;

}  // namespace earthwork
