#pragma once

#include <earthwork/report/detail/plan/map_drawing.hpp>
#include <earthwork/report/road_report.hpp>
#include <earthwork/road/detail/stretches/road_stations.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::string station_figure(const alignment& line, double station) {
    return short_figure(line.posted_station(station), 2);
}

/// From one end of the design to the other, or a point if the section has no design.
[[nodiscard]] inline polyline road_section_ends(const road_section& section) {
    if (section.design.empty()) {
        return {section.centre, section.centre};
    }
    const point2 right = right_of(direction_of(section.azimuth));
    return {section.centre + section.design.front().station * right,
            section.centre + section.design.back().station * right};
}

/// The median of the sections' widths.
[[nodiscard]] inline double usual_road_width(const road_report& road) {
    std::vector<double> widths;
    for (const road_section& section : road.volumes.sections) {
        if (!section.design.empty()) {
            widths.push_back(section.design.back().station - section.design.front().station);
        }
    }
    std::ranges::sort(widths);
    return widths.empty() ? road.line.length() / 40 : widths[widths.size() / 2];
}

/// Some of a road in plan, turned so that it runs across the sheet.
class road_plan {
public:
    /// @param sections Two or more that follow each other. They and the road must outlive it.
    road_plan(const road_report& road, std::span<const road_section> sections)
        : road_(&road), sections_(sections) {
        constexpr int chords = 1000;
        for (int i = 0; i <= chords; ++i) {
            centre_.push_back(road.line
                                  .at(std::lerp(sections.front().station, sections.back().station,
                                                static_cast<double>(i) / chords))
                                  .place);
        }
    }

    [[nodiscard]] std::string draw(const drawing_options& options) const {
        drawing_sheet sheet(
            text("Plan, stations ", station_figure(road_->line, sections_.front().station), " to ",
                 station_figure(road_->line, sections_.back().station)),
            options);
        const plan_frame frame = frame_on(sheet);
        const box& paper = frame.paper();
        const polyline corners{frame.to_site(paper.low), frame.to_site({paper.high.x, paper.low.y}),
                               frame.to_site(paper.high),
                               frame.to_site({paper.low.x, paper.high.y})};

        const double interval = options.contour_interval.value_or(
            usual_contour_interval(road_->ground, paper_bounds(corners)));
        const std::vector<contour> contours =
            contours_to_draw(road_->ground, {.interval = interval, .boundary = region(corners)});
        const double left_out = draw_contours(sheet, frame, contours, interval);

        plan_zones zones(working_height_reader(road_->ground, road_->design, std::nullopt), frame);
        sheet.canvas.fill(zones.fill(), sheet.fill.tints[2]);
        const std::string cut = zones.cut();
        sheet.canvas.fill(cut, sheet.cut.tints[2]);
        sheet.canvas.hatch(cut, paper, sheet.cut.ink);
        sheet.key("Cut (−)", [colours = sheet.cut](svg_canvas& on, const box& b) {
            on.fill(path_data(b), colours.tints[2], {grey_ink, 0.5});
            on.hatch(path_data(b), b, colours.ink);
        });
        sheet.key("Fill (+)", [colours = sheet.fill](svg_canvas& on, const box& b) {
            on.fill(path_data(b), colours.tints[2], {grey_ink, 0.5});
        });

        sheet.canvas.stroke(zones.site(), {black_ink, 0.5});
        draw_line_and_sections(sheet, frame);
        for (const road_section& section : sections_) {
            sheet.canvas.reserve(paper_bounds(frame.to_paper(road_section_ends(section))));
        }
        label_contours(sheet, frame, contours, left_out);

        sheet.canvas.stroke(path_data(paper), {grey_ink, 0.6});
        sheet.bottom = paper.high.y;
        const point2 start = sections_.front().centre;
        sheet.note(text("Station ", station_figure(road_->line, sections_.front().station),
                        " is at E ", grouped_figure(start.x, 2), ", N ", grouped_figure(start.y, 2),
                        '.'));
        draw_scale_and_north(sheet, frame);
        return sheet.finish();
    }

private:
    /// North is up unless the road goes somewhere: a ring or a hairpin gains nothing by turning.
    [[nodiscard]] plan_frame frame_on(const drawing_sheet& sheet) const {
        const point2 chord = centre_.back() - centre_.front();
        const bool turned =
            length_of(chord) > (sections_.back().station - sections_.front().station) / 2;
        const double rotation = turned ? std::atan2(chord.y, chord.x) / radians_per_degree : 0;
        const point2 along = turned_from_east(rotation);
        box seen;
        const auto hold = [&](const polyline& line) {
            for (const point2 p : line) {
                seen.extend(
                    point2{dot(along, p - centre_.front()), cross(along, p - centre_.front())});
            }
        };
        hold(centre_);
        for (const road_section& section : sections_) {
            hold(road_section_ends(section));
        }
        const double margin = 0.06 * (std::max)(seen.size().x, seen.size().y);
        const point2 low = seen.low - point2{margin, margin};
        const box room = plan_room(sheet, sheet_margin, 12);
        return {centre_.front() + low.x * along - low.y * right_of(along),
                seen.size() + 2 * point2{margin, margin}, rotation, room};
    }

    void draw_line_and_sections(drawing_sheet& sheet, const plan_frame& frame) const {
        constexpr svg_pen centre_pen{black_ink, 1, "9 2 2 2"};
        constexpr svg_pen section_pen{black_ink, 0.5};
        sheet.canvas.stroke(path_data(simplified(frame.to_paper(centre_), 0.1)), centre_pen);
        sheet.key("Centre line", centre_pen);
        sheet.key("Section, and its station", section_pen);

        const double from = sections_.front().station;
        const double to = sections_.back().station;
        const double spacing =
            frame.scale() * (to - from) / static_cast<double>(sections_.size() - 1);
        const auto every = static_cast<std::size_t>(std::ceil(6 / spacing));
        std::string lines;
        for (std::size_t i = 0; i < sections_.size(); i += every) {
            lines += path_data(frame.to_paper(road_section_ends(sections_[i])));
        }
        sheet.canvas.stroke(lines, section_pen);
        if (every > 1) {
            sheet.note(text("One section in ", every, " is marked."));
        }

        label_station(sheet.canvas, frame, sections_.front());
        label_station(sheet.canvas, frame, sections_.back());
        // The roundest stations have the first claim to room.
        const double step = round_size_from(60 / frame.scale());
        double last = from;
        for (const road_section& section : sections_.subspan(1, sections_.size() - 2)) {
            const double off = std::remainder(road_->line.posted_station(section.station), step);
            if (std::abs(off) < step / 1000 || section.station - last > 2.1 * step) {
                last = section.station;
                label_station(sheet.canvas, frame, section);
            }
        }
    }

    /// Beyond the left end of its line, or else the right.
    void label_station(svg_canvas& canvas, const plan_frame& frame,
                       const road_section& section) const {
        const svg_font font{9.5, text_anchor::middle, black_ink, true, true};
        const std::string words = station_figure(road_->line, section.station);
        const polyline ends = frame.to_paper(road_section_ends(section));
        const point2 right =
            (1 / frame.scale()) *
            (frame.to_paper(section.centre + right_of(direction_of(section.azimuth))) -
             frame.to_paper(section.centre));
        const double clear =
            9 + std::abs(right.x) * text_width(words, font) / 2 + std::abs(right.y) * 3;
        for (const auto& [end, way] : {std::pair(ends[0], -1 * right), std::pair(ends[1], right)}) {
            const point2 at = end + clear * way + point2{0, 3.3};
            if (frame.paper().contains(text_box(at, words, font)) &&
                canvas.label(at, words, font)) {
                canvas.stroke(path_data(end, end + 6 * way), {black_ink, 0.8});
                return;
            }
        }
    }

    const road_report* road_;
    std::span<const road_section> sections_;
    polyline centre_;
};

/// The whole road, and then a long one in parts on which its width can be seen.
[[nodiscard]] inline std::vector<std::string> road_plans(const road_report& road,
                                                         const drawing_options& options,
                                                         const execution& run) {
    constexpr double widths_to_a_sheet = 22;
    constexpr std::size_t most_sheets = 24;
    const std::span<const road_section> all = road.volumes.sections;
    const std::size_t stretches = all.size() - 1;
    const double wanted = road.line.length() / (widths_to_a_sheet * usual_road_width(road));
    const auto parts = static_cast<std::size_t>(
        (std::min)(std::round(wanted), static_cast<double>((std::min)(most_sheets, stretches))));
    return map_blocks(parts > 1 ? parts + 1 : 1, run, "drawings", [&](std::size_t i) {
        const std::size_t first = i == 0 ? 0 : (i - 1) * stretches / parts;
        const std::size_t last = i == 0 ? stretches : i * stretches / parts;
        return road_plan(road, all.subspan(first, last - first + 1)).draw(options);
    });
}

}  // namespace earthwork::detail
