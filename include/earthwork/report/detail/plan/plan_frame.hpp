#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/report/detail/svg/drawing_sheet.hpp>
#include <earthwork/volume/detail/cartogram/cell_layout.hpp>

#include <vector>

namespace earthwork::detail {

/// A rectangle of the site, which may be turned, and where it lies upright on paper.
class plan_frame {
public:
    /// As large as fits in `room`, at its top and in its middle.
    plan_frame(point2 south_west, point2 size, double rotation, const box& room)
        : origin_(south_west),
          right_(turned_from_east(rotation)),
          scale_((std::min)(room.size().x / size.x, room.size().y / size.y)) {
        const point2 low{room.centre().x - scale_ * size.x / 2, room.low.y};
        paper_ = {low, low + scale_ * size};
    }

    plan_frame(const grid_layout& cells, const box& room)
        : plan_frame(cells.origin,
                     {cells.column_offset(cells.columns - 1), cells.row_offset(cells.rows - 1)},
                     cells.rotation, room) {}

    [[nodiscard]] const box& paper() const { return paper_; }
    [[nodiscard]] double scale() const { return scale_; }  ///< Pixels to a unit of length.
    [[nodiscard]] point2 north() const { return {right_.y, -right_.x}; }  ///< On paper.

    [[nodiscard]] point2 to_paper(point2 place) const {
        const point2 v = scale_ * (place - origin_);
        return {paper_.low.x + dot(right_, v), paper_.high.y - cross(right_, v)};
    }

    [[nodiscard]] polyline to_paper(polyline line) const {
        for (point2& place : line) {
            place = to_paper(place);
        }
        return line;
    }

    [[nodiscard]] std::vector<polyline> to_paper(std::vector<polyline> lines) const {
        for (polyline& line : lines) {
            line = to_paper(std::move(line));
        }
        return lines;
    }

    [[nodiscard]] point2 to_site(point2 at) const {
        const point2 up{-right_.y, right_.x};
        return origin_ +
               (1 / scale_) * ((at.x - paper_.low.x) * right_ + (paper_.high.y - at.y) * up);
    }

private:
    point2 origin_;
    point2 right_;
    double scale_;
    box paper_;
};

/// The paper that is left for a plan under the heading, less `sides` at the left and the right.
[[nodiscard]] inline box plan_room(const drawing_sheet& sheet, double sides, double above) {
    return {{sides, sheet.bottom + above},
            {sheet.width - sides, 1.4 * sheet.width - 270 - sheet.title_room()}};
}

inline void draw_north_arrow(svg_canvas& canvas, point2 centre, point2 north) {
    const point2 side{-north.y, north.x};
    const point2 tip = centre + 11 * north;
    const point2 notch = centre - 8 * north;
    for (const double hand : {-1.0, 1.0}) {
        canvas.fill(path_data({tip, notch, centre - 14 * north + 6 * hand * side, tip}),
                    hand < 0 ? black_ink : "#fff", {black_ink, 0.8});
    }
    canvas.write(centre + 19 * north + point2{0, 4}, "N",
                 {.size = 11, .anchor = text_anchor::middle, .bold = true});
}

/// A scale bar and a north arrow in a band under all that is drawn.
inline void draw_scale_and_north(drawing_sheet& sheet, const plan_frame& frame) {
    const double length = round_size_from(110 / frame.scale());
    constexpr double log_noise = 1e-6;  // Far above rounding, and far below the next round length.
    const bool fifths = std::abs(std::remainder(std::log10(length / 2), 1.0)) > log_noise;
    const int parts = fifths ? 5 : 4;
    const double step = length * frame.scale() / parts;
    const point2 start{sheet_margin + 4, sheet.bottom + 30};
    for (int i = 0; i < parts; ++i) {
        const point2 low = start + point2{i * step, 0};
        sheet.canvas.fill(path_data(box{low, low + point2{step, 5}}),
                          i % 2 == 0 ? black_ink : "#fff", {black_ink, 0.8});
    }
    const svg_font font{.size = 9.5, .anchor = text_anchor::middle};
    sheet.canvas.write(start + point2{0, -4}, "0", font);
    sheet.canvas.write(start + point2{parts * step, -4}, short_figure(length), font);
    sheet.canvas.write(start + point2{parts * step + 6, 6}, sheet.units.length(), {.size = 9.5});
    for (int i = 1; i < parts; ++i) {
        sheet.canvas.label(start + point2{i * step, -4}, short_figure(length * i / parts), font);
    }
    draw_north_arrow(sheet.canvas, {sheet.width - sheet_margin - 24, sheet.bottom + 28},
                     frame.north());
    sheet.bottom += 54;
}

}  // namespace earthwork::detail
