#pragma once

#include <earthwork/core/detail/predicates.hpp>
#include <earthwork/terrain/tin.hpp>
#include <earthwork/volume/detail/slope_base.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <tuple>
#include <vector>

namespace earthwork::detail {

/// Merges the points that share a place and a height, and gives each one's new number.
[[nodiscard]] inline std::vector<std::uint32_t> weld_corners(std::vector<point3>& points,
                                                             double rounding) {
    std::vector<std::uint32_t> order(points.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, [&](std::uint32_t i) {
        return std::tuple(points[i].x, points[i].y, points[i].z);
    });
    std::vector<point3> welded;
    std::vector<std::uint32_t> number(points.size());
    for (const std::uint32_t i : order) {
        if (welded.empty() || to_point2(welded.back()) != to_point2(points[i]) ||
            points[i].z - welded.back().z > rounding) {
            welded.push_back(points[i]);
        }
        number[i] = static_cast<std::uint32_t>(welded.size() - 1);
    }
    points = std::move(welded);
    return number;
}

/// Faces are neighbours where they share both ends of an edge.
inline void link_shared_edges(tin_parts& mesh) {
    std::vector<std::array<std::uint32_t, 4>> edges;  // Both ends in order, the face and its side.
    for (std::uint32_t f = 0; f < mesh.faces.size(); ++f) {
        for (std::uint32_t side = 0; side < 3; ++side) {
            const auto [low, high] =
                std::minmax(mesh.faces[f][side], mesh.faces[f][(side + 1) % 3]);
            edges.push_back({low, high, f, side});
        }
    }
    std::ranges::sort(edges);
    mesh.neighbours.assign(mesh.faces.size(), {no_face, no_face, no_face});
    for (std::size_t i = 1; i < edges.size(); ++i) {
        const auto [low, high, f, side] = edges[i - 1];
        const auto [next_low, next_high, g, other_side] = edges[i];
        if (low == next_low && high == next_high &&
            mesh.faces[f][side] != mesh.faces[g][other_side]) {
            mesh.neighbours[f][side] = g;
            mesh.neighbours[g][other_side] = f;
            ++i;
        }
    }
}

/// Panels as triangles in the caller's coordinates. A corner of one may lie on an edge of another.
[[nodiscard]] inline tin_parts triangles_of(std::span<const panel> panels, const pad_site& site) {
    // Corners that differ by rounding fall together on a fine binary lattice, which also holds
    // round coordinates exactly.
    const double pitch = std::ldexp(1.0, std::ilogb(1e-13 * site.extent));
    tin_parts mesh;
    for (const panel& part : panels) {
        for (const corner& c : part.corners) {
            mesh.vertices.push_back({site.origin.x + pitch * std::round(c.x / pitch),
                                     site.origin.y + pitch * std::round(c.y / pitch),
                                     part.source.flat.height(c.place())});
        }
    }
    const std::vector<std::uint32_t> number = weld_corners(mesh.vertices, site.grain);
    const auto place = [&](std::uint32_t vertex) { return to_point2(mesh.vertices[vertex]); };
    std::size_t first = 0;
    for (const panel& part : panels) {
        for (std::size_t i = 2; i < part.corners.size(); ++i) {
            const face f{number[first], number[first + i - 1], number[first + i]};
            if (orientation(place(f[0]), place(f[1]), place(f[2])) > 0) {
                mesh.faces.push_back(f);
            }
        }
        first += part.corners.size();
    }
    link_shared_edges(mesh);
    return mesh;
}

/// Adds the faces of a mesh that lies clear of `all`.
inline void append_mesh(tin_parts& all, const tin& mesh) {
    const auto shifted = [](face f, std::size_t by) {
        for (std::uint32_t& i : f) {
            i += i == no_face ? 0 : static_cast<std::uint32_t>(by);
        }
        return f;
    };
    for (const face& across : mesh.neighbours()) {
        all.neighbours.push_back(shifted(across, all.faces.size()));
    }
    for (const face& f : mesh.faces()) {
        all.faces.push_back(shifted(f, all.vertices.size()));
    }
    all.vertices.insert(all.vertices.end(), mesh.vertices().begin(), mesh.vertices().end());
}

}  // namespace earthwork::detail
