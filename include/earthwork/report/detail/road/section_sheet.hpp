#pragma once

#include <earthwork/report/detail/profile/profile_drawing.hpp>
#include <earthwork/report/detail/road/road_plan.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Cross-sections in two columns, read across and then down, looking along the road.
class section_sheet {
public:
    static constexpr std::size_t capacity = 12;

    /// The road and the sections, which all have a design, must outlive it.
    section_sheet(const road_report& road, std::span<const road_section* const> sections,
                  const drawing_options& options)
        : road_(&road),
          sections_(sections),
          sheet_(text("Cross-sections, stations ",
                      station_figure(road.line, sections.front()->station), " to ",
                      station_figure(road.line, sections.back()->station)),
                 options),
          size_{(sheet_.width - 2 * sheet_margin - gutter) / 2, 0.19 * sheet_.width} {
        point2 largest;
        for (const road_section* section : sections) {
            const point2 size = extent_of_section(*section).size();
            largest = {(std::max)(largest.x, size.x), (std::max)(largest.y, size.y)};
        }
        const point2 room = size_ - point2{axis_room + 4, head_room + foot_room + 16};
        scale_.x = room.x / largest.x;
        if (scale_.x * largest.y > room.y) {
            scale_.x = room.y / largest.y;
        }
        for (const double times : {1.0, 2.0, 5.0}) {
            exaggeration_ =
                times == 1 || times * scale_.x * largest.y <= room.y ? times : exaggeration_;
        }
        scale_.y = exaggeration_ * scale_.x;
    }

    [[nodiscard]] std::string draw() && {
        sheet_.key_cut_and_fill();
        sheet_.key("Ground", ground_pen);
        sheet_.key("Design", design_pen);
        for (std::size_t i = 0; i < road_->top_names.size(); ++i) {
            sheet_.key("Top of " + shortened(road_->top_names[i], {}, 160), top_pen(i));
        }
        const double top = sheet_.bottom + 8;
        for (std::size_t i = 0; i < sections_.size(); ++i) {
            const std::size_t row = i / 2;
            const point2 low{sheet_margin + static_cast<double>(i % 2) * (size_.x + gutter),
                             top + static_cast<double>(row) * size_.y};
            draw_section(*sections_[i], {low, low + size_});
            sheet_.bottom = low.y + size_.y + 2;
        }
        sheet_.note("Each looks towards higher stations, with offsets from the centre line.");
        sheet_.note(exaggeration_ == 1
                        ? "The scale is the same both ways."
                        : text("The vertical scale is ", exaggeration_, " times the horizontal."));
        return sheet_.finish();
    }

private:
    static constexpr double gutter = 14;
    static constexpr double axis_room = 32;
    static constexpr double head_room = 18;
    static constexpr double foot_room = 18;
    static constexpr svg_pen ground_pen{contour_ink, 1.1};
    static constexpr svg_pen design_pen{black_ink, 1.4};

    [[nodiscard]] static svg_pen top_pen(std::size_t i) {
        constexpr std::array<std::string_view, 3> dashes{"6 3", "2 2", "8 2 2 2"};
        return {grey_ink, 1, dashes.at(i % dashes.size())};
    }

    [[nodiscard]] static box extent_of_section(const road_section& section) {
        box all = profile_bounds(section.ground);
        all.extend(profile_bounds(section.design));
        return all;
    }

    [[nodiscard]] point2 on_paper(profile_point p) const {
        return middle_ + point2{scale_.x * (p.station - seen_.x), scale_.y * (seen_.y - p.height)};
    }

    [[nodiscard]] std::vector<polyline> on_paper(const profile& line) const {
        std::vector<polyline> all(1);
        for (const profile_point p : line) {
            if (std::isnan(p.height)) {
                all.emplace_back();
            } else {
                all.back().push_back(on_paper(p));
            }
        }
        return all;
    }

    void draw_axes(const box& paper) {
        const point2 half{paper.size().x / 2 / scale_.x, paper.size().y / 2 / scale_.y};
        std::string rules;
        for (const double z : round_values(seen_.y - half.y, seen_.y + half.y, 20 / scale_.y)) {
            const double y = on_paper(profile_point{0, z}).y;
            rules += path_data({paper.low.x, y}, {paper.high.x, y});
            sheet_.canvas.write({paper.low.x - 3, y + 3}, short_figure(z),
                                {8, text_anchor::end, grey_ink});
        }
        for (const double x : round_values(seen_.x - half.x, seen_.x + half.x, 30 / scale_.x)) {
            const double at = on_paper(profile_point{x, 0}).x;
            const std::string rule = path_data({at, paper.low.y}, {at, paper.high.y});
            if (x == 0) {
                sheet_.canvas.stroke(rule, {grey_ink, 0.6, "9 2 2 2"});
            } else {
                rules += rule;
            }
            sheet_.canvas.write({at, paper.high.y + 10}, short_figure(x),
                                {8, text_anchor::middle, grey_ink});
        }
        sheet_.canvas.stroke(rules, {"#e6e6e6", 0.5});
        sheet_.canvas.stroke(path_data(paper), {faint_ink, 0.7});
    }

    void draw_heading(const road_section& section, const box& paper) {
        const double y = paper.low.y - 5;
        sheet_.canvas.write({paper.low.x, y}, station_figure(road_->line, section.station),
                            {.size = 10.5, .bold = true});
        const auto area = [&](std::string_view name, double value, std::string_view ink, double x) {
            sheet_.canvas.write({x, y},
                                text(name, grouped_figure(value, 2), ' ', sheet_.units.area()),
                                {9, text_anchor::end, ink});
        };
        area("Cut ", section.area.cut, sheet_.cut.ink, paper.high.x - 0.36 * paper.size().x);
        area("Fill ", section.area.fill, sheet_.fill.ink, paper.high.x);
        if (!std::isnan(section.design_height + section.ground_height)) {
            sheet_.canvas.write(paper.low + point2{4, 10},
                                text("Design ", fixed_figure(section.design_height, 2), ", ground ",
                                     fixed_figure(section.ground_height, 2)),
                                {.size = 8, .colour = grey_ink, .halo = true});
        }
    }

    void draw_section(const road_section& section, const box& room) {
        const box paper{room.low + point2{axis_room, head_room}, room.high - point2{0, foot_room}};
        seen_ = extent_of_section(section).centre();
        middle_ = paper.centre();
        std::vector<polyline> cut;
        std::vector<polyline> fill;
        const profile_pair pair(section.ground, section.design);
        for (const profile_lens& lens : pair.lenses) {
            polyline outline = on_paper(lens.ground).front();
            const polyline design = on_paper(lens.design).front();
            outline.insert(outline.end(), design.rbegin(), design.rend());
            outline.push_back(outline.front());
            (lens.cut ? cut : fill).push_back(std::move(outline));
        }
        draw_axes(paper);
        sheet_.paint_fill(thin_lines(fill).data);
        sheet_.paint_cut(thin_lines(cut).data, paper);
        for (std::size_t i = 0; i < section.tops.size(); ++i) {
            sheet_.canvas.within(path_data(paper), [&] {
                sheet_.canvas.stroke(thin_lines(on_paper(section.tops[i])).data, top_pen(i));
            });
        }
        sheet_.canvas.stroke(thin_lines(on_paper(section.ground)).data, ground_pen);
        sheet_.canvas.stroke(thin_lines(on_paper(section.design)).data, design_pen);
        draw_heading(section, paper);
    }

    const road_report* road_;
    std::span<const road_section* const> sections_;
    drawing_sheet sheet_;
    point2 size_;   ///< Of one section's room.
    point2 scale_;  ///< Pixels to a unit, across and up.
    double exaggeration_ = 1;
    point2 seen_;    ///< The offset and the height in the middle of the section in hand.
    point2 middle_;  ///< Where that is on paper.
};

[[nodiscard]] inline std::vector<std::string> cross_section_sheets(const road_report& road,
                                                                   const drawing_options& options) {
    constexpr std::size_t most_drawn = 600;
    const std::vector<road_section>& all = road.volumes.sections;
    std::vector<const road_section*> drawn;
    for (std::size_t i = 0; i < all.size(); i += blocks_of(all.size(), most_drawn)) {
        if (!all[i].design.empty()) {
            drawn.push_back(&all[i]);
        }
    }
    std::vector<std::string> sheets;
    for (std::span<const road_section* const> rest = drawn; !rest.empty();) {
        const std::size_t count = (std::min)(rest.size(), section_sheet::capacity);
        sheets.push_back(section_sheet(road, rest.first(count), options).draw());
        rest = rest.subspan(count);
    }
    return sheets;
}

}  // namespace earthwork::detail
