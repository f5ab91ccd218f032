#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/volume/detail/sections/section_strips.hpp>
#include <earthwork/volume/section_template.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork {
namespace detail {

EARTHWORK_INLINE void check(const section_template& shape) {
    require_not_negative(shape.width, "the template's width");
    check(shape.slopes);
}

/// Where the slope from an edge of the formation first meets the ground, going right.
/// @param side What a message calls this side.
[[nodiscard]] inline profile_point daylight_on_section(const profile& ground, profile_point edge,
                                                       const side_slopes& slopes,
                                                       std::string_view side) {
    auto next = std::ranges::upper_bound(ground, edge.station, {}, &profile_point::station);
    profile_point last{edge.station, no_height};
    if (next != ground.begin()) {
        last.height = next[-1].station == edge.station ? next[-1].height
                      : next != ground.end() ? height_on_segment(next[-1], *next, edge.station)
                                             : no_height;
    }
    if (std::isnan(last.height)) {
        throw invalid_input(text("there is no ground under the ", side, " edge of the formation"));
    }
    const bool in_fill = edge.height > last.height;
    const double rise = in_fill ? -slopes.fill : slopes.cut;
    if (last.height == edge.height || std::isinf(rise)) {
        return last;
    }
    const auto depth = [&](profile_point p) {
        const double face = edge.height + rise * (p.station - edge.station);
        return in_fill ? face - p.height : p.height - face;
    };
    for (; next != ground.end() && !std::isnan(next->height); last = *next++) {
        if (depth(*next) <= 0) {
            const double share = depth(last) / (depth(last) - depth(*next));
            return {std::lerp(last.station, next->station, share),
                    std::lerp(last.height, next->height, share)};
        }
    }
    throw invalid_input(text("the ", side, in_fill ? " fill" : " cut",
                             " slope has not met the ground where that ends, ",
                             std::abs(last.station), " from the centre line"));
}

}  // namespace detail

EARTHWORK_INLINE profile design_section(const profile& ground, double formation,
                                        const section_template& shape) {
    detail::check_section_line(ground, "the ground section");
    detail::require_finite(formation, "the height of the formation");
    detail::check(shape);
    profile mirrored(ground.rbegin(), ground.rend());
    for (profile_point& p : mirrored) {
        p.station = -p.station;
    }
    const profile_point edge{shape.width / 2, formation};
    const profile_point left = detail::daylight_on_section(mirrored, edge, shape.slopes, "left");
    const profile_point right = detail::daylight_on_section(ground, edge, shape.slopes, "right");
    return {{-left.station, left.height}, {-edge.station, formation}, edge, right};
}

EARTHWORK_INLINE section_area section_areas(const section_template& shape, double working_height,
                                            double ground_slope) {
    detail::check(shape);
    detail::require_finite(working_height, "the working height");
    detail::require_finite(ground_slope, "the ground's cross slope");
    const double half = shape.width / 2;
    section_area areas;
    for (const double outwards : {-ground_slope, ground_slope}) {
        const double at_edge = working_height - outwards * half;
        const double offset = side_slope_section({0, at_edge, outwards}, shape.slopes).offset;
        detail::add_strip(areas, {{0, working_height}, {half, at_edge}});
        detail::add_strip(areas, {{0, at_edge}, {offset, 0}});
    }
    return areas;
}

namespace detail {

[[nodiscard]] inline stretch template_prismoid(const section_template& shape,
                                               const section_strip& strip) {
    const section_area a = section_areas(shape, strip.from.height);
    const section_area middle = section_areas(shape, (strip.from.height + strip.to.height) / 2);
    const section_area b = section_areas(shape, strip.to.height);
    return {strip.from.station, strip.to.station,
            strip.length() * (a.cut + 4 * middle.cut + b.cut) / 6,
            strip.length() * (a.fill + 4 * middle.fill + b.fill) / 6};
}

}  // namespace detail

EARTHWORK_INLINE line_volumes template_volumes(const profile& ground, const profile& grade_line,
                                               const section_template& shape,
                                               const template_options& options) {
    detail::check_section_line(ground, "the ground profile");
    detail::check_section_line(grade_line, "the grade line");
    detail::check(shape);
    const double interval = options.interval.value_or(HUGE_VAL);
    constexpr double shortest = 1e-7;  // Of the line: ten million stretches fill the memory.
    if (!(interval > shortest * (grade_line.back().station - grade_line.front().station))) {
        throw invalid_input(
            detail::text("an interval of ", interval, " is too short for the line"));
    }
    line_volumes line;
    double reached = grade_line.front().station;
    const auto skip_to = [&](double station) {
        if (reached < station) {
            line.warnings.push_back({detail::text("stations ", reached, " to ", station,
                                                  " lack ground or grade, and are left out")});
        }
    };
    detail::for_each_section_strip(ground, grade_line, [&](const detail::section_strip& strip) {
        if (strip.in_gap()) {
            return;
        }
        skip_to(strip.from.station);
        reached = strip.to.station;
        const auto at = [&](double share) {
            return profile_point{std::lerp(strip.from.station, strip.to.station, share),
                                 std::lerp(strip.from.height, strip.to.height, share)};
        };
        const double parts = (std::max)(std::ceil(strip.length() / interval), 1.0);
        for (std::size_t i = 0; i < static_cast<std::size_t>(parts); ++i) {
            const auto done = static_cast<double>(i);
            detail::add_stretch(
                line, detail::template_prismoid(shape, {at(done / parts), at((done + 1) / parts)}));
        }
    });
    skip_to(grade_line.back().station);
    return line;
}

}  // namespace earthwork
