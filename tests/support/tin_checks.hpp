#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/tin.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace support {

/// Whether the edge between two vertices may break the Delaunay rule.
using edge_excuse = std::function<bool(const ew::point3&, const ew::point3&)>;

inline bool any_edge(const ew::point3& /*from*/, const ew::point3& /*to*/) {
    return true;
}

/// The first thing wrong with a TIN, or nothing: its faces must be anticlockwise, name each other
/// across shared edges, and be locally Delaunay except where excused.
[[nodiscard]] inline std::string fault_of(const ew::tin& mesh, const edge_excuse& excused = {}) {
    const auto point = [&](std::size_t f, std::size_t i) {
        return mesh.vertices()[mesh.faces()[f][i % 3]];
    };
    const auto place = [&](std::size_t f, std::size_t i) { return ew::to_point2(point(f, i)); };
    for (std::uint32_t f = 0; f < mesh.faces().size(); ++f) {
        if (ew::detail::orientation(place(f, 0), place(f, 1), place(f, 2)) <= 0) {
            return ew::detail::text("face ", f, " is not anticlockwise");
        }
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t g = mesh.neighbours()[f][i];
            if (!std::isfinite(point(f, i).z)) {
                return ew::detail::text("no height at ", place(f, i));
            }
            if (g == ew::no_face) {
                continue;
            }
            const ew::face& back = mesh.neighbours()[g];
            const auto j = static_cast<std::size_t>(std::ranges::find(back, f) - back.begin());
            if (j == 3 || point(g, j) != point(f, i + 1) || point(g, j + 1) != point(f, i)) {
                return ew::detail::text("faces ", f, " and ", g, " do not share their edge");
            }
            if (ew::detail::in_circle(place(f, 0), place(f, 1), place(f, 2), place(g, j + 2)) > 0 &&
                !(excused && excused(point(f, i), point(f, i + 1)))) {
                return ew::detail::text(place(f, i), " to ", place(g, j), " is not Delaunay");
            }
        }
    }
    return "";
}

/// What keeps a TIN from covering the hull of its vertices, or nothing: it must use the first
/// vertex at each place and no other, within a convex rim that Euler's formula agrees with.
[[nodiscard]] inline std::string fault_in_cover(const ew::tin& mesh) {
    const auto place = [&](std::uint32_t v) { return ew::to_point2(mesh.vertices()[v]); };
    std::map<std::uint32_t, std::uint32_t> rim;
    std::vector<bool> used(mesh.vertices().size());
    for (std::size_t f = 0; f < mesh.faces().size(); ++f) {
        for (std::size_t i = 0; i < 3; ++i) {
            used[mesh.faces()[f][i]] = true;
            if (mesh.neighbours()[f][i] == ew::no_face) {
                rim[mesh.faces()[f][i]] = mesh.faces()[f][(i + 1) % 3];
            }
        }
    }
    std::set<std::pair<double, double>> places;
    for (std::uint32_t v = 0; v < used.size(); ++v) {
        if (places.emplace(place(v).x, place(v).y).second != used[v]) {
            return ew::detail::text("vertex ", v, used[v] ? " repeats a place" : " is left out");
        }
    }
    for (const auto& [from, to] : rim) {
        if (ew::detail::orientation(place(from), place(to), place(rim.at(to))) < 0) {
            return ew::detail::text("the rim is hollow at ", place(to));
        }
    }
    return mesh.faces().size() == 2 * places.size() - 2 - rim.size() ? "" : "Euler's formula fails";
}

/// How far apart, on average, faces lie that follow each other in memory.
[[nodiscard]] inline double mean_step(const ew::tin& mesh) {
    double path = 0;
    for (std::size_t f = 1; f < mesh.faces().size(); ++f) {
        const ew::point2 step = ew::to_point2(mesh.vertices()[mesh.faces()[f][0]]) -
                                ew::to_point2(mesh.vertices()[mesh.faces()[f - 1][0]]);
        path += std::hypot(step.x, step.y);
    }
    return path / static_cast<double>(mesh.faces().size());
}

/// Rolling ground, by distances from `origin`.
[[nodiscard]] inline ew::point3 on_hills(ew::point2 local, ew::point2 origin = {}) {
    return {origin.x + local.x, origin.y + local.y,
            50 + 3 * std::sin(local.x / 11) + 2 * std::cos(local.y / 7)};
}

/// The corners of a square of side 100, and random points in it.
[[nodiscard]] inline std::vector<ew::point3> hill_survey(dice& roll, std::size_t count,
                                                         ew::point2 origin = {}) {
    std::vector points{on_hills({0, 0}, origin), on_hills({100, 0}, origin),
                       on_hills({100, 100}, origin), on_hills({0, 100}, origin)};
    while (points.size() < count) {
        points.push_back(on_hills({roll.uniform(0, 100), roll.uniform(0, 100)}, origin));
    }
    return points;
}

/// The nodes of a layout, row by row, with the heights `height(place - origin)`.
template <class Height>
[[nodiscard]] std::vector<ew::point3> nodes_of(const ew::grid_layout& layout,
                                               const Height& height) {
    std::vector<ew::point3> points;
    for (std::size_t i = 0; i < layout.rows * layout.columns; ++i) {
        const ew::point2 place = layout.node(i % layout.columns, i / layout.columns);
        points.push_back({place.x, place.y, height(place - layout.origin)});
    }
    return points;
}

/// The same as a grid.
template <class Height>
[[nodiscard]] ew::grid grid_over(const ew::grid_layout& layout, const Height& height,
                                 const ew::grid_options& options = {}) {
    std::vector<double> heights;
    for (const ew::point3& node : nodes_of(layout, height)) {
        heights.push_back(node.z);
    }
    return {std::move(heights), layout, options};
}

inline double hill_height(ew::point2 local) {
    return on_hills(local).z;
}

}  // namespace support
