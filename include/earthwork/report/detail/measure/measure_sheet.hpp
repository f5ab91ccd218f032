#pragma once

// What the maps and the pages of piles, change and storage share.

#include <earthwork/report/detail/page/headline_tiles.hpp>
#include <earthwork/report/detail/page/page_layout.hpp>
#include <earthwork/report/detail/plan/map_drawing.hpp>
#include <earthwork/report/detail/profile/station_plot.hpp>

#include <array>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// From shallow to deep. They are stronger than the tints of a plan, which has figures to carry.
using band_colours = std::array<std::string_view, 5>;
inline constexpr band_colours red_bands{"#fcc9b4", "#f8997a", "#ea6349", "#c52f27", "#7f1015"};
inline constexpr band_colours blue_bands{"#c6def1", "#8fc1e2", "#529ccd", "#2171b5", "#0b3d7a"};
inline constexpr band_colours sand_bands{"#fdf0c8", "#f8d78b", "#eeb45a", "#d98b36", "#ad6424"};
inline constexpr std::string_view unchanged_tint = "#eeeeea";

/// A key of colours side by side, each with the figure at which it starts on its left.
inline void key_bands(drawing_sheet& sheet, std::string words,
                      std::vector<std::string_view> colours, std::vector<std::string> figures) {
    constexpr double side = 36;
    const double width = side * static_cast<double>(colours.size());
    const auto draw = [colours = std::move(colours), figures = std::move(figures)](svg_canvas& on,
                                                                                   const box& b) {
        for (std::size_t i = 0; i < colours.size(); ++i) {
            const point2 at = b.low + point2{side * static_cast<double>(i), -1};
            on.fill(path_data(box{at, at + point2{side, 11}}), colours[i], {grey_ink, 0.5});
            on.label(at + point2{0, 21}, figures[i], {8, text_anchor::middle});
        }
    };
    sheet.key(std::move(words), draw, width);
}

/// Paints the depths over `first`, over a `step` more, and so on: of cut if `sign` is -1, and of
/// fill if it is 1.
inline void paint_bands(svg_canvas& canvas, plan_zones& zones, const band_colours& colours,
                        double sign, double first, double step) {
    for (std::size_t i = 0; i < colours.size(); ++i) {
        const double depth = first + step * static_cast<double>(i);
        canvas.fill(sign < 0 ? zones.cut(depth) : zones.fill(depth), colours.at(i));
    }
}

inline void key_depths(drawing_sheet& sheet, std::string words, const band_colours& colours,
                       double step) {
    std::vector<std::string> figures;
    for (std::size_t i = 0; i < colours.size(); ++i) {
        figures.push_back(short_figure(step * static_cast<double>(i)));
    }
    key_bands(sheet, std::move(words), {colours.begin(), colours.end()}, std::move(figures));
}

/// The ground's contours in a frame, drawn now and labelled once all else has its place.
class ground_contours {
public:
    ground_contours(drawing_sheet& sheet, const plan_frame& frame, const surface& ground,
                    const box& bounds, const drawing_options& options) {
        const double interval =
            options.contour_interval.value_or(usual_contour_interval(ground, bounds));
        lines_ = contours_to_draw(ground, {.interval = interval, .boundary = region(bounds)});
        left_out_ = draw_contours(sheet, frame, lines_, interval);
    }

    void label(drawing_sheet& sheet, const plan_frame& frame) const {
        label_contours(sheet, frame, lines_, left_out_);
    }

private:
    std::vector<contour> lines_;
    double left_out_ = 0;
};

[[nodiscard]] inline std::string finish_map(drawing_sheet& sheet, const plan_frame& frame) {
    draw_coordinates(sheet, frame);
    draw_scale_and_north(sheet, frame);
    return sheet.finish();
}

/// Round values under a plot, and what they are.
inline void draw_foot_axis(drawing_sheet& sheet, const station_plot& plot,
                           std::string_view quantity) {
    const double foot = plot.paper().high.y;
    std::string ticks;
    for (const double value :
         round_values(plot.data().low.x, plot.data().high.x, 60 / plot.scale().x)) {
        ticks += path_data({plot.x(value), foot}, {plot.x(value), foot + 4});
        sheet.canvas.label({plot.x(value), foot + 15}, short_figure(value),
                           {9, text_anchor::middle, grey_ink});
    }
    sheet.canvas.stroke(ticks, {grey_ink, 0.6});
    sheet.canvas.write({plot.paper().centre().x, foot + 30}, quantity, {9.5, text_anchor::middle});
    sheet.bottom = foot + 38;
}

/// @param top What stands above the warnings.
[[nodiscard]] inline std::string measure_page(const std::string& title, const std::string& top,
                                              const std::vector<warning>& warnings,
                                              const std::string& body,
                                              const report_options& options) {
    const std::vector<std::string> messages = page_warnings(options, {&warnings});
    const std::string crs = options.inputs.empty() ? "" : options.inputs.front().crs_name;
    const std::string units = text(unit_words{options.coordinates.unit}.statement(),
                                   crs.empty() ? "" : text(" Coordinates are in ", crs, '.'));
    return page_frame(
        "", title, options.title_block,
        text(top, page_section("Warnings", html_list(messages, "warnings")), body,
             page_section("Inputs", files_html(options) + html_text("p", units, "note"))));
}

}  // namespace earthwork::detail
