#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/volume/side_slope.hpp>

#include <cmath>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE void check(const side_slopes& slopes) {
    const bool both_given = slopes.cut > 0 && slopes.fill > 0;
    if (!both_given) {
        throw invalid_input(text("side slopes must be above zero, as rise over run, not ",
                                 slopes.cut, " in cut and ", slopes.fill, " in fill"));
    }
}

}  // namespace detail

EARTHWORK_INLINE slope_section side_slope_section(const slope_station& at,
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

EARTHWORK_INLINE stake_out_table stake_out(const std::vector<slope_station>& edge,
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
