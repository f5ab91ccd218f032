#pragma once

#include <earthwork/design/detail/grade_line/balanced_line.hpp>
#include <earthwork/design/separate_sections.hpp>

#include <vector>

namespace earthwork {

EARTHWORK_INLINE std::vector<separate_section> separate_sections(
    const profile& ground, const std::vector<double>& breaks) {
    const detail::line_ground line(ground);
    const std::vector<double> stations = detail::vertex_stations(line, breaks);
    std::vector<separate_section> sections;
    for (std::size_t j = 0; j + 1 < stations.size(); ++j) {
        const auto [centre, grade] = detail::balanced_line(line, stations[j], stations[j + 1]);
        if (j > 0) {
            const double half = (stations[j + 1] - stations[j]) / 2;
            separate_section& last = sections.back();
            last.misclosure = centre - grade * half -
                              (last.centre_height + last.grade * (last.to - last.from) / 2);
        }
        sections.push_back({stations[j], stations[j + 1], centre, grade});
    }
    return sections;
}

}  // namespace earthwork
