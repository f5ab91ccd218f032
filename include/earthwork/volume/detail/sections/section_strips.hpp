#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/profile.hpp>

#include <algorithm>
#include <cmath>
#include <string_view>

namespace earthwork::detail {

/// A section may repeat a station, for a vertical step, and may have gaps.
inline void check_section_line(const profile& line, std::string_view name) {
    if (line.size() < 2) {
        throw invalid_input(text(name, " has ", line.size(), " points, and needs two"));
    }
    for (std::size_t i = 0; i < line.size(); ++i) {
        if (!std::isfinite(line[i].station) || std::isinf(line[i].height)) {
            throw invalid_input(text("point ", i, " of ", name, " is not finite"),
                                {.elements = {i}});
        }
        if (i > 0 && line[i].station < line[i - 1].station) {
            throw invalid_input(text("the stations of ", name, " go back from ",
                                     line[i - 1].station, " to ", line[i].station, " at point ", i),
                                {.elements = {i}});
        }
    }
}

/// A length over which two profiles are both straight. The working heights are NaN in a gap.
struct section_strip {
    profile_point from;  ///< Its height is the working height.
    profile_point to;

    [[nodiscard]] double length() const { return to.station - from.station; }
    [[nodiscard]] bool in_gap() const { return std::isnan(from.height + to.height); }
};

[[nodiscard]] inline double height_on_segment(profile_point a, profile_point b, double station) {
    return std::isnan(a.height + b.height)
               ? no_height
               : std::lerp(a.height, b.height, (station - a.station) / (b.station - a.station));
}

/// Visits the strip, in two parts if its working height changes sign.
template <class Visit>
void visit_by_sign(const section_strip& strip, const Visit& visit) {
    if (strip.from.height * strip.to.height < 0) {
        const double share = strip.from.height / (strip.from.height - strip.to.height);
        const profile_point zero{std::lerp(strip.from.station, strip.to.station, share), 0};
        visit(section_strip{strip.from, zero});
        visit(section_strip{zero, strip.to});
    } else {
        visit(strip);
    }
}

/// Visits, in order, the strips of one sign over the stations that both profiles span.
template <class Visit>
void for_each_section_strip(const profile& ground, const profile& design, const Visit& visit) {
    for (std::size_t g = 1, d = 1; g < ground.size() && d < design.size();) {
        const auto working = [&](double station) {
            return profile_point{station, height_on_segment(design[d - 1], design[d], station) -
                                              height_on_segment(ground[g - 1], ground[g], station)};
        };
        const double from = (std::max)(ground[g - 1].station, design[d - 1].station);
        const double to = (std::min)(ground[g].station, design[d].station);
        if (from < to) {
            visit_by_sign({working(from), working(to)}, visit);
        }
        ++(ground[g].station < design[d].station ? g : d);
    }
}

}  // namespace earthwork::detail
