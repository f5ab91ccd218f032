#pragma once

#include <earthwork/report/detail/plan/arrow_line.hpp>
#include <earthwork/report/detail/plan/plan_frame.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

enum class mark_kind : std::uint8_t { terrace, field, section, edge };

/// A named outline on a map, or the line of a section.
struct map_mark {
    std::string name;
    std::string remark;
    std::vector<polyline> lines;
    mark_kind kind = mark_kind::terrace;
};

[[nodiscard]] constexpr svg_pen pen_of(mark_kind kind) {
    constexpr std::array<svg_pen, 4> pens{{{black_ink, 1.3},
                                           {"#5b2c83", 1.6, "1.5 2.5"},
                                           {black_ink, 0.7, "12 3 2 3"},
                                           {black_ink, 1.3}}};
    return pens.at(static_cast<std::size_t>(kind));
}

[[nodiscard]] inline std::vector<polyline> closed_rings(const region& area) {
    std::vector<polyline> rings;
    for (const polygon& part : area.polygons()) {
        rings.push_back(part.outline);
        rings.insert(rings.end(), part.holes.begin(), part.holes.end());
    }
    for (polyline& ring : rings) {
        ring.push_back(ring.front());
    }
    return rings;
}

/// How far inside closed rings a label of that half size is, in half sizes. Below zero outside.
[[nodiscard]] inline double label_depth(const std::vector<polyline>& rings, point2 at,
                                        point2 half) {
    const auto seen = [&](point2 p) {
        return point2{(p.x - at.x) / half.x, (p.y - at.y) / half.y};
    };
    double depth = std::numeric_limits<double>::infinity();
    bool inside = false;
    for (const polyline& ring : rings) {
        for (std::size_t i = 1; i < ring.size(); ++i) {
            const point2 from = seen(ring[i - 1]);
            const point2 to = seen(ring[i]);
            depth = (std::min)(depth, length_of(from_segment(point2{} - from, to - from)));
            if ((from.y > 0) != (to.y > 0) && (cross(from, to) > 0) == (to.y > 0)) {
                inside = !inside;
            }
        }
    }
    return inside ? depth : -depth;
}

/// A free place for a label within rings on paper: deep inside for a terrace, and for a field,
/// which may hold terraces, towards its top left corner.
[[nodiscard]] inline std::optional<point2> label_place(const svg_canvas& canvas, const box& paper,
                                                       const std::vector<polyline>& rings,
                                                       point2 half, mark_kind kind) {
    constexpr int across = 24;
    box bounds;
    for (const polyline& ring : rings) {
        bounds.extend(paper_bounds(ring));
    }
    const point2 low{(std::max)(bounds.low.x, paper.low.x + half.x + 2),
                     (std::max)(bounds.low.y, paper.low.y + half.y + 2)};
    const point2 size =
        point2{(std::min)(bounds.high.x, paper.high.x), (std::min)(bounds.high.y, paper.high.y)} -
        low;
    std::optional<point2> best;
    double most = -std::numeric_limits<double>::infinity();
    for (int row = 0; row <= across; ++row) {
        for (int column = 0; column <= across; ++column) {
            const point2 at = low + (1.0 / across) * point2{column * size.x, row * size.y};
            const double depth = label_depth(rings, at, half);
            const double merit = kind == mark_kind::field
                                     ? 1000 * (std::min)(depth, 1.2) - column - 2 * row
                                     : depth - 0.002 * length_of(at - bounds.centre());
            const box room{at - half, at + half};
            if (depth > 0 && merit > most && paper.contains(room) && canvas.is_free(room)) {
                most = merit;
                best = at;
            }
        }
    }
    return best;
}

/// Writes a name before the start of a line on paper, or else as near to that as the line is seen
/// and there is room.
inline void label_section_start(svg_canvas& canvas, const box& paper, const polyline& line,
                                const std::string& name, const svg_font& font) {
    constexpr int tries = 400;
    const bowed_line way{.way = line};
    const double length = way.length();
    const point2 half{text_width(name, font) / 2 + 2, 7};
    for (int i = 0; i < tries && length > 0; ++i) {
        const point2 on = way.at(i == 0 ? -9 / length : static_cast<double>(i) / tries);
        const point2 at{(std::max)(paper.low.x + half.x, (std::min)(on.x, paper.high.x - half.x)),
                        (std::max)(paper.low.y + half.y, (std::min)(on.y, paper.high.y - half.y))};
        if (paper.contains(on) && canvas.label(at + point2{0, 4}, name, font)) {
            return;
        }
    }
}

inline void draw_mark(svg_canvas& canvas, const plan_frame& frame, const map_mark& mark) {
    std::vector<polyline> lines = frame.to_paper(mark.lines);
    for (polyline& line : lines) {
        line = simplified(line, 0.2);
    }
    const svg_pen pen = pen_of(mark.kind);
    const svg_font font{11, text_anchor::middle, pen.colour, true, true};
    const std::string name = shortened(mark.name, font, 160);
    canvas.within(path_data(frame.paper()), [&] { canvas.stroke(thin_lines(lines).data, pen); });
    if (mark.kind == mark_kind::section) {
        polyline line = lines.front();
        label_section_start(canvas, frame.paper(), line, name, font);
        std::ranges::reverse(line);
        label_section_start(canvas, frame.paper(), line, name + "′", font);
        return;
    }
    const svg_font plain{10, text_anchor::middle, pen.colour, false, true};
    const point2 half{(std::max)(text_width(name, font), text_width(mark.remark, plain)) / 2 + 1,
                      mark.remark.empty() ? 6.0 : 12.0};
    if (const std::optional<point2> at =
            label_place(canvas, frame.paper(), lines, half, mark.kind)) {
        canvas.write(*at + point2{0, 9.5 - half.y}, name, font);
        if (!mark.remark.empty()) {
            canvas.write(*at + point2{0, 10}, mark.remark, plain);
        }
    }
}

inline void draw_marks(drawing_sheet& sheet, const plan_frame& frame,
                       const std::vector<map_mark>& marks) {
    for (const auto& [kind, name] :
         {std::pair(mark_kind::section, "Section"),
          std::pair(mark_kind::terrace, "Terrace and its level"),
          std::pair(mark_kind::field, "Field"), std::pair(mark_kind::edge, "Edge of the plane")}) {
        bool any = false;
        for (const map_mark& mark : marks) {
            if (mark.kind == kind) {
                draw_mark(sheet.canvas, frame, mark);
                any = true;
            }
        }
        if (any) {
            sheet.key(name, pen_of(kind));
        }
    }
}

}  // namespace earthwork::detail
