#pragma once

#include <earthwork/design/grade_line.hpp>

#include <algorithm>
#include <cmath>

namespace earthwork {

EARTHWORK_INLINE double grade_line::height(double station) const {
    if (vertices.size() < 2) {
        throw invalid_input("a grade line needs two vertices");
    }
    const auto next =
        std::upper_bound(vertices.begin() + 1, vertices.end() - 1, station,
                         [](double at, const grade_vertex& v) { return at < v.station; });
    const auto section = static_cast<std::size_t>(next - vertices.begin()) - 1;
    double z = vertices[section].height + grade(section) * (station - vertices[section].station);
    for (const std::size_t v : {section, section + 1}) {
        const double length = vertices[v].curve_length;
        const double into = length / 2 - std::abs(station - vertices[v].station);
        if (into > 0 && v > 0 && v + 1 < vertices.size()) {
            z += (grade(v) - grade(v - 1)) * into * into / (2 * length);
        }
    }
    return z;
}

}  // namespace earthwork
