#pragma once

#include <earthwork/report/bundle_routes.hpp>
#include <earthwork/report/detail/plan/arrow_line.hpp>
#include <earthwork/report/detail/plan/map_marks.hpp>
#include <earthwork/report/detail/plan/plan_frame.hpp>
#include <earthwork/report/detail/plan/route_kinds.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view haul_ink = "#1d5c3a";
inline constexpr std::string_view haul_tint = "#9fd3b0";
inline constexpr svg_pen haul_pen{haul_ink, 0.6};

/// A haul plan over a plan of its site. Arrows go under the figures, and their labels after them.
class haul_overlay {
public:
    /// @param rim How far outside the frame, in pixels, a place that lies beyond it is shown.
    haul_overlay(const haul_plan& plan, const plan_frame& frame, const bundle_options& options,
                 double rim = 8)
        : plan_(plan),
          frame_(frame),
          rim_(rim),
          arrows_(bundle_routes(plan, suited(options, frame))) {
        std::erase_if(arrows_, [&](const haul_arrow& arrow) { return is_speck(arrow.volume); });
    }

    /// Each stops short of any room that is reserved at its ends.
    /// @param widest The width of the largest arrow, in pixels.
    void draw_arrows(drawing_sheet& sheet, double widest) const {
        if (arrows_.empty()) {
            return;
        }
        const double largest = arrows_.front().volume;
        for (const haul_arrow& arrow : arrows_) {
            const bowed_line line = line_of(arrow);
            const auto first_free = [&](double t, double step) {
                for (int i = 0; i < 38; ++i) {
                    const point2 at = line.at(t + i * step);
                    if (sheet.canvas.is_free({at - point2{2, 2}, at + point2{2, 2}})) {
                        return t + i * step;
                    }
                }
                return t;
            };
            const double width = (std::max)(0.8, widest * arrow.volume / largest);
            sheet.canvas.fill(line.arrow(width, first_free(0, 0.01), first_free(1, -0.01)),
                              haul_tint, haul_pen);
        }
        const shown_unit unit = sheet.units.volume();
        const double sample = round_size_from(unit.of(largest) / 2);
        sheet.key(
            text("Haul of ", short_figure(sample), ' ', unit.symbol, ", by width"),
            [width = widest * sample / unit.of(largest)](svg_canvas& on, const box& b) {
                const bowed_line line{{b.low.x, b.centre().y}, {b.high.x, b.centre().y}};
                on.fill(line.arrow(width), haul_tint, haul_pen);
            },
            40);
        explain(sheet);
    }

    void draw_pits(drawing_sheet& sheet) const {
        draw_pits(sheet, plan_.borrow_pits, "Borrow pit", "#fff");
        draw_pits(sheet, plan_.spoil_tips, "Spoil tip", black_ink);
    }

    /// Writes each volume on its arrow where the fewest others pass, or beside an arrow that it
    /// would hide. One that finds no room is left out.
    void label_arrows(drawing_sheet& sheet, double size) const {
        const svg_font font{size, text_anchor::middle, haul_ink, true, true};
        const shown_unit unit = sheet.units.volume();
        for (const haul_arrow& arrow : arrows_) {
            const std::string words = grouped_figure(unit.of(arrow.volume),
                                                     decimals_for(unit.of(arrows_.front().volume)));
            const point2 half{text_width(words, font) / 2 + 1.5, 0.43 * size + 1.5};
            std::optional<point2> best;
            std::size_t fewest = arrows_.size() + 1;
            for (const point2 at : label_places(line_of(arrow), half)) {
                const box room{at - half - point2{1.5, 1.5}, at + half + point2{1.5, 1.5}};
                const std::size_t others = others_through(room, arrow);
                if (others < fewest && sheet.canvas.is_free(room)) {
                    fewest = others;
                    best = at;
                }
            }
            if (best && words.find_first_of("123456789") != std::string::npos) {
                const box plate{*best - half, *best + half};
                sheet.canvas.fill(path_data(plate), "#fff", {haul_ink, 0.5});
                sheet.canvas.reserve(plate);
                sheet.canvas.write(*best + point2{0, size / 3}, words,
                                   {size, font.anchor, haul_ink, true});
            }
        }
    }

private:
    [[nodiscard]] bool is_speck(double volume) const {
        return volume <= speck_share * plan_.volume;
    }

    /// One too short to show its direction is drawn out about its middle.
    [[nodiscard]] bowed_line line_of(const haul_arrow& arrow) const {
        polyline way;
        for (const point2 place : arrow.way) {
            if (way.empty() || length_of(on_paper(place) - way.back()) > 0.5) {
                way.push_back(on_paper(place));
            }
        }
        if (bowed_line line{.way = way}; line.length() >= 12) {
            line.from = way.front();
            line.to = way.back();
            return line;
        }
        const point2 from = on_paper(arrow.way.empty() ? arrow.from : arrow.way.front());
        const point2 to = on_paper(arrow.way.empty() ? arrow.to : arrow.way.back());
        const double length = length_of(to - from);
        const point2 more = (length > 0 && length < 12 ? 6 / length - 0.5 : 0) * (to - from);
        return {from - more, to + more, length > 200 ? 16 / length : 0.08};
    }

    /// For the middle of a label of that half size, best first.
    [[nodiscard]] static polyline label_places(const bowed_line& line, point2 half) {
        const double length = length_of(line.to - line.from);
        const point2 way = length > 0 ? (1 / length) * (line.to - line.from) : point2{1, 0};
        if (length < 2 * (std::abs(way.x) * half.x + std::abs(way.y) * half.y) + 26) {
            const point2 side =
                (std::abs(way.y) * half.x + std::abs(way.x) * half.y + 8) * point2{way.y, -way.x};
            return {line.at(0.5) + side, line.at(0.5) - side};
        }
        polyline places;
        for (const double t : {0.45, 0.55, 0.35, 0.65, 0.25, 0.75, 0.15, 0.05}) {
            if ((1 - t) * length > half.x + 12) {
                places.push_back(line.at(t));
            }
        }
        return places;
    }

    [[nodiscard]] std::size_t others_through(const box& room, const haul_arrow& own) const {
        return static_cast<std::size_t>(
            std::ranges::count_if(arrows_, [&](const haul_arrow& other) {
                const bowed_line line = line_of(other);
                bool passes = false;
                for (int i = 0; i <= 48 && !passes; ++i) {
                    passes = room.contains(line.at(i / 48.0));
                }
                return passes && &other != &own;
            }));
    }

    /// A narrow strip has room for fewer.
    [[nodiscard]] static bundle_options suited(bundle_options options, const plan_frame& frame) {
        const point2 size = frame.paper().size();
        if (!options.arrows && (std::min)(size.x, size.y) < 120) {
            options.arrows = 10;
        }
        return options;
    }

    /// A place beyond the frame is shown at its edge, in its true direction from the middle.
    [[nodiscard]] point2 on_paper(point2 place) const {
        const box& paper = frame_.paper();
        const point2 v = frame_.to_paper(place) - paper.centre();
        const point2 half = 0.5 * paper.size() + point2{rim_, rim_};
        const double beyond = (std::max)({1.0, std::abs(v.x) / half.x, std::abs(v.y) / half.y});
        return paper.centre() + (1 / beyond) * v;
    }

    void draw_pits(drawing_sheet& sheet, const std::vector<pit_use>& pits, std::string_view kind,
                   std::string_view colour) const {
        const auto mark = [colour](svg_canvas& on, point2 at) {
            on.circle(at, 5.5, colour, {black_ink, 1.6});
            on.reserve({at - point2{6, 6}, at + point2{6, 6}});
        };
        bool any = false;
        for (const pit_use& pit : pits) {
            if (is_speck(pit.volume)) {
                continue;
            }
            any = true;
            const point2 place = to_point2(pit.place);
            const point2 at = on_paper(place);
            const bool on_the_left = at.x < frame_.paper().centre().x;
            const svg_font font{10, on_the_left ? text_anchor::start : text_anchor::end, black_ink,
                                true, true};
            const std::string name = shortened(pit.name.empty() ? kind : pit.name, font, 160);
            mark(sheet.canvas, at);
            for (const double down : {3.5, -9.0, 16.0, -21.0, 28.0}) {
                if (sheet.canvas.label(at + point2{on_the_left ? 9.0 : -9.0, down}, name, font)) {
                    break;
                }
            }
            if (length_of(at - frame_.to_paper(place)) > 1 &&
                !frame_.paper().contains(frame_.to_paper(place))) {
                const point2 middle = frame_.to_site(frame_.paper().centre());
                sheet.note(text(name, ", at ", place_figure(place), ", lies off the plan, ",
                                sheet.units.length(length_of(place - middle)),
                                " from its middle."));
            } else {
                sheet.note(text(name, " is at ", place_figure(place), '.'));
            }
        }
        if (any) {
            sheet.key(
                std::string(kind), [mark](svg_canvas& on, const box& b) { mark(on, b.centre()); },
                14);
        }
    }

    void explain(drawing_sheet& sheet) const {
        std::size_t routes = 0;
        for (const haul_arrow& arrow : arrows_) {
            routes += arrow.routes;
        }
        double local = 0;
        for (const haul_route& route : plan_.routes) {
            local += stays_in_its_cell(route) ? route.volume : 0;
        }
        sheet.note("Haul is in bank volume, between centres of gravity.");
        if (routes > arrows_.size()) {
            sheet.note(text(count_figure(routes, "route"), " are bundled into ",
                            count_figure(arrows_.size(), "arrow"), '.'));
        }
        if (routes > arrows_.size() && !plan_.turns.empty()) {
            sheet.note("Each follows the way of its most typical route.");
        }
        if (!is_speck(local)) {
            sheet.note(text(sheet.units.volume(local), " stays within its cell and has no arrow."));
        }
        if (!is_speck(plan_.imported + plan_.exported)) {
            sheet.note("Soil that is imported or exported has no arrow.");
        }
    }

    const haul_plan& plan_;
    plan_frame frame_;
    double rim_;
    std::vector<haul_arrow> arrows_;
};

inline void draw_obstacles(drawing_sheet& sheet, const plan_frame& frame,
                           const std::vector<obstacle>& obstacles) {
    static constexpr std::string_view tint = "#d9d9d9";
    static constexpr svg_pen pen{black_ink, 1.1};
    for (const obstacle& one : obstacles) {
        const std::vector<polyline> rings = frame.to_paper(closed_rings(one.outline));
        sheet.canvas.within(path_data(frame.paper()),
                            [&] { sheet.canvas.fill(thin_lines(rings).data, tint, pen); });
        const svg_font font{9.5, text_anchor::middle, black_ink, false, true};
        const std::string name = shortened(one.name, font, 160);
        const auto at = label_place(sheet.canvas, frame.paper(), rings,
                                    {text_width(name, font) / 2 + 1, 6}, mark_kind::terrace);
        if (at && !name.empty()) {
            sheet.canvas.label(*at + point2{0, 3.5}, name, font);
        }
    }
    if (!obstacles.empty()) {
        sheet.key("Obstacle",
                  [](svg_canvas& on, const box& b) { on.fill(path_data(b), tint, pen); });
    }
}

inline void write_haul_totals(drawing_sheet& sheet, const haul_plan& plan) {
    const unit_words& units = sheet.units;
    std::string words = text("Haul ", units.volume(plan.volume), " over a mean distance of ",
                             units.length(plan.mean_distance), "  ·  Work ", units.work(plan.work));
    if (plan.imported > speck_share * plan.volume) {
        words += text("  ·  To import ", units.volume(plan.imported));
    }
    if (plan.exported > speck_share * plan.volume) {
        words += text("  ·  To export ", units.volume(plan.exported));
    }
    sheet.paragraph(words);
}

}  // namespace earthwork::detail
