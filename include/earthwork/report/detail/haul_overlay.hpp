#pragma once

#include <earthwork/report/bundle_routes.hpp>
#include <earthwork/report/detail/plan_frame.hpp>

#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view haul_ink = "#1d5c3a";
inline constexpr std::string_view haul_tint = "#5aa078";

/// The outline of an arrow on paper.
[[nodiscard]] inline std::string arrow_path(point2 from, point2 to, double width) {
    const double length = paper_length(to - from);
    const point2 along = length > 0 ? (1 / length) * (to - from) : point2{1, 0};
    const point2 side{-along.y, along.x};
    const double head = (std::min)(6 + 1.3 * width, (std::max)(0.7 * length, 4.0));
    const point2 neck = to - head * along;
    const point2 tail = length > head ? from : neck;
    const point2 shaft = (std::min)(width, head) / 2 * side;
    const point2 barb = (0.3 * head) * side + 0.6 * shaft;
    return path_data({tail + shaft, neck + shaft, neck + barb, to, neck - barb, neck - shaft,
                      tail - shaft, tail + shaft});
}

/// A haul plan over a plan of its site. Arrows go under the figures, and their labels after them.
class haul_overlay {
public:
    haul_overlay(const haul_plan& plan, const plan_frame& frame, std::size_t most_arrows)
        : plan_(plan), frame_(frame), arrows_(bundle_routes(plan, {.arrows = most_arrows})) {}

    /// @param widest The width of the largest arrow, in pixels.
    void draw_arrows(drawing_sheet& sheet, double widest) const {
        if (arrows_.empty()) {
            return;
        }
        const double largest = arrows_.front().volume;
        for (const haul_arrow& arrow : arrows_) {
            const double width = (std::max)(0.8, widest * arrow.volume / largest);
            sheet.canvas.fill(arrow_path(on_paper(arrow.from), on_paper(arrow.to), width),
                              haul_tint, {haul_ink, 0.5});
        }
        const double sample = round_size_from(largest / 2);
        sheet.key(
            text("Haul of ", short_figure(sample), ' ', sheet.units.volume(), ", by width"),
            [width = widest * sample / largest](svg_canvas& on, const box& b) {
                on.fill(arrow_path({b.low.x, b.centre().y}, {b.high.x, b.centre().y}, width),
                        haul_tint, {haul_ink, 0.5});
            },
            40);
        explain(sheet);
    }

    void draw_pits(drawing_sheet& sheet) const {
        draw_pits(sheet, plan_.borrow_pits, "Borrow pit", "#fff");
        draw_pits(sheet, plan_.spoil_tips, "Spoil tip", black_ink);
    }

    /// Writes each volume on its arrow, wherever there is room.
    void label_arrows(drawing_sheet& sheet, double size) const {
        const svg_font font{size, text_anchor::middle, haul_ink, true, true};
        for (const haul_arrow& arrow : arrows_) {
            const std::string words =
                grouped_figure(arrow.volume, decimals_for(arrows_.front().volume));
            const point2 from = on_paper(arrow.from);
            for (const double t : {0.45, 0.3, 0.6, 0.15, 0.72, 0.0}) {
                const point2 at = from + t * (on_paper(arrow.to) - from) + point2{0, size / 3};
                const box room = text_box(at, words, font);
                if (sheet.canvas.is_free({room.low - point2{3, 3}, room.high + point2{3, 3}})) {
                    sheet.canvas.fill(
                        path_data(box{room.low - point2{1.5, 1.5}, room.high + point2{1.5, 1.5}}),
                        "#fff", {haul_ink, 0.5});
                    sheet.canvas.write(at, words, font);
                    break;
                }
            }
        }
    }

private:
    /// A place beyond the frame is shown at its edge, in its true direction from the middle.
    [[nodiscard]] point2 on_paper(point2 place) const {
        const box& paper = frame_.paper();
        const point2 v = frame_.to_paper(place) - paper.centre();
        const point2 half = 0.5 * paper.size() + point2{8, 8};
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
            if (pit.volume <= 0) {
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
            for (const double down : {3.5, -9.0, 16.0}) {
                if (sheet.canvas.label(at + point2{on_the_left ? 9.0 : -9.0, down}, name, font)) {
                    break;
                }
            }
            if (paper_length(at - frame_.to_paper(place)) > 1) {
                const point2 middle = frame_.to_site(frame_.paper().centre());
                sheet.note(text(name, " lies off the plan, ",
                                sheet.units.length(paper_length(place - middle)),
                                " from its middle."));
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
        double shown = 0;
        for (const haul_arrow& arrow : arrows_) {
            routes += arrow.routes;
            shown += arrow.volume;
        }
        sheet.note("Haul is in bank volume, between centres of gravity.");
        if (routes > arrows_.size()) {
            sheet.note(text(counted(routes, "route"), " are bundled into ",
                            counted(arrows_.size(), "arrow"), '.'));
        }
        if (routes < plan_.routes.size()) {
            sheet.note(text(sheet.units.volume(plan_.volume - shown),
                            " stays within its cell and has no arrow."));
        }
    }

    const haul_plan& plan_;
    plan_frame frame_;
    std::vector<haul_arrow> arrows_;
};

inline void write_haul_totals(drawing_sheet& sheet, const haul_plan& plan) {
    const unit_words& units = sheet.units;
    std::string words = text("Haul ", units.volume(plan.volume), " over a mean distance of ",
                             units.length(plan.mean_distance), "  ·  Work ", units.work(plan.work));
    if (plan.imported > 0) {
        words += text("  ·  To import ", units.volume(plan.imported));
    }
    if (plan.exported > 0) {
        words += text("  ·  To export ", units.volume(plan.exported));
    }
    sheet.paragraph(words);
}

}  // namespace earthwork::detail
