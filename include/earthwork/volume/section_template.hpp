#pragma once

#include <earthwork/volume/line_volumes.hpp>
#include <earthwork/volume/section_areas.hpp>
#include <earthwork/volume/side_slope.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace earthwork {

/// The cross-section of a road or a channel: a level formation about the centre line, and a slope
/// from each edge to the ground.
struct section_template {
    double width = 0;
    side_slopes slopes{};
};

namespace detail {

inline void check(const section_template& shape) {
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

/// The template laid on a ground section, with its formation at the height `formation`: the left
/// daylight point, the two edges and the right daylight point. Offset 0 is the centre line.
/// @throws invalid_input if the ground ends before a slope meets it.
[[nodiscard]] inline profile design_section(const profile& ground, double formation,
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

/// The exact areas of a template on ground that is straight across. `working_height` is at the
/// centre line, and `ground_slope` is positive where the ground rises to the right. On level ground
/// the area is w h + h^2 / slope.
/// @throws invalid_input if a slope never meets the ground.
[[nodiscard]] inline section_area section_areas(const section_template& shape,
                                                double working_height, double ground_slope = 0) {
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

struct template_options {
    /// The longest stretch. It changes no total, but a mass curve spreads each stretch's soil
    /// evenly, which misplaces a wedge by a sixth of its length.
    std::optional<double> interval{};
};

/// The volumes of a template carried along a grade line, with the ground taken as level across.
/// Exact on that ground: a stretch ends at each point of either profile and at each zero point, and
/// is a prismoid. Gaps, and grade line beyond the ends of the ground, are left out with a warning.
/// @throws invalid_input if a profile has under two points, or its stations go back, or the
/// interval is under a ten-millionth of the length.
[[nodiscard]] inline line_volumes template_volumes(const profile& ground, const profile& grade_line,
                                                   const section_template& shape,
                                                   const template_options& options = {}) {
    detail::check_section_line(ground, "the ground profile");
    detail::check_section_line(grade_line, "the grade line");
    detail::check(shape);
    const double interval = options.interval.value_or(HUGE_VAL);
    if (!(interval > 1e-7 * (grade_line.back().station - grade_line.front().station))) {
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
