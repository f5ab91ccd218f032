#pragma once

#include <earthwork/io/detail/dxf/frames.hpp>
#include <earthwork/io/detail/shapes/drawn_layer.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

// Arcs, ellipses and polylines with bulges, as chords.

namespace earthwork::detail::dxf {

/// Anticlockwise from one angle to another, in radians. Equal angles are a whole turn apart.
[[nodiscard]] inline double sweep_between(double start, double end) {
    constexpr double written_to = 1e-6;  // Some programs write 2 pi with six decimals.
    const double sweep = end - start - full_turn * std::floor((end - start) / full_turn);
    return sweep > written_to && sweep < full_turn - written_to ? sweep : full_turn;
}

/// The angle of a chord that lies `sagitta` from its arc, if that is more than `arc_step`.
[[nodiscard]] inline double step_for(double sagitta, double diameter) {
    constexpr double coarsest = 5 * degree;
    const double step = diameter > 0 ? 4 * std::sqrt(sagitta / diameter) : coarsest;
    return step < coarsest ? (std::max)(step, arc_step * degree) : coarsest;
}

/// The points `centre + major cos t + minor sin t`, for t from `start` through `sweep`.
/// @param sweep Above 0, and a whole turn at most.
[[nodiscard]] inline std::vector<point3> elliptic_arc(const point3& centre, const point3& major,
                                                      const point3& minor, double start,
                                                      double sweep,
                                                      double step = arc_step * degree) {
    const double steps = std::ceil(sweep / step);
    std::vector<point3> line(static_cast<std::size_t>(steps) + 1);
    for (std::size_t i = 0; i < line.size(); ++i) {
        const double t = start + sweep * (static_cast<double>(i) / steps);
        line[i] = centre + (std::cos(t) * major + std::sin(t) * minor);
    }
    if (sweep == full_turn) {
        line.back() = line.front();
    }
    return line;
}

/// A corner of a polyline.
struct vertex {
    point3 place;
    /// The tangent of a quarter of the angle of the arc that starts here; anticlockwise if
    /// positive.
    double bulge = 0;
};

/// The vertices that follow each other in one record.
[[nodiscard]] inline std::vector<vertex> vertices_of(const fields& record, double elevation) {
    std::vector<vertex> all;
    for (const group& one : record.groups()) {
        if (one.code == 10) {
            all.push_back({{record.number_in(one), 0, elevation}});
        } else if (!all.empty() && (one.code == 20 || one.code == 42)) {
            (one.code == 20 ? all.back().place.y : all.back().bulge) = record.number_in(one);
        }
    }
    return all;
}

/// Adds the points between the ends of an arc. Each is reached by its chord from the start, since
/// the centre of a nearly straight arc lies too far off to be placed well.
inline void add_bulge(const vertex& from, const point3& to, double sagitta,
                      std::vector<point3>& line) {
    const point3 chord = to - from.place;
    const double half = 2 * std::atan(from.bulge);
    const double diameter = std::hypot(chord.x, chord.y) / std::abs(std::sin(half));
    const double step = step_for(sagitta, diameter);
    if (!(2 * std::abs(half) > step)) {
        return;
    }
    const int steps = static_cast<int>(std::ceil(2 * std::abs(half) / step));
    for (int i = 1; i < steps; ++i) {
        const double share = static_cast<double>(i) / steps;
        const double scale = std::sin(share * half) / std::sin(half);
        const double along = scale * std::cos((share - 1) * half);
        const double aside = scale * std::sin((share - 1) * half);
        line.push_back(from.place + point3{along * chord.x - aside * chord.y,
                                           along * chord.y + aside * chord.x, share * chord.z});
    }
}

[[nodiscard]] inline std::vector<point3> polyline_through(std::span<const vertex> corners,
                                                          bool closed) {
    box bounds;
    for (const vertex& corner : corners) {
        bounds.extend(to_point2(corner.place));
    }
    // Of the line's narrower side. It keeps the many small arcs of a smoothed contour cheap, and
    // moves an area by a few parts in a million.
    constexpr double sagitta_share = 2e-6;
    const double sagitta = sagitta_share * (std::min)(bounds.size().x, bounds.size().y);
    std::vector<point3> line;
    line.reserve(corners.size() + 1);
    for (std::size_t i = 0; i < corners.size(); ++i) {
        line.push_back(corners[i].place);
        if (corners[i].bulge != 0 && (closed || i + 1 < corners.size())) {
            add_bulge(corners[i], corners[(i + 1) % corners.size()].place, sagitta, line);
        }
    }
    if (closed && !line.empty() && line.back() != line.front()) {
        line.push_back(corners.front().place);
    }
    return line;
}

}  // namespace earthwork::detail::dxf
