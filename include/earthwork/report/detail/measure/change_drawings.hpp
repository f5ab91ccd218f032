#pragma once

#include <earthwork/measure/measure_change.hpp>
#include <earthwork/report/detail/measure/measure_sheet.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The colours of cut, and those of fill.
[[nodiscard]] inline std::pair<band_colours, band_colours> change_colours(
    const drawing_options& options) {
    return options.colours == colour_scheme::red_cut ? std::pair(red_bands, blue_bands)
                                                     : std::pair(blue_bands, red_bands);
}

/// It has no contours, which would hide the change.
[[nodiscard]] inline std::string change_map(const change_result& change,
                                            const drawing_options& options) {
    const std::optional<region>& boundary = change.options.boundary;
    const box site = pieces(change.before, change.after, boundary).bounds();
    const working_height_reader heights(change.before, change.after, boundary);
    const double threshold = change.options.threshold;
    const std::vector<double> excess =
        sorted_samples(site, [&, read = heights](point2 place) mutable {
            const double beyond = std::abs(read(place)) - threshold;
            return beyond > 0 ? beyond : no_height;
        });
    if (options.colour_range && *options.colour_range <= threshold) {
        throw invalid_input(text("the range of colours, ", *options.colour_range,
                                 ", must be above the threshold, ", threshold));
    }
    const double step = colour_step(
        options, excess.empty() ? 1 : round_size_from(excess[excess.size() * 95 / 100] / 6),
        threshold);

    drawing_sheet sheet("Change in height", options);
    const box bounds = with_map_margin(site);
    const plan_frame frame(bounds.low, bounds.size(), 0, plan_room(sheet, 36, 16));
    plan_zones zones(heights, frame);
    const auto [cut, fill] = change_colours(options);
    const std::string covered = zones.site();
    sheet.canvas.fill(covered, unchanged_tint);
    paint_bands(sheet.canvas, zones, cut, -1, threshold, step);
    paint_bands(sheet.canvas, zones, fill, 1, threshold, step);
    sheet.canvas.hatch(zones.cut(threshold), frame.paper(), black_ink);
    sheet.canvas.stroke(covered, {grey_ink, 0.6});

    std::vector<std::string_view> colours(cut.rbegin(), cut.rend());
    std::vector<std::string> figures{""};
    const auto figure = [&](double sign, int band) {
        const double value = sign * (threshold + step * band);
        figures.push_back(text(value > 0 ? "+" : "", short_figure(value)));
    };
    for (int band = 4; band >= 0; --band) {
        figure(-1, band);
    }
    if (threshold > 0) {
        colours.push_back(unchanged_tint);
    }
    for (int band = threshold > 0 ? 0 : 1; band <= 4; ++band) {
        figure(1, band);
    }
    colours.insert(colours.end(), fill.begin(), fill.end());
    key_bands(sheet, "After less before", std::move(colours), std::move(figures));
    sheet.note(threshold > 0
                   ? "Cut is hatched. Grey is within the threshold, and white is not measured."
                   : "Cut is hatched, and white is not measured.");

    for (const named_region& part : change.options.parts) {
        draw_mark(sheet.canvas, frame, {part.name, "", closed_rings(part.outline)});
    }
    if (change.options.stable) {
        draw_mark(sheet.canvas, frame,
                  {"", "", closed_rings(*change.options.stable), mark_kind::field});
        sheet.key("Stable ground", pen_of(mark_kind::field));
    }
    return finish_map(sheet, frame);
}

/// Nothing without bands.
[[nodiscard]] inline std::string histogram_drawing(std::vector<change_band> bands, double threshold,
                                                   const drawing_options& options) {
    if (bands.empty()) {
        return {};
    }
    drawing_sheet sheet("Area by change in height", options);
    if (bands.size() > 2) {
        const double width = bands[1].to - bands[1].from;
        sheet.note(text("The outer bars take in all out to ", short_figure(bands.front().from, 2),
                        " and ", short_figure(bands.back().to, 2), '.'));
        bands.front().from = bands.front().to - width;
        bands.back().to = bands.back().from + width;
    }
    const double most = std::ranges::max_element(bands, {}, &change_band::area)->area;
    // The plot adds 16% of the range at each end, and this one must start at 0.
    const double range = 1.08 * most / 1.32;
    const station_plot plot(sheet,
                            {{bands.front().from, 0.16 * range}, {bands.back().to, 1.16 * range}},
                            200, text("Area, ", sheet.units.area()));
    const auto [cut, fill] = change_colours(options);
    for (const auto& [from, to, area] : bands) {
        const box bar{plot.at(from, area), plot.at(to, 0)};
        const bool is_cut = to < 0;
        sheet.canvas.fill(path_data(bar),
                          from < 0 && !is_cut ? unchanged_tint : (is_cut ? cut : fill)[1],
                          {grey_ink, 0.5});
        if (is_cut) {
            sheet.canvas.hatch(path_data(bar), bar, black_ink);
        }
    }
    for (const double at : {-threshold, threshold}) {
        if (threshold > 0 && bands.front().from < at && at < bands.back().to) {
            sheet.canvas.stroke(path_data(plot.at(at, 0), {plot.x(at), plot.paper().low.y}),
                                zero_line_pen);
        }
    }
    if (threshold > 0) {
        sheet.key("Threshold", zero_line_pen);
    }
    draw_foot_axis(sheet, plot, text("After less before, ", sheet.units.length()));
    return sheet.finish();
}

}  // namespace earthwork::detail
