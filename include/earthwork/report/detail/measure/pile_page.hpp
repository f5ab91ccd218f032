#pragma once

#include <earthwork/measure/measure_piles.hpp>
#include <earthwork/report/detail/measure/measure_sheet.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

/// How far the ground stands above each pile's own base, at the resolution of the paper.
[[nodiscard]] inline grid pile_heights(const piles_result& survey, const box& bounds,
                                       double pitch) {
    const auto count = [&](double length) { return static_cast<std::size_t>(length / pitch) + 2; };
    const grid_layout layout{
        count(bounds.size().x), count(bounds.size().y), {pitch, pitch}, bounds.low};
    std::vector<double> heights(layout.columns * layout.rows, no_height);
    height_reader ground(survey.ground);
    for (const pile& p : survey.piles) {
        if (!p.base) {
            continue;
        }
        height_reader base(*p.base);
        const point2 low = p.outline.bounds().low - bounds.low;
        const point2 high = p.outline.bounds().high - bounds.low;
        for (std::size_t row = count(low.y) - 2; row < count(high.y); ++row) {
            for (std::size_t column = count(low.x) - 2; column < count(high.x); ++column) {
                if (const point2 place = layout.node(column, row); p.outline.contains(place)) {
                    heights[row * layout.columns + column] = ground(place) - base(place);
                }
            }
        }
    }
    return {std::move(heights), layout};
}

/// Nothing without a pile.
[[nodiscard]] inline std::string pile_map(const piles_result& survey,
                                          const drawing_options& options) {
    box piles;
    double tallest = 0;
    for (const pile& p : survey.piles) {
        piles.extend(p.outline.bounds());
        tallest = (std::max)(tallest, p.height);
    }
    if (piles.empty()) {
        return {};
    }
    const box bounds = with_map_margin(with_map_margin(piles));
    drawing_sheet sheet("Plan of the piles", options);
    const plan_frame frame(bounds.low, bounds.size(), 0, plan_room(sheet, 36, 16));
    const surface heights = pile_heights(survey, bounds, 0.75 / frame.scale());
    const surface zero;
    plan_zones zones(working_height_reader(heights, zero, std::nullopt), frame);
    const double step = colour_step(options, tallest > 0 ? round_size_from(tallest / 8) : 1);
    sheet.canvas.fill(zones.site(), blue_bands[0]);
    paint_bands(sheet.canvas, zones, sand_bands, -1, 0, step);
    key_depths(sheet, "Height above the base", sand_bands, step);
    sheet.key("Below it", [](svg_canvas& on, const box& b) {
        on.fill(path_data(b), blue_bands[0], {grey_ink, 0.5});
    });
    const ground_contours contours(sheet, frame, survey.ground, bounds, options);

    constexpr svg_pen unused_pen{"#c2007a", 4};
    std::vector<polyline> unused;
    for (const pile& p : survey.piles) {
        unused.insert(unused.end(), p.toe.unused.begin(), p.toe.unused.end());
    }
    if (!unused.empty()) {
        sheet.canvas.stroke(thin_lines(frame.to_paper(unused)).data, unused_pen);
        sheet.key("Toe without heights, or left out", unused_pen);
    }
    constexpr double most_with_volumes = 40;  // More would leave their names no room.
    for (const pile& p : survey.piles) {
        const bool roomy = static_cast<double>(survey.piles.size()) <= most_with_volumes;
        draw_mark(sheet.canvas, frame,
                  {p.name, roomy ? sheet.units.volume(p.volume) : "", closed_rings(p.outline)});
    }
    sheet.key("Outline", pen_of(mark_kind::terrace));
    contours.label(sheet, frame);
    return finish_map(sheet, frame);
}

[[nodiscard]] inline std::string pile_base_words(const pile_options& options) {
    constexpr std::array<std::string_view, 5> words{
        "the plane that best fits its toe", "the triangles between the corners of its outline",
        "the mean level of its toe", "the lowest level of its toe", "the highest level of its toe"};
    if (const pile_base* kind = std::get_if<pile_base>(&options.base)) {
        return std::string(words.at(static_cast<std::size_t>(*kind)));
    }
    const plane* flat = std::get<surface>(options.base).as_plane();
    return flat != nullptr && flat->slope() == 0 ? text("the level ", short_figure(flat->z0))
                                                 : "the surface that was given as its base";
}

/// Sums columns from the second on, without the piles that have no figure.
inline void add_pile_total(report_table& table, std::size_t count) {
    std::vector<field_value> sums(table.columns.size(), std::string());
    sums[0] = "Total";
    for (std::size_t i = 1; i <= count; ++i) {
        double sum = 0;
        for (const report_row& row : table.rows) {
            const double value = std::get<double>(row.values[i]);
            sum += std::isnan(value) ? 0 : value;
        }
        sums[i] = sum;
    }
    table.add_sum(std::move(sums));
}

[[nodiscard]] inline std::string base_comparison_html(const piles_result& survey,
                                                      const unit_words& units) {
    report_table table{
        .columns = {{"", "Pile"}},
        .note =
            "The survey does not show what lies under a pile, so this spread is the "
            "doubt that matters most. A level base is right only on a level floor. "
            "Roughness is how far the toe lies from its plane, as a root mean square."};
    for (const std::string_view name : pile_base_names) {
        table.columns.push_back({"", capitalised(std::string(name)), units.volume(), 1});
    }
    table.columns.insert(table.columns.end(), {{"", "Toe from", units.length(), 2},
                                               {"", "Toe to", units.length(), 2},
                                               {"", "Roughness", units.length(), 2}});
    for (const pile& p : survey.piles) {
        std::vector<field_value> row{p.name};
        for (const pile_volume& other : p.by_base) {
            row.emplace_back(other.volume);
        }
        row.resize(1 + pile_base_names.size(), no_height);
        row.insert(row.end(), {p.toe.lowest, p.toe.highest, p.toe.roughness});
        table.add(std::move(row));
    }
    add_pile_total(table, pile_base_names.size());
    return survey.options.compare_bases ? html_table(table) : "";
}

[[nodiscard]] inline std::string pile_page(const piles_result& survey, const std::string& map,
                                           const report_options& options) {
    const unit_words units{options.coordinates.unit};
    constexpr column_style optional = column_style::unless_zero;
    report_table table{.columns = {{"", "Pile"},
                                   {"", "Volume", units.volume(), 1},
                                   {"", "Weight", "", 1, optional},
                                   {"", "Below the base", units.volume(), 1},
                                   {"", "Area", units.area(), 1},
                                   {"", "Area missing", units.area(), 1, optional},
                                   {"", "Height", units.length(), 2}}};
    for (const pile& p : survey.piles) {
        table.add(
            {p.name, p.volume, p.weight.value_or(0), p.below, p.area, p.missing_area, p.height});
    }
    add_pile_total(table, 5);
    const auto total = [&](std::size_t i) { return std::get<double>(table.rows.back().values[i]); };
    std::vector<std::array<std::string, 3>> tiles{
        {"Volume", units.volume(total(1)), "above the bases"},
        {"Area", units.area(total(4)), count_figure(survey.piles.size(), "pile")}};
    if (const std::optional<double> density = survey.options.density) {
        tiles.push_back({"Weight", grouped_figure(total(2), decimals_for(total(2))),
                         text("at ", short_figure(*density * units.volume().size), " for each ",
                              units.volume().symbol)});
    }
    const std::string lead =
        text("Each pile is measured above ", pile_base_words(survey.options), '.');
    return measure_page("Stockpiles", html_text("p", lead, "lead") + headline_tiles(tiles),
                        survey.warnings,
                        text(page_figure(map), page_section("Volumes", html_table(table)),
                             page_section("On other bases", base_comparison_html(survey, units))),
                        options);
}

}  // namespace earthwork::detail
