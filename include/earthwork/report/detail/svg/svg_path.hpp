#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/detail/numeric/length.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

template <class Point>
[[nodiscard]] double length_in_plan(const std::vector<Point>& line) {
    double length = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        length += plan_distance(to_point2(line[i - 1]), to_point2(line[i]));
    }
    return length;
}

[[nodiscard]] inline box paper_bounds(const polyline& line) {
    box all;
    for (const point2 p : line) {
        all.extend(p);
    }
    return all;
}

/// To a tenth of a pixel.
[[nodiscard]] inline double snapped(double pixels) {
    return std::round(10 * pixels) / 10 + 0.0;
}

/// The way to `v` from the nearest point of the segment that runs from the origin to `chord`.
[[nodiscard]] inline point2 from_segment(point2 v, point2 chord) {
    const double squared = dot(chord, chord);
    return squared > 0 ? v - std::clamp(dot(v, chord) / squared, 0.0, 1.0) * chord : v;
}

/// Douglas and Peucker's line: no point that is left out lies over `tolerance` from it.
[[nodiscard]] inline polyline simplified(const polyline& line, double tolerance) {
    if (line.size() < 3) {
        return line;
    }
    polyline kept{line.front()};
    std::vector<std::size_t> ends{line.size() - 1};
    for (std::size_t start = 0; !ends.empty();) {
        const point2 chord = line[ends.back()] - line[start];
        std::pair<double, std::size_t> furthest{0, 0};
        for (std::size_t i = start + 1; i < ends.back(); ++i) {
            const point2 off = from_segment(line[i] - line[start], chord);
            furthest = (std::max)(furthest, {dot(off, off), i});
        }
        if (furthest.first > tolerance * tolerance) {
            // On a long zigzag the furthest point is always at one end, which would take n^2.
            const bool lengthy = ends.back() - start > 2000;
            ends.push_back(lengthy ? (start + ends.back()) / 2 : furthest.second);
        } else {
            start = ends.back();
            ends.pop_back();
            kept.push_back(line[start]);
        }
    }
    return kept;
}

/// The `d` of a path through points on paper. A line that ends where it starts is closed.
[[nodiscard]] inline std::string path_data(const polyline& line) {
    std::string data;
    point2 at{};
    for (std::size_t i = 0; i < line.size(); ++i) {
        const point2 to{snapped(line[i].x), snapped(line[i].y)};
        if (i > 1 && i + 1 == line.size() && line[i] == line.front()) {
            data += 'z';
        } else {
            const char* const move = i == 1 ? "l" : " ";
            data += text(i == 0 ? "M" : move, snapped(to.x - at.x), ' ', snapped(to.y - at.y));
        }
        at = to;
    }
    return data;
}

[[nodiscard]] inline std::string path_data(const box& b) {
    return path_data({b.low, {b.high.x, b.low.y}, b.high, {b.low.x, b.high.y}, b.low});
}

[[nodiscard]] inline std::string path_data(point2 from, point2 to) {
    return path_data(polyline{from, to});
}

/// Many lines as one path.
struct thinned_path {
    std::string data;
    double left_out = 0;  ///< The size of the largest line that there was no room for.
};

/// Leaves out what the eye cannot see and then, beyond `most_points`, the smallest lines.
[[nodiscard]] inline thinned_path thin_lines(const std::vector<polyline>& lines,
                                             std::size_t most_points = 30'000) {
    std::vector<std::pair<double, std::size_t>> by_size;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (lines[i].size() > 1) {
            by_size.emplace_back(length_of(paper_bounds(lines[i]).size()), i);
        }
    }
    std::ranges::sort(by_size, std::greater{});
    thinned_path path;
    std::size_t points = 0;
    for (const auto& [size, i] : by_size) {
        if (size < 1) {
            break;
        }
        if (points >= most_points) {
            path.left_out = size;
            break;
        }
        polyline line = simplified(lines[i], 0.2);
        for (double tolerance = 0.4; line.size() > (std::max)(most_points, std::size_t{2});) {
            line = simplified(line, tolerance);
            tolerance *= 2;
        }
        points += line.size();
        path.data += path_data(line);
    }
    return path;
}

}  // namespace earthwork::detail
