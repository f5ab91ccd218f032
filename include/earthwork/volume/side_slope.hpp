#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>

#include <vector>

namespace earthwork {

/// The steepness of the faces that join a design to the ground, as rise over run: a slope of 1:m
/// is `1.0 / m`. Both must be given. Infinity is a vertical wall.
struct side_slopes {
    double cut = 0;
    double fill = 0;
};

/// A place on the edge of a pad or a road.
struct slope_station {
    double station = 0;         ///< Along the edge.
    double working_height = 0;  ///< Design less ground, at the edge.
    double ground_slope = 0;    ///< Square to the edge; positive where the ground rises outwards.
};

/// The cross-section of a side slope, from the edge to the daylight point.
struct slope_section {
    double area = 0;
    double offset = 0;        ///< In plan.
    double stake_out = 0;     ///< Along the ground, as a tape lies.
    double slope_length = 0;  ///< Along the face.
};

/// A row of the stake-out table, with the earthwork since the row before.
struct stake_out_row {
    slope_station at{};
    slope_section section{};
    double cut = 0;
    double fill = 0;
    double face_area = 0;  ///< Mean slope length times distance.
};

/// The side slope along one straight edge.
struct stake_out_table {
    std::vector<stake_out_row> rows{};
    double cut = 0;
    double fill = 0;
    double face_area = 0;
};

/// Mulin (1974), eq. 69-72. Exact where the ground is straight across the slope.
/// @throws invalid_input if the slope never meets the ground.
[[nodiscard]] EARTHWORK_INLINE slope_section side_slope_section(const slope_station& at,
                                                                const side_slopes& slopes);

/// Mulin (1974), eq. 74-75 and table 8, with a row added wherever the edge passes between cut and
/// fill. The volumes are exact where the cross slope is constant, and of fourth order in the
/// spacing where it changes. The face area leaves out the face's tilt along the edge: a grade g
/// makes it short by under g^2 / 2 of itself.
/// @throws invalid_input if the stations do not rise, or a slope never meets the ground.
[[nodiscard]] EARTHWORK_INLINE stake_out_table stake_out(const std::vector<slope_station>& edge,
                                                         const side_slopes& slopes);

}  // namespace earthwork

#include <earthwork/volume/impl/side_slope.hpp>
#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/side_slope.ipp>
#endif
