#pragma once

#include <earthwork/terrain/make_profile.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/detail/sections/section_strips.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork::detail {

/// A surface along a line through `centre`, by the offset from there.
/// @param way Of unit length.
[[nodiscard]] inline profile cut_across(const surface& shape, point2 centre, point2 way,
                                        double from, double to) {
    const polyline ends{centre + from * way, centre + to * way};
    if (ends[0] == ends[1]) {
        return {{from, no_height}, {to, no_height}};
    }
    profile across = make_profile(shape, ends);
    for (profile_point& p : across) {
        p.station = (std::min)(p.station + from, to);
    }
    across.back().station = to;
    return across;
}

/// NaN in a gap and beyond the ends. At a step, the height before it.
[[nodiscard]] inline double height_across(const profile& line, double offset) {
    const auto next = std::ranges::lower_bound(line, offset, {}, &profile_point::station);
    if (next != line.end() && next->station == offset) {
        return next->height;
    }
    return next == line.begin() || next == line.end() ? no_height
                                                      : height_on_segment(next[-1], *next, offset);
}

/// The areas of a section, and their first moments about offset 0.
struct section_moments {
    double cut = 0;
    double fill = 0;
    double cut_moment = 0;
    double fill_moment = 0;

    section_moments() = default;
    section_moments(const profile& ground, const profile& design) {
        for_each_section_strip(ground, design, [&](const section_strip& strip) {
            if (strip.in_gap()) {
                return;
            }
            const auto [a, at_a] = strip.from;
            const auto [b, at_b] = strip.to;
            const double area = (b - a) * (at_a + at_b) / 2;
            const double moment = (b - a) * (at_a * (2 * a + b) + at_b * (a + 2 * b)) / 6;
            (area > 0 ? fill : cut) += std::abs(area);
            (area > 0 ? fill_moment : cut_moment) += area > 0 ? moment : -moment;
        });
    }
};

}  // namespace earthwork::detail
