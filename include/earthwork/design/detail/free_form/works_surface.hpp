#pragma once

// The works as a surface, and what is measured on it.

#include <earthwork/design/detail/free_form/works_extent.hpp>
#include <earthwork/design/free_form_design.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

/// Nothing if no face is worked.
[[nodiscard]] inline std::optional<tin> works_tin(const meshed_site& site, const flags& worked,
                                                  std::span<const double> heights) {
    tin_parts parts;
    chain vertex_of(site.nodes.size(), absent);
    for (std::size_t f = 0; f < worked.size(); ++f) {
        if (!worked[f]) {
            continue;
        }
        face& made = parts.faces.emplace_back();
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t node = site.faces[f].nodes[i];
            if (vertex_of[node] == absent) {
                vertex_of[node] = static_cast<std::uint32_t>(parts.vertices.size());
                const point2 place = site.place(node);
                parts.vertices.push_back({place.x, place.y, site.ground(node) + heights[node]});
            }
            made[i] = vertex_of[node];
        }
    }
    if (parts.faces.empty()) {
        return std::nullopt;
    }
    parts.neighbours = neighbours_of(parts.faces);
    return tin(std::move(parts));
}

/// The most by which the real ground leaves the straight lines between the daylight's vertices, and
/// where.
[[nodiscard]] inline std::pair<double, point2> daylight_step_of(
    const surface& ground, const std::vector<polyline>& daylight) {
    std::pair<double, point2> most{};
    for (const polyline& line : daylight) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const profile along = make_profile(ground, polyline{line[i - 1], line[i]});
            const profile_point first = along.front();
            const double slope = (along.back().height - first.height) / along.back().station;
            for (const profile_point p : along) {
                if (const double off = std::abs(p.height - first.height - slope * p.station);
                    off > most.first) {
                    most = {off, line[i - 1] +
                                     p.station / along.back().station * (line[i] - line[i - 1])};
                }
            }
        }
    }
    return most;
}

/// The terrace on its upper side, or else on its lower, or `absent`.
[[nodiscard]] inline std::uint32_t owner_of(const meshed_site& site, const wall_edge& edge,
                                            std::span<const double> heights) {
    const auto terrace_at = [&](const std::array<std::uint32_t, 2>& ends) {
        return ends[0] != absent && site.nodes[ends[0]].terrace == site.nodes[ends[1]].terrace
                   ? site.nodes[ends[0]].terrace
                   : absent;
    };
    const std::uint32_t left = terrace_at(edge.left);
    const std::uint32_t right = terrace_at(edge.right);
    if (left == absent || right == absent) {
        return (std::min)(left, right);
    }
    return heights[edge.left[0]] + heights[edge.left[1]] >
                   heights[edge.right[0]] + heights[edge.right[1]]
               ? left
               : right;
}

/// All of them, or those of one terrace.
[[nodiscard]] inline wall_faces walls_of(const meshed_site& site, std::span<const double> heights,
                                         std::uint32_t terrace = absent) {
    wall_faces walls;
    for (const wall_edge& edge : site.wall_edges) {
        if (terrace != absent && owner_of(site, edge, heights) != terrace) {
            continue;
        }
        std::array<double, 2> step{};
        for (std::size_t end = 0; end < 2; ++end) {
            step[end] = heights[edge.left[end]] -
                        (edge.right[end] == absent ? 0 : heights[edge.right[end]]);
            if (std::abs(step[end]) > walls.height) {
                walls.height = std::abs(step[end]);
                walls.place = site.place(edge.left[end]);
            }
        }
        const double sum = std::abs(step[0]) + std::abs(step[1]);
        const double twice_mean =
            step[0] * step[1] < 0 ? (step[0] * step[0] + step[1] * step[1]) / sum : sum;
        (edge.right[0] == absent ? walls.around : walls.between) += edge.length * twice_mean / 2;
    }
    return walls;
}

/// Of the works outside terraces and zones.
[[nodiscard]] inline double bank_area_of(const meshed_site& site, const flags& worked,
                                         std::span<const double> heights) {
    double sum = 0;
    for (std::size_t f = 0; f < worked.size(); ++f) {
        if (worked[f] && site.faces[f].terrace == absent && site.zones_of(f).empty()) {
            const face& nodes = site.faces[f].nodes;
            const face& corners = site.mesh.faces[f];
            const point2 slope =
                site.mesh.ground_gradient(corners) +
                site.mesh.gradient_of(corners,
                                      {heights[nodes[0]], heights[nodes[1]], heights[nodes[2]]});
            sum += site.mesh.area(corners) * std::sqrt(1 + dot(slope, slope));
        }
    }
    return sum;
}

}  // namespace earthwork::detail::free_form
