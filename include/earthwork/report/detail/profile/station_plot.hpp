#pragma once

#include <earthwork/report/detail/plan/map_lines.hpp>
#include <earthwork/terrain/profile.hpp>

#include <cmath>
#include <vector>

namespace earthwork::detail {

/// Stations as x and heights as y, gaps apart.
[[nodiscard]] inline box profile_bounds(const profile& line) {
    box all;
    for (const auto [station, height] : line) {
        if (!std::isnan(height)) {
            all.extend(point2{station, height});
        }
    }
    return all;
}

/// A graph of some quantity by station, under all that a sheet holds.
class station_plot {
public:
    /// Draws its rules and its vertical axis.
    /// @param data The stations to span, and the values to hold.
    /// @param unit That the axis is marked in.
    station_plot(drawing_sheet& sheet, box data, double height, std::string_view quantity,
                 const shown_unit& unit = {})
        : paper_{{92, sheet.bottom + 14}, {sheet.width - 22, sheet.bottom + 14 + height}},
          data_(data) {
        // A level line needs a range too, and one that its height does not round away.
        const double least_range = 0.05 + 1e-9 * std::abs(data.low.y);
        const double range = (std::max)(data.size().y, least_range);
        data_.low.y = data.centre().y - 0.66 * range;
        data_.high.y = data.centre().y + 0.66 * range;
        std::string rules;
        for (const double value :
             round_values(unit.of(data_.low.y), unit.of(data_.high.y), unit.of(26 / scale().y))) {
            const double y = at(data.low.x, value * unit.size).y;
            rules += path_data({paper_.low.x, y}, {paper_.high.x, y});
            sheet.canvas.write({paper_.low.x - 5, y + 3}, short_figure(value),
                               {9, text_anchor::end, grey_ink});
        }
        sheet.canvas.stroke(rules, {"#e0e0e0", 0.6});
        sheet.canvas.stroke(path_data(paper_), {grey_ink, 0.6});
        sheet.canvas.write({sheet_margin + 8, paper_.centre().y}, quantity,
                           {.size = 9.5, .anchor = text_anchor::middle, .turn = -90});
        sheet.bottom = paper_.high.y;
    }

    [[nodiscard]] const box& paper() const { return paper_; }
    [[nodiscard]] const box& data() const { return data_; }

    /// Pixels to a unit, along and up.
    [[nodiscard]] point2 scale() const {
        return {paper_.size().x / data_.size().x, paper_.size().y / data_.size().y};
    }

    [[nodiscard]] double x(double station) const {
        return paper_.low.x + scale().x * (station - data_.low.x);
    }

    [[nodiscard]] point2 at(double station, double value) const {
        return {x(station), paper_.high.y - scale().y * (value - data_.low.y)};
    }

    /// One line for each stretch between gaps.
    [[nodiscard]] std::vector<polyline> lines(const profile& points) const {
        std::vector<polyline> all(1);
        for (const auto [station, value] : points) {
            if (std::isnan(value)) {
                all.emplace_back();
            } else {
                all.back().push_back(at(station, value));
            }
        }
        return all;
    }

    void draw(svg_canvas& canvas, const profile& points, const svg_pen& pen) const {
        canvas.stroke(thin_lines(lines(points)).data, pen);
    }

    /// Writes centred text, moved in from the sides, if there is room.
    bool label(svg_canvas& canvas, point2 at, std::string_view words, svg_font font) const {
        font.anchor = text_anchor::middle;
        font.halo = true;
        const double half = (std::min)(text_width(words, font) + 6, paper_.size().x) / 2;
        at.x = (std::max)(paper_.low.x + half, (std::min)(at.x, paper_.high.x - half));
        return paper_.contains(text_box(at, words, font)) && canvas.label(at, words, font);
    }

private:
    box paper_;
    box data_;
};

}  // namespace earthwork::detail
