#pragma once

#include <earthwork/report/detail/plan/plan_frame.hpp>
#include <earthwork/terrain/contour.hpp>

#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view contour_ink = "#7a5a30";

/// Round values from `low` to `high`, at least `least_step` apart. At most 1000.
[[nodiscard]] inline std::vector<double> round_values(double low, double high, double least_step) {
    const double step = round_size_from(least_step);
    constexpr double step_noise = 1e-9;  // Keeps a value that rounding puts just beyond an end.
    const double first = std::ceil(low / step - step_noise);
    std::vector<double> values;
    for (int i = 0; i < 1000 && (first + i - step_noise) * step <= high; ++i) {
        values.push_back((first + i) * step);
    }
    return values;
}

/// The frame of an unturned plan, with eastings along its foot and northings up its left side.
inline void draw_coordinates(drawing_sheet& sheet, const plan_frame& frame) {
    const box& paper = frame.paper();
    const point2 low = frame.to_site({paper.low.x, paper.high.y});
    const point2 high = frame.to_site({paper.high.x, paper.low.y});
    std::string lines = path_data(paper);
    svg_font font{8.5, text_anchor::middle, grey_ink};
    for (const double x : round_values(low.x, high.x, 80 / frame.scale())) {
        const point2 at = frame.to_paper(point2{x, low.y});
        lines += path_data(at, at + point2{0, 4});
        sheet.canvas.write(at + point2{0, 14}, "E " + short_figure(x), font);
    }
    font.turn = -90;
    for (const double y : round_values(low.y, high.y, 80 / frame.scale())) {
        const point2 at = frame.to_paper(point2{low.x, y});
        lines += path_data(at, at - point2{4, 0});
        const std::string words = "N " + short_figure(y);
        // Clear of the eastings and the heading.
        const double lowest = paper.high.y + 4 - text_width(words, font) / 2;
        const double highest = paper.low.y - 8 + text_width(words, font) / 2;
        sheet.canvas.write({at.x - 8, (std::max)(highest, (std::min)(at.y, lowest))}, words, font);
    }
    sheet.canvas.stroke(lines, {grey_ink, 0.6});
    sheet.bottom = paper.high.y + 14;
}

/// Writes a height along a contour on paper, at the first straight place with room round it.
inline void label_contour(svg_canvas& canvas, const box& paper, const polyline& line, double height,
                          std::string_view ink = contour_ink) {
    const std::string words = short_figure(height);
    svg_font font{8, text_anchor::middle, ink, false, true};
    const double half = text_width(words, font) / 2;
    const point2 room{half + 12, half + 12};
    for (std::size_t from = line.size() / 3, to = from; to < line.size(); ++to) {
        const point2 chord = line[to] - line[from];
        if (length_of(chord) < 2 * half) {
            continue;
        }
        const point2 at = line[from] + 0.5 * chord;
        const bool straight = std::abs(cross(chord, line[(from + to) / 2] - at)) < 4 * half;
        if (straight && paper.contains(box{at - room, at + room}) &&
            canvas.is_free({at - room, at + room})) {
            const point2 way = (chord.x < 0 ? -1 : 1) / length_of(chord) * chord;
            font.turn = std::atan2(way.y, way.x) / radians_per_degree;
            canvas.write(at + 2.8 * point2{-way.y, way.x}, words, font);
            canvas.reserve({at - room, at + room});
            return;
        }
        from = to;
    }
}

/// Every fifth contour is heavier. Those that would be mere dots are left out.
/// @returns The size on paper above which all are drawn.
[[nodiscard]] inline double draw_contours(drawing_sheet& sheet, const plan_frame& frame,
                                          const std::vector<contour>& contours, double interval) {
    std::vector<polyline> heavy;
    std::vector<polyline> light;
    for (const auto& [height, line] : contours) {
        const bool fifth = std::abs(std::remainder(height / interval, 5.0)) < 0.5;
        if (frame.scale() * length_of(paper_bounds(line).size()) > 4) {
            (fifth ? heavy : light).push_back(frame.to_paper(line));
        }
    }
    const thinned_path heavy_path = thin_lines(heavy, 15'000);
    const thinned_path light_path = thin_lines(light, 30'000);
    sheet.canvas.within(path_data(frame.paper()), [&] {
        sheet.canvas.stroke(light_path.data, {contour_ink, 0.45});
        sheet.canvas.stroke(heavy_path.data, {contour_ink, 0.95});
    });
    sheet.key(text("Existing contours, every ", sheet.units.size(interval)),
              svg_pen{contour_ink, 0.7});
    const double left_out = (std::max)(heavy_path.left_out, light_path.left_out);
    if (left_out > 0) {
        sheet.note("The smallest contours are left out.");
    }
    return left_out;
}

inline void label_contours(drawing_sheet& sheet, const plan_frame& frame,
                           const std::vector<contour>& contours, double left_out) {
    for (const auto& [height, line] : contours) {
        if (frame.scale() * length_of(paper_bounds(line).size()) > (std::max)(50.0, left_out + 1)) {
            label_contour(sheet.canvas, frame.paper(), frame.to_paper(line), height);
        }
    }
}

}  // namespace earthwork::detail
