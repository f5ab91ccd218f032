#pragma once

#include <earthwork/io/detail/dxf/arcs.hpp>
#include <earthwork/io/detail/dxf/splines.hpp>
#include <earthwork/io/detail/reading/nest_rings.hpp>
#include <earthwork/io/detail/shapes/join_lines.hpp>

#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail::dxf {

/// An arc that runs clockwise has its angles measured clockwise too. Those of an ellipse are true
/// angles, and not parameters as in an ELLIPSE.
[[nodiscard]] inline std::vector<point3> hatch_arc(const fields& edge, bool elliptic) {
    const double sense = edge.whole(73, 1) != 0 ? 1 : -1;
    const point3 major = elliptic ? edge.point(11) : point3{edge.number(40), 0, 0};
    const double ratio = elliptic ? edge.number(40, 1) : 1;
    const auto parameter = [&](int code) {
        const double angle = edge.number(code) * degree;
        return std::atan2(std::sin(angle), ratio * std::cos(angle));
    };
    return elliptic_arc(edge.point(10), major, sense * ratio * point3{-major.y, major.x, 0},
                        parameter(50), sweep_between(parameter(50), parameter(51)));
}

[[nodiscard]] inline std::vector<point3> hatch_edge(const fields& edge) {
    switch (edge.whole(72)) {
        case 1: return {edge.point(10), edge.point(11)};
        case 2: return hatch_arc(edge, false);
        case 3: return hatch_arc(edge, true);
        case 4: return spline_of(edge, 94, 42, false);
        default: return {};
    }
}

/// @param style 0 hatches every other ring; 1 only up to the first holes; 2 ignores all within.
[[nodiscard]] inline std::vector<polygon> in_hatch_style(const std::vector<polygon>& nested,
                                                         int style) {
    std::vector<polygon> kept;
    for (const polygon& part : nested) {  // The largest come first.
        const auto holds_it = [&](const polygon& larger) {
            return ring_lies_within(part.outline, larger.outline);
        };
        if (style == 0 || std::ranges::none_of(kept, holds_it)) {
            kept.push_back(style == 2 ? polygon{part.outline} : part);
        }
    }
    return kept;
}

/// The area of a HATCH or an MPOLYGON, in its own coordinates. None if a path does not close.
[[nodiscard]] inline std::vector<polygon> hatch_polygons(const fields& hatch, double widest_gap) {
    constexpr unsigned is_polyline = 2;
    constexpr unsigned is_text_box = 8;
    std::vector<polyline> rings;
    // The pattern and the seed points, which follow the paths, use the same codes again.
    for (const fields& path : hatch.from(92).until(75).until(76).until(98).split_at(92)) {
        const auto flags = static_cast<unsigned>(path.whole(92));
        if ((flags & is_text_box) != 0) {
            continue;
        }
        if ((flags & is_polyline) != 0) {
            polyline ring = copy_points<point2>(polyline_through(vertices_of(path, 0), true));
            if (ring.size() > 3) {
                rings.push_back(std::move(ring));
            }
            continue;
        }
        std::vector<polyline> edges;
        for (const fields& edge : path.split_at(72)) {
            edges.push_back(copy_points<point2>(hatch_edge(edge)));
            if (edges.back().size() < 2 || !std::ranges::all_of(edges.back(), is_drawable)) {
                return {};
            }
        }
        joined_lines found = line_joiner(edges, widest_gap).join();
        if (found.rings.empty()) {
            return {};
        }
        for (polyline& ring : found.rings) {
            rings.push_back(std::move(ring));
        }
    }
    return in_hatch_style(nest_rings(rings),
                          hatch.type() == "HATCH" ? hatch.from(92).whole(75) : 0);
}

}  // namespace earthwork::detail::dxf
