#pragma once

#include <earthwork/design/grade_line.hpp>
#include <earthwork/report/detail/profile/profile_pair.hpp>
#include <earthwork/report/detail/profile/station_plot.hpp>

#include <vector>

namespace earthwork::detail {

/// The stations whose heights are written: the ends, the breaks, and then as room allows the
/// surveyed ones, or round ones where the survey is too dense.
[[nodiscard]] inline std::vector<double> written_stations(const station_plot& plot,
                                                          const profile& ground,
                                                          const grade_line& line) {
    constexpr double pitch = 12;
    const box& data = plot.data();
    std::vector<double> stations;
    const auto offer = [&](double station) {
        if (std::ranges::none_of(stations, [&](double other) {
                return std::abs(plot.x(other) - plot.x(station)) < pitch;
            })) {
            stations.push_back(station);
        }
    };
    offer(data.low.x);
    offer(data.high.x);
    if (static_cast<double>(line.vertices.size()) * pitch < plot.paper().size().x) {
        for (const grade_vertex& vertex : line.vertices) {
            offer(std::clamp(vertex.station, data.low.x, data.high.x));
        }
    }
    if (!line.vertices.empty() &&
        static_cast<double>(ground.size()) * pitch < plot.paper().size().x) {
        for (const profile_point& point : ground) {
            offer(std::clamp(point.station, data.low.x, data.high.x));
        }
    } else {
        for (const double station : round_values(data.low.x, data.high.x, 18 / plot.scale().x)) {
            offer(station);
        }
    }
    std::ranges::sort(stations);
    return stations;
}

/// Adds a titled row to the table under a profile, and returns the part beside the title.
inline box add_band(drawing_sheet& sheet, const station_plot& plot, std::string_view title,
                    double height) {
    const box band{{plot.paper().low.x, sheet.bottom},
                   {plot.paper().high.x, sheet.bottom + height}};
    sheet.canvas.stroke(path_data({sheet_margin, band.high.y}, band.high + point2{6, 0}),
                        {grey_ink, 0.6});
    sheet.canvas.write({sheet_margin, band.centre().y + 3}, title, {.size = 9});
    sheet.bottom = band.high.y;
    return band;
}

/// Each section as a diagonal that rises or falls with it, between its grade and its length.
inline void draw_grade_band(drawing_sheet& sheet, const station_plot& plot,
                            const grade_line& line) {
    const box band = add_band(sheet, plot, "Grade, length", 32);
    for (std::size_t i = 0; i + 1 < line.vertices.size(); ++i) {
        const double left = (std::max)(plot.x(line.vertices[i].station), band.low.x);
        const double right = (std::min)(plot.x(line.vertices[i + 1].station), band.high.x);
        if (right - left < 3) {
            continue;
        }
        const std::string grade = signed_figure(100 * line.grade(i), 2) + "%";
        const bool rises = grade.front() == '+';
        const double tilt = grade == "0.00%" ? 0 : band.size().y / 2;
        const double middle = band.centre().y;
        const std::string lines = path_data({left, band.low.y}, {left, band.high.y}) +
                                  path_data({right, band.low.y}, {right, band.high.y}) +
                                  path_data({left, middle + (rises ? tilt : -tilt)},
                                            {right, middle - (rises ? tilt : -tilt)});
        sheet.canvas.stroke(lines, {black_ink, 0.6});
        const auto write_in_corner = [&](bool at_left, double y, const std::string& words) {
            const svg_font font{9, at_left ? text_anchor::start : text_anchor::end, black_ink,
                                false, true};
            const double width = text_width(words, font);
            const double inset = (std::max)(3.0, 0.4 * (right - left) - width);
            if (width + 6 < right - left) {
                sheet.canvas.write({at_left ? left + inset : right - inset, y}, words, font);
            }
        };
        write_in_corner(rises, band.low.y + 11, grade);
        write_in_corner(!rises, band.high.y - 4,
                        short_figure(line.vertices[i + 1].station - line.vertices[i].station, 2));
    }
}

/// The heights at the written stations, in upright columns.
inline void draw_height_bands(drawing_sheet& sheet, const station_plot& plot,
                              const std::vector<double>& stations, const profile& ground,
                              const profile& design) {
    const auto row = [&](std::string_view title, const auto& words_at, bool coloured) {
        double longest = 24;
        for (const double station : stations) {
            longest = (std::max)(longest, text_width(words_at(station), {.size = 8.5}));
        }
        const box band = add_band(sheet, plot, title, longest + 10);
        for (const double station : stations) {
            const std::string words = words_at(station);
            if (words == fixed_figure(no_height, 0)) {
                continue;
            }
            svg_font font{.size = 8.5, .anchor = text_anchor::middle, .turn = -90};
            if (coloured && (words.starts_with("+") || words.starts_with("−"))) {
                font.colour = words.starts_with("+") ? sheet.fill.ink : sheet.cut.ink;
            }
            sheet.canvas.write({plot.x(station) + 3, band.centre().y}, words, font);
        }
    };
    row(
        "Working height",
        [&](double s) {
            return signed_figure(drawn_height(design, s) - drawn_height(ground, s), 2);
        },
        true);
    row(
        "Design height", [&](double s) { return fixed_figure(drawn_height(design, s), 2); }, false);
    row(
        "Ground height", [&](double s) { return fixed_figure(drawn_height(ground, s), 2); }, false);
    row(
        "Station", [&](double s) { return short_figure(s, 2); }, false);
}

}  // namespace earthwork::detail
