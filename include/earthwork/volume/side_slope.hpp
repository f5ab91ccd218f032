#pragma once

#include <earthwork/core/detail/messages/require.hpp>

#include <cmath>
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

namespace detail {

inline void check(const side_slopes& slopes) {
    const bool both_given = slopes.cut > 0 && slopes.fill > 0;
    if (!both_given) {
        throw invalid_input(text("side slopes must be above zero, as rise over run, not ",
                                 slopes.cut, " in cut and ", slopes.fill, " in fill"));
    }
}

}  // namespace detail

/// Mulin (1974), eq. 69-72. Exact where the ground is straight across the slope.
/// @throws invalid_input if the slope never meets the ground.
[[nodiscard]] inline slope_section side_slope_section(const slope_station& at,
                                                      const side_slopes& slopes) {
    detail::check(slopes);
    detail::require_finite(at.working_height, "the working height");
    detail::require_finite(at.ground_slope, "the ground's cross slope");
    if (at.working_height == 0) {
        return {};
    }
    const bool in_fill = at.working_height > 0;
    const double slope = in_fill ? slopes.fill : slopes.cut;
    const double closing = in_fill ? slope + at.ground_slope : slope - at.ground_slope;
    if (closing <= 0) {
        throw invalid_input(detail::text("the ", in_fill ? "fill" : "cut", " slope of ", slope,
                                         " at station ", at.station, " never meets ground that ",
                                         in_fill ? "falls" : "rises", " away at ",
                                         std::abs(at.ground_slope)));
    }
    const double height = std::abs(at.working_height);
    const double offset = height / closing;
    return {.area = height * offset / 2,
            .offset = offset,
            .stake_out = offset * std::hypot(1.0, at.ground_slope),
            .slope_length = std::isinf(slope) ? height : offset * std::hypot(1.0, slope)};
}

namespace detail {

[[nodiscard]] inline slope_station station_between(const slope_station& a, const slope_station& b,
                                                   double share) {
    return {std::lerp(a.station, b.station, share),
            std::lerp(a.working_height, b.working_height, share),
            std::lerp(a.ground_slope, b.ground_slope, share)};
}

/// Adds a row whose working height is not of the opposite sign to the last row's.
inline void add_stake(stake_out_table& table, const slope_station& at, const side_slopes& slopes) {
    stake_out_row row{.at = at, .section = side_slope_section(at, slopes)};
    if (!table.rows.empty()) {
        const stake_out_row& last = table.rows.back();
        const double length = at.station - last.at.station;
        const slope_station middle = station_between(last.at, at, 0.5);
        const double areas =
            last.section.area + 4 * side_slope_section(middle, slopes).area + row.section.area;
        (middle.working_height > 0 ? row.fill : row.cut) = length * areas / 6;
        row.face_area = length * (last.section.slope_length + row.section.slope_length) / 2;
    }
    table.cut += row.cut;
    table.fill += row.fill;
    table.face_area += row.face_area;
    table.rows.push_back(row);
}

}  // namespace detail

/// Mulin (1974), eq. 74-75 and table 8, with a row added wherever the edge passes between cut and
/// fill. The volumes are exact where the cross slope is constant, and of fourth order in the
/// spacing where it changes. The face area leaves out the face's tilt along the edge: a grade g
/// makes it short by under g^2 / 2 of itself.
/// @throws invalid_input if the stations do not rise, or a slope never meets the ground.
[[nodiscard]] inline stake_out_table stake_out(const std::vector<slope_station>& edge,
                                               const side_slopes& slopes) {
    stake_out_table table;
    for (std::size_t i = 0; i < edge.size(); ++i) {
        const slope_station& at = edge[i];
        if (!std::isfinite(at.station) || (i > 0 && at.station <= edge[i - 1].station)) {
            throw invalid_input(detail::text("stations must be finite and rise, but number ", i,
                                             " is ", at.station),
                                {.elements = {i}});
        }
        if (i > 0 && edge[i - 1].working_height * at.working_height < 0) {
            const double before = edge[i - 1].working_height;
            slope_station zero =
                detail::station_between(edge[i - 1], at, before / (before - at.working_height));
            zero.working_height = 0;
            detail::add_stake(table, zero, slopes);
        }
        detail::add_stake(table, at, slopes);
    }
    return table;
}

}  // namespace earthwork
