#pragma once

#include <earthwork/core/detail/messages/habits.hpp>
#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/road/design_road.hpp>
#include <earthwork/road/detail/corridor/corridor_mesh.hpp>
#include <earthwork/road/detail/corridor/road_fitter.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace earthwork {
namespace detail {

/// Of the line's length: a profile that ends so near its end is meant to reach it.
inline constexpr double profile_end_tolerance = 1e-4;

inline void doubt_cross_falls(std::vector<warning>& warnings, const road_template& shape) {
    double steepest = 0;
    for (const auto* side : {&shape.left, &shape.right}) {
        for (const road_strip& strip : *side) {
            steepest = (std::max)(steepest, std::abs(strip.fall));
        }
    }
    if (steepest > 1) {
        warnings.push_back({text("a cross-fall of ", steepest, " is drop over run, so ",
                                 100 * steepest, "%; ", steepest, "% would be ", steepest / 100)});
    }
}

/// @param lack What the line has none of, beyond those stations.
inline void doubt_road_ends(std::vector<warning>& warnings, const alignment& line, double from,
                            double to, std::string_view lack) {
    station_runs left_out;
    const auto add = [&](double start, double end) {
        for (const double station : {start, end}) {
            left_out.add(station, line.at(station).place, start < end);
        }
        left_out.add(end, {}, false);
    };
    add(line.first_station(), from);
    add(to, line.last_station());
    left_out.warn(warnings, line, text("there is no ", lack, ", so no road is laid"));
}

}  // namespace detail

EARTHWORK_INLINE road_design lay_road(const surface& ground, const alignment& line,
                                      const road_template& shape, const vertical_alignment& heights,
                                      const execution& run) {
    detail::check(shape);
    const double slack = detail::profile_end_tolerance * line.length();
    const double first = heights.points().front().station;
    const double last = heights.points().back().station;
    const double from = first < line.first_station() + slack ? line.first_station() : first;
    const double to = last > line.last_station() - slack ? line.last_station() : last;
    if (to - from < slack) {
        throw invalid_input(detail::text("the design profile runs from station ", first, " to ",
                                         last, ", but the alignment from ", line.first_station(),
                                         " to ", line.last_station()));
    }
    std::vector<double> breaks;
    for (const vertical_intersection& p : heights.points()) {
        breaks.push_back(p.station);
    }
    const double spacing = detail::rib_spacing(shape, to - from);
    detail::corridor road(ground, line, shape,
                          detail::rib_stations(line, from, to, spacing, std::move(breaks)), run);
    road.lay(heights);

    road_design design{detail::corridor_mesh(road, spacing, run).make(), heights};
    road.doubt(design.warnings, line);
    detail::doubt_road_ends(design.warnings, line, from, to, "design profile");
    if (const double step = std::abs(heights.height(to) - heights.height(from));
        road.closed() && step > spacing / 100) {
        design.warnings.push_back(detail::hinted("the ring's profile ends ",
                                                 detail::quoted_length(step),
                                                 " from the height at which it starts")
                                      .as_warning({.place = line.at(from).place}));
    }
    detail::doubt_side_slopes(design.warnings, shape.slopes.cut, shape.slopes.fill, "the template");
    detail::doubt_cross_falls(design.warnings, shape);
    design.shape = shape;
    return design;
}

EARTHWORK_INLINE road_design fit_road(const surface& ground, const alignment& line,
                                      const road_template& shape,
                                      const grade_line_options& options) {
    detail::check(shape);
    road_design design = detail::road_fitter(ground, line, shape, options).fit();
    detail::doubt_road_ends(design.warnings, line, design.profile.points().front().station,
                            design.profile.points().back().station, "ground under the centre line");
    detail::doubt_cross_falls(design.warnings, shape);
    design.shape = shape;
    return design;
}

}  // namespace earthwork
