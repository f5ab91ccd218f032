#pragma once

// The grading plan. Each label takes the first free place beside its point, in order of need:
// names, the numbers of the points, their levels, contours, and the other spot levels.

#include <earthwork/report/detail/linework/design_linework.hpp>
#include <earthwork/report/detail/linework/line_tools.hpp>
#include <earthwork/report/detail/plan/map_drawing.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

/// With room for the numbers of its points, and for the lines along a narrow site.
[[nodiscard]] inline double grading_sheet_width(const design_linework& work) {
    constexpr double points_on_a4 = 60;
    constexpr double narrowest = 12;  // On A4, the site's length over its mean width.
    const double length = length_of(work.bounds.size());
    const double for_points = std::sqrt(static_cast<double>(work.pegs.size()) / points_on_a4);
    const double for_lines = work.mesh ? length * length / work.mesh->area() / narrowest : 1;
    return std::round(a4_sheet_width * std::clamp((std::max)(for_points, for_lines), 1.0, 5.0));
}

class grading_drawing {
public:
    /// The linework has its contours, and must outlive it.
    grading_drawing(const design_linework& work, const drawing_options& options)
        : work_(&work),
          bounds_(with_map_margin(work.bounds)),
          sheet_("Grading plan", options, grading_sheet_width(work)),
          frame_(bounds_.low, bounds_.size(), 0, plan_room(sheet_, 36, 16)) {}

    [[nodiscard]] std::string finish() && {
        sheet_.note("Levels are of the design as finished.");
        const double left_out =
            draw_contours(sheet_, frame_, work_->existing, work_->contour_interval);
        double proposed_left_out = 0;
        sheet_.canvas.within(path_data(frame_.paper()), [&] {
            draw_slopes();
            proposed_left_out = draw_proposed();
            draw_lines();
        });
        reserve_pegs();
        name_areas();
        draw_pegs();
        label_proposed(proposed_left_out);
        draw_spot_levels();
        label_contours(sheet_, frame_, work_->existing, left_out);
        draw_coordinates(sheet_, frame_);
        draw_scale_and_north(sheet_, frame_);
        return sheet_.finish();
    }

private:
    static constexpr std::string_view proposed_ink = "#12703a";
    static constexpr std::string_view peg_ink = "#5b2c83";
    static constexpr svg_font number_font{8, text_anchor::middle, peg_ink, true, true};
    static constexpr svg_font level_font{8, text_anchor::middle, black_ink, false, true};
    static constexpr point2 peg_room{2, 2};

    [[nodiscard]] std::string path_of(const std::vector<polyline>& lines) const {
        return thin_lines(frame_.to_paper(lines)).data;
    }

    /// The works cover the ground's contours thinly, so that the design's stand out.
    void draw_slopes() {
        sheet_.canvas.veil(path_of(work_->limits));
        const std::string cut = path_of(work_->cut_slopes);
        const std::string fill = path_of(work_->fill_slopes);
        sheet_.paint_cut(cut, frame_.paper());
        sheet_.paint_fill(fill);
        if (!cut.empty()) {
            sheet_.key("Cut slope", [colours = sheet_.cut](svg_canvas& on, const box& b) {
                on.fill(path_data(b), colours.tints[0], {grey_ink, 0.5});
                on.hatch(path_data(b), b, colours.ink);
            });
        }
        if (!fill.empty()) {
            sheet_.key("Fill slope", [colours = sheet_.fill](svg_canvas& on, const box& b) {
                on.fill(path_data(b), colours.tints[0], {grey_ink, 0.5});
            });
        }
    }

    /// @returns The size on paper above which all are drawn.
    double draw_proposed() {
        std::array<std::vector<polyline>, 2> by_weight;
        for (const auto& [height, line] : work_->proposed) {
            const bool fifth =
                std::abs(std::remainder(height / work_->contour_interval, 5.0)) < 0.5;
            by_weight.at(fifth ? 1 : 0).push_back(frame_.to_paper(line));
        }
        const thinned_path light = thin_lines(by_weight[0]);
        const thinned_path heavy = thin_lines(by_weight[1]);
        sheet_.canvas.stroke(light.data, {proposed_ink, 0.8});
        sheet_.canvas.stroke(heavy.data, {proposed_ink, 1.4});
        if (!work_->proposed.empty()) {
            sheet_.key("Proposed contours", svg_pen{proposed_ink, 1});
        }
        return (std::max)(light.left_out, heavy.left_out);
    }

    void label_proposed(double left_out) {
        for (const auto& [height, line] : work_->proposed) {
            if (frame_.scale() * length_of(paper_bounds(line).size()) >
                (std::max)(40.0, left_out + 1)) {
                label_contour(sheet_.canvas, frame_.paper(), divided(frame_.to_paper(line)), height,
                              proposed_ink);
            }
        }
    }

    /// With points along its straights, at which a label may stand.
    [[nodiscard]] static polyline divided(const polyline& line) {
        constexpr double longest = 8;
        polyline all{line.front()};
        for (std::size_t i = 1; i < line.size(); ++i) {
            const point2 step = line[i] - line[i - 1];
            const int parts = 1 + static_cast<int>(length_of(step) / longest);
            for (int k = 1; k <= parts; ++k) {
                all.push_back(line[i - 1] + (1.0 * k / parts) * step);
            }
        }
        return all;
    }

    void draw_lines() {
        struct style {
            line_kind kind;
            std::string_view name;
            svg_pen pen;
        };
        constexpr std::array<style, 7> styles{{
            {line_kind::daylight, "Daylight", {"#e0a020", 2.6}},
            {line_kind::crease, "Other breakline", {grey_ink, 0.5}},
            {line_kind::outline, "Outline", {grey_ink, 0.7}},
            {line_kind::crest, "Crest", {black_ink, 1.3}},
            {line_kind::toe, "Toe", {black_ink, 1.1, "4 2.5"}},
            {line_kind::swale, "Swale", {"#14508f", 1.6, "7 3"}},
            {line_kind::wall, "Wall", {black_ink, 3}},
        }};
        for (const auto& [kind, name, pen] : styles) {
            std::vector<polyline> lines;
            for (const design_line& line : work_->lines) {
                if (line.kind == kind) {
                    lines.push_back(line.plan());
                }
            }
            if (const std::string path = path_of(lines); !path.empty()) {
                sheet_.canvas.stroke(path, pen);
                sheet_.key(std::string(name), pen);
            }
        }
    }

    /// Of points that crowd, only the first is kept clear.
    void reserve_pegs() {
        for (const peg& one : work_->pegs) {
            const point2 at = frame_.to_paper(to_point2(one.place));
            if (sheet_.canvas.is_free({at, at})) {
                sheet_.canvas.reserve({at - peg_room, at + peg_room});
            }
        }
    }

    void name_areas() {
        constexpr svg_font bold{10, text_anchor::middle, black_ink, true, true};
        constexpr svg_font plain{9, text_anchor::middle, black_ink, false, true};
        for (const design_area& area : work_->areas) {
            const std::string name = shortened(area.name, bold, 160);
            std::string remark;
            if (area.flat) {
                remark = area.is_level()
                             ? "level " + fixed_figure(area.flat->z0, 2)
                             : text("fall ", short_figure(100 * area.flat->slope(), 2), "% to ",
                                    std::lround(area.flat->fall_azimuth()) % 360, "°");
            }
            const bool both = !name.empty() && !remark.empty();
            const point2 half{(std::max)(text_width(name, bold), text_width(remark, plain)) / 2 + 1,
                              both ? 11.0 : 6.0};
            std::vector<polyline> rings = frame_.to_paper(area.rings);
            for (polyline& ring : rings) {
                ring = simplified(ring, 0.5);
            }
            const std::optional<point2> at =
                label_place(sheet_.canvas, frame_.paper(), rings, half, mark_kind::terrace);
            if (at && !name.empty()) {
                sheet_.canvas.write(*at + point2{0, 8.5 - half.y}, name, bold);
            }
            if (at && !remark.empty()) {
                sheet_.canvas.write(*at + point2{0, half.y - 2}, remark, plain);
            }
        }
    }

    /// Tries `away` and then the other sides of a point, and further out with a leader.
    bool write_beside(point2 at, point2 away, const std::string& words, const svg_font& font,
                      int rings) {
        const point2 half{text_width(words, font) / 2 + 0.7, 0.43 * font.size + 0.7};
        for (int ring = 0; ring < rings; ++ring) {
            for (const double turn : {0, 30, -30, 60, -60, 90, -90, 135, -135, 180}) {
                const point2 by = turned_from_east(turn);
                const point2 way{by.x * away.x - by.y * away.y, by.y * away.x + by.x * away.y};
                const double gap = 1.1 * peg_room.x + 7 * ring;
                const double reach = 1 / (std::max)(std::abs(way.x) / (half.x + gap),
                                                    std::abs(way.y) / (half.y + gap));
                const point2 middle = at + reach * way;
                const box room{middle - half, middle + half};
                if (frame_.paper().contains(room) && sheet_.canvas.is_free(room)) {
                    if (ring > 0) {
                        const point2 end{std::clamp(at.x, room.low.x, room.high.x),
                                         std::clamp(at.y, room.low.y, room.high.y)};
                        sheet_.canvas.stroke(path_data(at, end), {font.colour, 0.5});
                    }
                    sheet_.canvas.write(middle + point2{0, 0.33 * font.size}, words, font);
                    return true;
                }
            }
        }
        return false;
    }

    void draw_pegs() {
        const auto mark = [](svg_canvas& on, point2 at) {
            on.circle(at, 1.7, peg_ink, {"#fff", 0.6});
        };
        const auto beside = [&](const peg& one, const std::string& words, const svg_font& font) {
            return write_beside(frame_.to_paper(to_point2(one.place)), {one.away.x, -one.away.y},
                                words, font, 3);
        };
        std::size_t shown = 0;
        for (std::size_t i = 0; i < work_->pegs.size(); ++i) {
            const peg& one = work_->pegs[i];
            const std::string number = text(i + 1);
            if ((one.has_level &&
                 beside(one, text(number, " (", fixed_figure(one.place.z, 2), ')'), number_font)) ||
                beside(one, number, number_font)) {
                mark(sheet_.canvas, frame_.to_paper(to_point2(one.place)));
                ++shown;
            }
        }
        if (shown > 0) {
            const bool levels = std::ranges::any_of(work_->pegs, &peg::has_level);
            sheet_.key(
                levels ? "Setting-out point (level)" : "Setting-out point",
                [mark](svg_canvas& on, const box& b) { mark(on, b.centre()); }, 8);
        }
        if (shown < work_->pegs.size()) {
            sheet_.note(text("There is room for ", grouped_figure(static_cast<double>(shown)),
                             " of the ", count_figure(work_->pegs.size(), "setting-out point"),
                             '.'));
        }
    }

    void draw_spot_levels() {
        const auto mark = [](svg_canvas& on, point2 at) {
            on.stroke(path_data(at - point2{2, 2}, at + point2{2, 2}) +
                          path_data(at - point2{2, -2}, at + point2{2, -2}),
                      {black_ink, 0.7});
        };
        bool any = false;
        for (const point3& spot : work_->spot_levels) {
            const point2 at = frame_.to_paper(to_point2(spot));
            const box room{at - peg_room, at + peg_room};
            if (sheet_.canvas.is_free({room.low - peg_room, room.high + peg_room}) &&
                write_beside(at, {1, 0}, fixed_figure(spot.z, 2), level_font, 1)) {
                mark(sheet_.canvas, at);
                sheet_.canvas.reserve(room);
                any = true;
            }
        }
        if (any) {
            sheet_.key(
                "Spot level", [mark](svg_canvas& on, const box& b) { mark(on, b.centre()); }, 8);
        }
    }

    const design_linework* work_;
    box bounds_;
    drawing_sheet sheet_;
    plan_frame frame_;
};

}  // namespace earthwork::detail
