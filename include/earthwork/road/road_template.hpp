#pragma once

#include <earthwork/volume/side_slope.hpp>

#include <vector>

namespace earthwork {

/// A lane, a shoulder or a verge.
struct road_strip {
    double width = 0;
    double fall = 0;  ///< Outwards, as drop over run: 0.025 for a crowned road.
};

/// A ditch goes down from the edge of the formation at the fill slope, and up at the cut slope. So
/// it is dug wherever the ground is above its bottom, and fades out as the road rises into fill.
struct road_ditch {
    double depth = 0;  ///< Below the edge of the formation; 0 for no ditch.
    double width = 0;  ///< Of its bottom.
};

/// The cross-section of a new road. The grade line is the finished height on the centre line.
struct road_template {
    std::vector<road_strip> left{};  ///< From the centre line outwards.
    std::vector<road_strip> right{};
    side_slopes slopes{};
    /// The earthwork ends at the formation, this far below the strips. The slopes start there.
    double pavement = 0;
    road_ditch ditch{};  ///< On both sides.
};

}  // namespace earthwork
