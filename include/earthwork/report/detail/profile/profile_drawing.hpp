#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/report/detail/profile/mass_plot.hpp>
#include <earthwork/report/detail/profile/profile_bands.hpp>

#include <array>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// What a profile drawing shows beside the ground.
struct profile_content {
    const profile& design;
    grade_line line{};  ///< Without vertices if the design is not made of grades.
    const mass_curve* mass = nullptr;
    std::vector<std::pair<std::string, profile>> strata{};  ///< The top of each, by name.
    topsoil_depths topsoil{};  ///< What has been taken off the ground and the design.
    double height = 0.34;      ///< Of the plot, over the sheet's width.
    /// Stations that the plot must reach, though there are no heights at them.
    std::vector<double> span{};
    bool may_lack_design = false;  ///< Then an empty one leaves the ground alone.
    std::vector<std::pair<double, std::string>> names{};  ///< Of what lies at some stations.
    std::string note{};

    profile_content(const profile& heights) : design(heights) {}
    profile_content(const grade_line_design& fitted) : design(fitted.design), line(fitted.line) {}
};

inline void paint_lenses(drawing_sheet& sheet, const station_plot& plot, const profile_pair& pair) {
    std::vector<polyline> cut;
    std::vector<polyline> fill;
    for (const profile_lens& lens : pair.lenses) {
        polyline outline = plot.lines(lens.ground).front();
        const polyline design = plot.lines(lens.design).front();
        outline.insert(outline.end(), design.rbegin(), design.rend());
        outline.push_back(outline.front());
        (lens.cut ? cut : fill).push_back(std::move(outline));
    }
    sheet.paint_fill(thin_lines(fill).data);
    sheet.paint_cut(thin_lines(cut).data, plot.paper());
    sheet.key_cut_and_fill();
}

inline void mark_zero_points(drawing_sheet& sheet, const station_plot& plot,
                             const std::vector<double>& stations, const profile& design) {
    const auto mark = [](svg_canvas& on, point2 at) { on.circle(at, 2.8, "#fff", {}); };
    double last = 0;
    for (const double station : stations) {
        const point2 at = plot.at(station, drawn_height(design, station));
        if (at.x - last < 6 || std::isnan(at.y)) {
            continue;
        }
        last = at.x;
        const point2 top{at.x, plot.paper().low.y + 14};
        if (plot.label(sheet.canvas, top - point2{0, 3}, grouped_figure(station, 1),
                       {.size = 8.5})) {
            sheet.canvas.stroke(path_data(top, at), {grey_ink, 0.5, "3 2"});
        }
        mark(sheet.canvas, at);
    }
    if (!stations.empty()) {
        sheet.key(
            "Zero point", [mark](svg_canvas& on, const box& b) { mark(on, b.centre()); }, 10);
    }
}

inline void mark_breaks(drawing_sheet& sheet, const station_plot& plot, const profile& ground,
                        const grade_line& line) {
    for (std::size_t i = 1; i + 1 < line.vertices.size(); ++i) {
        const auto [station, height, curve] = line.vertices[i];
        const point2 at = plot.at(station, height);
        if (at.x - plot.x(line.vertices[i - 1].station) < 10 || !plot.paper().contains(at)) {
            continue;
        }
        sheet.canvas.circle(at, 2.2, black_ink, {.width = 0});
        if (curve > 0) {
            const auto on_line = [&](double s) { return plot.at(s, line.height(s)); };
            sheet.canvas.stroke(
                path_data({on_line(station - curve / 2), at, on_line(station + curve / 2)}),
                {black_ink, 0.5});
            const bool crest = line.grade(i) < line.grade(i - 1);
            const double on_ground = plot.at(station, drawn_height(ground, station)).y;
            plot.label(
                sheet.canvas,
                {at.x, crest ? std::fmin(at.y, on_ground) - 7 : std::fmax(at.y, on_ground) + 15},
                "Curve " + sheet.units.size(curve), {.size = 8.5});
        }
    }
}

/// The tops of the strata, where they lie under the ground and within the plot.
inline void draw_strata(drawing_sheet& sheet, const station_plot& plot, const profile& ground,
                        const profile_content& content) {
    constexpr std::array<std::string_view, 3> dashes{"6 3", "2 2", "8 2 2 2"};
    std::vector<polyline> underground = plot.lines(ground);
    for (polyline& line : underground) {
        if (!line.empty()) {
            const double foot = plot.paper().high.y;
            line.insert(line.end(), {{line.back().x, foot}, {line.front().x, foot}, line.front()});
        }
    }
    for (std::size_t i = 0; i < content.strata.size(); ++i) {
        const profile& top = content.strata[i].second;
        const svg_pen pen{grey_ink, 1, dashes[i % dashes.size()]};
        if (profile_bounds(top).meets(plot.data())) {
            sheet.canvas.within(thin_lines(underground).data,
                                [&] { plot.draw(sheet.canvas, top, pen); });
            sheet.key("Top of " + shortened(content.strata[i].first, {}, 160), pen);
        }
    }
}

[[nodiscard]] inline std::string profile_drawing(const profile& ground,
                                                 const profile_content& content,
                                                 const drawing_options& options) {
    check_drawn_profile(ground, "the ground");
    if (!content.may_lack_design || !content.design.empty()) {
        check_drawn_profile(content.design, "the design");
    }
    box data = profile_bounds(ground);
    data.high.y += content.topsoil.stripped;
    if (!content.design.empty()) {
        data.extend(profile_bounds(content.design));
    }
    for (const double station : content.span) {
        data.extend(point2{station, data.low.y});
    }
    require_positive(data.size().x, "the length of a profile");
    const profile_pair pair(ground, content.design);

    drawing_sheet sheet("Longitudinal profile", options);
    const unit_words& units = sheet.units;
    const auto extreme = [&](std::string_view name, double depth) {
        return depth > 0 ? text(" · ", name, ' ', fixed_figure(depth, 2), ' ', units.length()) : "";
    };
    sheet.paragraph(text("Length ", short_figure(data.size().x, 2), ' ', units.length(),
                         extreme("Deepest cut", pair.deepest_cut),
                         extreme("Highest fill", pair.highest_fill)));
    const station_plot plot(sheet, data, content.height * sheet.width, "Height, " + units.length());
    paint_lenses(sheet, plot, pair);
    const std::vector<double> stations = written_stations(plot, ground, content.line);
    std::string ordinates;
    for (const double station : stations) {
        const double top =
            std::fmin(drawn_height(ground, station), drawn_height(content.design, station));
        if (!std::isnan(top)) {
            ordinates += path_data(plot.at(station, top), {plot.x(station), plot.paper().high.y});
        }
    }
    sheet.canvas.stroke(ordinates, {faint_ink, 0.5});
    constexpr svg_pen ground_pen{contour_ink, 1.1};
    constexpr svg_pen design_pen{black_ink, 1.9};
    plot.draw(sheet.canvas, ground, ground_pen);
    plot.draw(sheet.canvas, content.design, design_pen);
    if (content.topsoil.stripped > 0) {
        constexpr svg_pen topsoil_pen{haul_ink, 0.5};
        plot.draw(sheet.canvas, lowered_profile(ground, -content.topsoil.stripped), topsoil_pen);
        sheet.key("Top of topsoil", topsoil_pen);
    }
    sheet.key("Ground", ground_pen);
    sheet.key(content.line.vertices.empty() ? "Design" : "Grade line", design_pen);
    draw_strata(sheet, plot, ground, content);
    mark_zero_points(sheet, plot, pair.zero_points, content.design);
    mark_breaks(sheet, plot, ground, content.line);
    for (const auto& [station, name] : content.names) {
        const svg_font font{.size = 9.5, .bold = true};
        plot.label(sheet.canvas, {plot.x(station), plot.paper().high.y - 6},
                   shortened(name, font, 160), font);
    }
    if (!content.note.empty()) {
        sheet.note(content.note);
    }
    sheet.note_topsoil(content.topsoil);
    sheet.note(text("The vertical scale is ", short_figure(plot.scale().y / plot.scale().x, 1),
                    " times the horizontal."));

    if (!content.line.vertices.empty()) {
        draw_grade_band(sheet, plot, content.line);
    }
    draw_height_bands(sheet, plot, stations, ground, content.design);
    if (content.mass != nullptr) {
        check_drawn_profile(content.mass->points, "the mass curve");
        draw_mass_curve(sheet, plot, *content.mass);
        sheet.bottom += 10;
    }
    sheet.note("Each figure is rounded on its own.");

    return sheet.finish();
}

}  // namespace earthwork::detail
