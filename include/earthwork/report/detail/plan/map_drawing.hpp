#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/report/detail/plan/map_lines.hpp>
#include <earthwork/report/detail/plan/map_marks.hpp>
#include <earthwork/report/detail/plan/plan_zones.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/make_contours.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// In order, what `read` gives on a lattice over `bounds`, where that is a number.
template <class Read>
[[nodiscard]] std::vector<double> sorted_samples(const box& bounds, Read read) {
    constexpr int across = 100;
    std::vector<double> values;
    for (int row = 0; row < across; ++row) {
        for (int column = 0; column < across; ++column) {
            const double value =
                read(bounds.low + (1.0 / across) * point2{(column + 0.5) * bounds.size().x,
                                                          (row + 0.5) * bounds.size().y});
            if (!std::isnan(value)) {
                values.push_back(value);
            }
        }
    }
    std::ranges::sort(values);
    return values;
}

/// The depth of each of the five tints. A few spikes do not stretch it: they fall in the last.
[[nodiscard]] inline double usual_tint_step(working_height_reader heights, const box& bounds) {
    const std::vector<double> depths = sorted_samples(bounds, [&](point2 place) {
        const double height = heights(place);
        return height == 0 ? no_height : std::abs(height);
    });
    return depths.empty() ? 1 : round_size_from(depths[depths.size() * 95 / 100] / 6);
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
    const std::vector<double> heights = sorted_samples(bounds, height_reader(ground));
    const std::size_t few = heights.size() / 100;
    const double range = heights.empty() ? 0 : heights[heights.size() - 1 - few] - heights[few];
    constexpr double level_range = 1e-6;  // Contours within less would trace only rounding.
    return range > level_range ? round_size_from(range / 20) : 1;
}

/// As `make_contours`, with any advice on the interval under the name that a drawing has for it.
[[nodiscard]] inline std::vector<contour> contours_to_draw(const surface& ground,
                                                           const contour_options& options) {
    try {
        return make_contours(ground, options);
    } catch (const invalid_input& fault) {
        hinted_text said(fault);
        marked_message{said.words, said.hints, said.quantities}.reword(
            said.hints, [](option_hint& hint) {
                hint.option = "contour_interval";
                return text(hint.option, " = ", hint.value);
            });
        throw_hinted(said, fault.where());
    }
}

/// What a cut and fill map shows beside its two surfaces.
struct map_content {
    box bounds;
    std::optional<volumes> total;  ///< Nothing for a part of a site.
    const std::vector<polyline>& zero_line;
    double tint_step;         ///< Unless the options give a range.
    double contour_interval;  ///< Unless they give one.
    std::vector<map_mark> marks{};
};

/// With room round it for the letters of sections.
[[nodiscard]] inline box with_map_margin(const box& site) {
    const double margin = 0.04 * (std::max)(site.size().x, site.size().y);
    return {site.low - point2{margin, margin}, site.high + point2{margin, margin}};
}

[[nodiscard]] inline std::string map_drawing(const surface& ground, working_height_reader heights,
                                             const map_content& content,
                                             const drawing_options& options) {
    drawing_sheet sheet("Cut and fill map", options);
    if (content.total) {
        write_totals(sheet, *content.total, heights);
    }
    const plan_frame frame(content.bounds.low, content.bounds.size(), 0, plan_room(sheet, 36, 16));
    sheet.note("Tints give the working height: design less ground.");
    sheet.note_topsoil(heights.topsoil());
    plan_zones zones(std::move(heights), frame);
    const double step = colour_step(options, content.tint_step);
    for (std::size_t i = 0; i < sheet.cut.tints.size(); ++i) {
        sheet.canvas.fill(zones.cut(step * static_cast<double>(i)), sheet.cut.tints[i]);
        sheet.canvas.fill(zones.fill(step * static_cast<double>(i)), sheet.fill.tints[i]);
    }
    sheet.canvas.hatch(zones.cut(), frame.paper(), sheet.cut.ink);
    key_tints(sheet, step);

    const double interval = options.contour_interval.value_or(content.contour_interval);
    const std::vector<contour> contours =
        contours_to_draw(ground, {.interval = interval, .boundary = region(content.bounds)});
    const double left_out = draw_contours(sheet, frame, contours, interval);
    draw_edge_and_zero_line(sheet, frame, zones, content.zero_line);
    draw_marks(sheet, frame, content.marks);
    label_contours(sheet, frame, contours, left_out);
    draw_coordinates(sheet, frame);
    draw_scale_and_north(sheet, frame);
    return sheet.finish();
}

}  // namespace earthwork::detail
