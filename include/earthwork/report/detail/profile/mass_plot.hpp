#pragma once

#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/report/detail/plan/haul_overlay.hpp>
#include <earthwork/report/detail/profile/profile_pair.hpp>
#include <earthwork/report/detail/profile/station_plot.hpp>

#include <vector>

namespace earthwork::detail {

inline constexpr svg_pen mass_curve_pen{black_ink, 1.5};
inline constexpr svg_pen balance_pen{haul_ink, 1.1};
inline constexpr svg_pen free_haul_pen{haul_ink, 0.9, "4 2.5"};

/// The outline of a loop on paper, between the curve and its balance line.
[[nodiscard]] inline polyline loop_outline(const station_plot& plot, const profile& curve,
                                           const balance_line& line) {
    polyline outline{plot.at(line.from, line.ordinate)};
    for (auto point = std::ranges::upper_bound(curve, line.from, {}, &profile_point::station);
         point != curve.end() && point->station < line.to; ++point) {
        outline.push_back(plot.at(point->station, point->height));
    }
    outline.insert(outline.end(), {plot.at(line.to, line.ordinate), outline.front()});
    return outline;
}

/// The direction and the volume of a loop, inside it if it is large enough.
inline void label_loop(drawing_sheet& sheet, const station_plot& plot, const haul_loop& loop,
                       const polyline& outline) {
    const double width = plot.x(loop.line.to) - plot.x(loop.line.from);
    if (width < 24) {
        return;
    }
    const double base = outline.front().y;
    const point2 peak =
        (std::ranges::max)(outline, {}, [&](point2 p) { return std::abs(p.y - base); });
    const double hand = loop.direction == haul_direction::forward ? 1 : -1;
    const bool inside = std::abs(peak.y - base) > 36 && width > 70;
    const double side = inside ? -hand : hand;
    const point2 at{(2 * plot.x((loop.line.from + loop.line.to) / 2) + peak.x) / 3,
                    base + 8 * side};
    const point2 half{hand * (std::min)(width / 4, 24.0), 0};
    if (plot.label(sheet.canvas, at + point2{0, 3 + 11 * side}, sheet.units.volume(loop.volume),
                   {.size = 9, .colour = haul_ink, .bold = true})) {
        sheet.canvas.fill(bowed_line{at - half, at + half}.arrow(2), haul_tint, haul_pen);
    }
}

inline void draw_unhauled(drawing_sheet& sheet, const station_plot& plot, const profile& curve,
                          const std::vector<unhauled_stretch>& stretches, bool waste) {
    const svg_pen pen{waste ? sheet.cut.ink : sheet.fill.ink, 3.5, waste ? "" : "2 2"};
    const std::string_view name = waste ? "Waste" : "Borrow";
    std::vector<polyline> lines;
    for (const auto& [from, to, volume] : stretches) {
        polyline line = loop_outline(plot, curve, {from, to, drawn_height(curve, from)});
        line.pop_back();
        line.back().y = line.front().y + (waste ? -volume : volume) * plot.scale().y;
        lines.push_back(std::move(line));
    }
    sheet.canvas.stroke(thin_lines(lines).data, pen);
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const box bounds = paper_bounds(lines[i]);
        const std::string words = text(name, ' ', sheet.units.volume(stretches[i].volume));
        const svg_font font{.size = 9, .colour = pen.colour, .bold = true};
        if (length_of(bounds.size()) <= 4) {
            continue;
        }
        // In the corners that a rising or a falling line leaves free.
        const double aside = (waste ? -1 : 1) * (text_width(words, font) / 2 - bounds.size().x / 4);
        if (!plot.label(sheet.canvas, {bounds.centre().x + aside, bounds.low.y - 6}, words, font)) {
            plot.label(sheet.canvas, {bounds.centre().x - aside, bounds.high.y + 13}, words, font);
        }
    }
    if (!stretches.empty()) {
        sheet.key(std::string(name), pen);
    }
}

/// Not a trifle, such as the chords of a vertical curve leave of a balance.
[[nodiscard]] inline bool worth_showing(double unhauled, const mass_curve& mass) {
    constexpr double least_share = 1e-5;
    return unhauled > least_share * mass.volume;
}

inline void write_mass_totals(drawing_sheet& sheet, const mass_curve& mass) {
    const unit_words& units = sheet.units;
    std::string words = text("Haul ", units.volume(mass.volume), " over a mean distance of ",
                             units.length(mass.mean_distance), " · Work ", units.work(mass.work));
    constexpr double work_noise = 1e-9;  // Without a free haul the two differ only by rounding.
    if (mass.overhaul > 0 && mass.overhaul < mass.work * (1 - work_noise)) {
        words += " · Overhaul " + units.work(mass.overhaul);
    }
    words += worth_showing(mass.borrow, mass) ? " · Borrow " + units.volume(mass.borrow) : "";
    words += worth_showing(mass.waste, mass) ? " · Waste " + units.volume(mass.waste) : "";
    sheet.bottom += 12;
    sheet.paragraph("Mass curve", {.size = 13, .bold = true});
    sheet.paragraph(words);
}

/// The mass curve under a profile, at the same stations.
inline void draw_mass_curve(drawing_sheet& sheet, const station_plot& above,
                            const mass_curve& mass) {
    write_mass_totals(sheet, mass);
    const box curve = profile_bounds(mass.points);
    const station_plot plot(
        sheet, {{above.data().low.x, curve.low.y}, {above.data().high.x, curve.high.y}},
        0.28 * sheet.width, "Running cut less fill, bank " + sheet.units.volume().symbol,
        sheet.units.volume());
    std::vector<polyline> outlines;
    std::vector<polyline> balance;
    std::vector<polyline> free_haul;
    const auto level_line = [&](const balance_line& line) {
        return polyline{plot.at(line.from, line.ordinate), plot.at(line.to, line.ordinate)};
    };
    for (const haul_loop& loop : mass.loops) {
        outlines.push_back(loop_outline(plot, mass.points, loop.line));
        balance.push_back(level_line(loop.line));
        for (const balance_line& line : loop.free_haul_lines) {
            if (line.ordinate != loop.line.ordinate && line.to > line.from) {
                free_haul.push_back(level_line(line));
            }
        }
    }
    sheet.canvas.fill(thin_lines(outlines).data, "#e3f2e7");
    sheet.canvas.stroke(thin_lines(balance).data, balance_pen);
    sheet.canvas.stroke(thin_lines(free_haul).data, free_haul_pen);
    plot.draw(sheet.canvas, mass.points, mass_curve_pen);
    sheet.key("Mass curve", mass_curve_pen);
    sheet.key("Balance line", balance_pen);
    if (!free_haul.empty()) {
        sheet.key("Free haul", free_haul_pen);
    }
    if (worth_showing(mass.waste, mass)) {
        draw_unhauled(sheet, plot, mass.points, mass.waste_stretches, true);
    }
    if (worth_showing(mass.borrow, mass)) {
        draw_unhauled(sheet, plot, mass.points, mass.borrow_stretches, false);
    }
    for (std::size_t i = 0; i < mass.loops.size(); ++i) {
        label_loop(sheet, plot, mass.loops[i], outlines[i]);
    }
    for (const haul_loop& loop : mass.loops) {
        for (const double station : {loop.line.from, loop.line.to}) {
            const point2 at = plot.at(station, loop.line.ordinate);
            const point2 foot{at.x, plot.paper().high.y + 3};
            if (sheet.canvas.label(foot + point2{0, 10}, short_figure(station, 1),
                                   {8.5, text_anchor::middle, haul_ink})) {
                sheet.canvas.stroke(path_data(at, foot), {haul_ink, 0.4, "1 2"});
                sheet.canvas.circle(at, 2.2, haul_ink, {.width = 0});
            }
        }
    }
    sheet.note("The stations under the mass curve are its balance points.");
    sheet.bottom += 14;
}

}  // namespace earthwork::detail
