#pragma once

#include <earthwork/report/detail/map_marks.hpp>
#include <earthwork/report/detail/plan_zones.hpp>
#include <earthwork/terrain/make_contours.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include <string>
#include <vector>

namespace earthwork {
namespace detail {

/// The depth of each of the five tints. A few spikes do not stretch it: they fall in the last.
[[nodiscard]] inline double tint_step(const std::vector<double>& heights) {
    std::vector<double> depths;
    for (const double height : heights) {
        if (std::abs(height) > 0) {
            depths.push_back(std::abs(height));
        }
    }
    if (depths.empty()) {
        return 1;
    }
    const auto most = depths.begin() + static_cast<std::ptrdiff_t>(depths.size() * 95 / 100);
    std::ranges::nth_element(depths, most);
    return round_size_from(*most / 6);
}

inline void key_tints(drawing_sheet& sheet, double step) {
    const auto draw = [cut = sheet.cut, fill = sheet.fill, step](svg_canvas& on, const box& b) {
        constexpr double side = 30;
        const point2 zero{b.centre().x, b.low.y - 3};
        for (const double hand : {-1.0, 1.0}) {
            const earth_colours& colours = hand < 0 ? cut : fill;
            for (std::size_t i = 0; i < colours.tints.size(); ++i) {
                const point2 at = zero + point2{hand * side * static_cast<double>(i), 0};
                on.fill(path_data(box{at, at + point2{hand * side, 11}}), colours.tints[i],
                        {grey_ink, 0.5});
                const double depth = step * static_cast<double>(i);
                const char* const sign = hand < 0 ? "−" : "+";
                on.label(at + point2{0, 21}, i == 0 ? "0" : sign + short_figure(depth),
                         {8, text_anchor::middle});
            }
            on.write(zero + point2{hand * (5 * side + 4), 9}, hand < 0 ? "Cut" : "Fill",
                     {10, hand < 0 ? text_anchor::end : text_anchor::start});
        }
        const box hatched{zero - point2{5 * side, 0}, zero + point2{0, 11}};
        on.hatch(path_data(hatched), hatched, cut.ink);
    };
    sheet.key("", draw, 346);
}

/// About fifteen heights over the ground in the frame, its few highest and lowest places apart.
[[nodiscard]] inline double usual_contour_interval(const surface& ground, const box& bounds) {
    constexpr int across = 60;
    height_reader reader(ground);
    std::vector<double> heights;
    for (int row = 0; row < across; ++row) {
        for (int column = 0; column < across; ++column) {
            const double height =
                reader(bounds.low + (1.0 / across) * point2{(column + 0.5) * bounds.size().x,
                                                            (row + 0.5) * bounds.size().y});
            if (!std::isnan(height)) {
                heights.push_back(height);
            }
        }
    }
    std::ranges::sort(heights);
    const std::size_t few = heights.size() / 100;
    const double range = heights.empty() ? 0 : heights[heights.size() - 1 - few] - heights[few];
    return range > 1e-6 ? round_size_from(range / 20) : 1;
}

/// What a cut and fill map shows beside its two surfaces.
struct map_content {
    box bounds;
    volumes total;
    const std::vector<polyline>& zero_line;
    std::vector<map_mark> marks{};
};

[[nodiscard]] inline std::string map_drawing(const surface& ground, working_height_reader heights,
                                             const map_content& content,
                                             const drawing_options& options) {
    drawing_sheet sheet("Cut and fill map", options);
    write_totals(sheet, content.total);
    const plan_frame frame(content.bounds.low, content.bounds.size(), 0, plan_room(sheet, 36, 16));
    plan_zones zones(std::move(heights), frame);
    const double step = tint_step(zones.heights());
    for (std::size_t i = 0; i < sheet.cut.tints.size(); ++i) {
        sheet.canvas.fill(zones.cut(step * static_cast<double>(i)), sheet.cut.tints[i]);
        sheet.canvas.fill(zones.fill(step * static_cast<double>(i)), sheet.fill.tints[i]);
    }
    sheet.canvas.hatch(zones.cut(), frame.paper(), sheet.cut.ink);
    key_tints(sheet, step);
    sheet.note("Tints give the working height: design less ground.");

    const double interval = options.contour_interval
                                ? *options.contour_interval
                                : usual_contour_interval(ground, content.bounds);
    const std::vector<contour> contours =
        make_contours(ground, {.interval = interval, .boundary = region(content.bounds)});
    draw_contours(sheet, frame, contours, interval);
    sheet.canvas.stroke(zones.site(), site_edge_pen);
    draw_zero_line(sheet, frame, content.zero_line);
    draw_marks(sheet, frame, content.marks);
    label_contours(sheet, frame, contours);
    draw_coordinates(sheet, frame);
    draw_scale_and_north(sheet, frame);
    return sheet.finish();
}

}  // namespace detail

/// The working height in bands of colour, with the ground's contours and the zero line, as an SVG
/// document. North is up.
/// @throws invalid_input as `make_cartogram` and `make_contours` do, or for a width out of range.
[[nodiscard]] inline std::string draw_cut_fill_map(const surface& ground, const surface& design,
                                                   const drawing_options& options = {}) {
    const cartogram cells = make_cartogram(ground, design, {.boundary = options.boundary});
    const box bounds = detail::pieces(ground, design, options.boundary).bounds();
    return detail::map_drawing(ground, {ground, design, options.boundary},
                               {bounds, cells.total, cells.zero_line}, options);
}

}  // namespace earthwork
