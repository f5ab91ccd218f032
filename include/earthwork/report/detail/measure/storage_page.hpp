#pragma once

#include <earthwork/measure/measure_storage.hpp>
#include <earthwork/report/detail/measure/measure_sheet.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The water at the highest stage.
/// @param brim The shore at the spill level.
[[nodiscard]] inline std::string storage_map(const storage_result& pond,
                                             const std::vector<polyline>& brim,
                                             const drawing_options& options) {
    box bounds;
    bounds.extend(to_point2(pond.spill));
    for (const polyline& line : brim) {
        bounds.extend(paper_bounds(line));
    }
    const double margin = 0.25 * (std::max)(bounds.size().x, bounds.size().y);
    bounds = {bounds.low - point2{margin, margin}, bounds.high + point2{margin, margin}};

    const double height = pond.stages.empty() ? pond.spill.z : pond.stages.back().level;
    drawing_sheet sheet(text("The water at ", unit_words{options.unit}.size(height)), options);
    box room = plan_room(sheet, 36, 16);
    room.high.y = room.low.y + 0.8 * room.size().x;
    const plan_frame frame(bounds.low, bounds.size(), 0, room);
    const surface water = level{height};
    plan_zones zones(working_height_reader(pond.ground, water, std::nullopt), frame);
    const std::string shore = thin_lines(frame.to_paper(pond.shore)).data;
    if (!shore.empty()) {
        constexpr band_colours depths{"#dcebf7", "#bcd9ee", "#96c3e3", "#6daad6", "#4a8fc7"};
        const double step = colour_step(options, round_size_from((height - pond.deepest.z) / 6));
        sheet.canvas.within(shore, [&] { paint_bands(sheet.canvas, zones, depths, 1, 0, step); });
        key_depths(sheet, "Depth", depths, step);
    }
    const ground_contours contours(sheet, frame, pond.ground, bounds, options);
    constexpr svg_pen shore_pen{blue_bands[4], 1.6};
    sheet.canvas.stroke(shore, shore_pen);
    sheet.key("Shore", shore_pen);
    if (height < pond.spill.z) {
        constexpr svg_pen brim_pen{blue_bands[4], 1, "5 3"};
        sheet.canvas.stroke(thin_lines(frame.to_paper(brim)).data, brim_pen);
        sheet.key("Shore when full", brim_pen);
    }
    const auto mark = [&](const point3& p, std::string_view name, std::string_view colour,
                          double dy) {
        const point2 at = frame.to_paper(to_point2(p));
        sheet.canvas.circle(at, 4.5, colour, {"#fff", 1.2});
        sheet.canvas.label(at + point2{0, dy}, text(name, fixed_figure(p.z, 2)),
                           {11, text_anchor::middle, black_ink, true, true});
    };
    mark(pond.spill, "Spills at ", red_bands[3], -10);
    mark(pond.bottom, "Bottom ", black_ink, 18);
    if (pond.deepest.z < pond.bottom.z) {
        mark(pond.deepest, "Deepest ", blue_bands[4], 18);
    }
    contours.label(sheet, frame);
    return finish_map(sheet, frame);
}

/// Level against volume and against area, with a dot for each of the pond's own stages.
/// @param fine Stages from the bottom to the spill.
[[nodiscard]] inline std::string storage_curve(const storage_result& pond,
                                               const std::vector<storage_stage>& fine,
                                               const drawing_options& options) {
    drawing_sheet sheet("Stage, storage and area", options);
    constexpr svg_pen pen{blue_bands[3], 2};
    constexpr std::size_t most_dots = 40;
    const auto draw = [&](double storage_stage::*quantity, const char* name, const shown_unit& unit,
                          double height) {
        profile line;
        for (const storage_stage& stage : fine) {
            line.push_back({unit.of(stage.*quantity), stage.level});
        }
        const station_plot plot(sheet,
                                {{0, pond.bottom.z}, {1.04 * line.back().station, pond.spill.z}},
                                height, text("Level, ", sheet.units.length()));
        sheet.canvas.stroke(
            path_data(plot.at(0, pond.spill.z), plot.at(plot.data().high.x, pond.spill.z)),
            zero_line_pen);
        plot.draw(sheet.canvas, line, pen);
        for (std::size_t i = 0; pond.stages.size() <= most_dots && i < pond.stages.size(); ++i) {
            if (const storage_stage& stage = pond.stages[i]; stage.level >= pond.bottom.z) {
                sheet.canvas.circle(plot.at(unit.of(stage.*quantity), stage.level), 2.8, "#fff",
                                    {pen.colour, 1.3});
            }
        }
        draw_foot_axis(sheet, plot, name + unit.symbol);
    };
    draw(&storage_stage::volume, "Volume, ", sheet.units.volume(), 220);
    draw(&storage_stage::area, "Area of the water, ", sheet.units.area(), 150);
    sheet.key("Spill level", zero_line_pen);
    return sheet.finish();
}

[[nodiscard]] inline std::string storage_page(const storage_result& pond,
                                              const std::vector<std::string>& drawings,
                                              const report_options& options) {
    const unit_words units{options.coordinates.unit};
    const double depth = pond.spill.z - pond.deepest.z;
    report_table table{.columns = {{"", "Level", units.length(), 3},
                                   {"", "Over the bottom", units.length(), 3},
                                   {"", "Area", units.area(), 1},
                                   {"", "Volume", units.volume(), 1},
                                   {"", "Of the capacity", "%", 1}}};
    for (const auto& [height, area, volume] : pond.stages) {
        table.add({height, (std::max)(height - pond.bottom.z, 0.0), area, volume,
                   100 * volume / pond.capacity});
    }
    const auto place = [](const point3& p) { return place_figure(to_point2(p)); };
    const std::string lead = text(
        "The hollow at ", place(pond.bottom), " holds ", units.volume(pond.capacity),
        " before it spills at ", place(pond.spill), ". Only water that is connected to it counts.");
    const std::string tiles =
        headline_tiles({{"Capacity", units.volume(pond.capacity), "at the spill level"},
                        {"Spill level", text(fixed_figure(pond.spill.z, 3), ' ', units.length()),
                         pond.spills_at_edge ? "at the survey's edge" : "over a saddle"},
                        {"Area", units.area(pond.area), "when full"},
                        {"Depth", units.length(depth),
                         text("from ", fixed_figure(pond.deepest.z, 3), ' ', units.length())}});
    return measure_page("Storage", html_text("p", lead, "lead") + tiles, pond.warnings,
                        page_figures(drawings) + page_section("Stages", html_table(table)),
                        options);
}

}  // namespace earthwork::detail
