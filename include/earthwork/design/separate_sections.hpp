#pragma once

#include <earthwork/design/detail/grade_line/line_ground.hpp>

#include <vector>

namespace earthwork {

/// A section's own balanced line, before it is joined to its neighbours.
struct separate_section {
    double from = 0;
    double to = 0;
    double centre_height = 0;  ///< The mean height of the ground, which the line has at its middle.
    double grade = 0;          ///< Makes the squared areas between stations least.
    double misclosure = 0;     ///< How far the next section starts above this one's end.
};

namespace detail {

[[nodiscard]] inline std::vector<separate_section> separate_sections(
    const line_ground& ground, std::span<const double> stations) {
    std::vector<separate_section> sections;
    for (std::size_t j = 0; j + 1 < stations.size(); ++j) {
        line_regression whole;
        line_regression middles;
        ground.for_each_span(stations[j], stations[j + 1], [&](const ground_span& span) {
            whole.add(span);
            middles.add(span.at(span.from.station + span.length() / 2),
                        span.length() * span.length());
        });
        if (whole.weight() == 0) {
            throw invalid_input(text("there is no ground between stations ", stations[j], " and ",
                                     stations[j + 1]));
        }
        const double half = (stations[j + 1] - stations[j]) / 2;
        const double grade = middles.spread() > 0 ? middles.grade() : whole.grade();
        const double centre =
            whole.mean().height + grade * (stations[j] + half - whole.mean().station);
        if (j > 0) {
            separate_section& last = sections.back();
            last.misclosure = centre - grade * half -
                              (last.centre_height + last.grade * (last.to - last.from) / 2);
        }
        sections.push_back({stations[j], stations[j + 1], centre, grade});
    }
    return sections;
}

}  // namespace detail

/// The first step of Baran and Marushchak (2010), eq. 1-3 and 8. A section with no station inside
/// it takes the ground's grade.
/// @throws invalid_input for a bad profile, breaks out of order, or a section without ground.
[[nodiscard]] inline std::vector<separate_section> separate_sections(
    const profile& ground, const std::vector<double>& breaks) {
    const detail::line_ground line(ground);
    return detail::separate_sections(line, detail::vertex_stations(line, breaks));
}

}  // namespace earthwork
