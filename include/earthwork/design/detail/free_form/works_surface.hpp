#pragma once

// The works as a surface, and what is measured on it.

#include <earthwork/design/detail/free_form/works_extent.hpp>
#include <earthwork/design/free_form_design.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <algorithm>
#include <cmath>
#include <map>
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

/// Closed lines, with the works on their left.
[[nodiscard]] inline std::vector<polyline> daylight_of(const grading_mesh& mesh, const flags& worked) {
    std::multimap<std::uint32_t, std::uint32_t> onward;
    for (std::size_t side = 0; side < 3 * worked.size(); ++side) {
        const std::uint32_t other = mesh.neighbours[side / 3][side % 3];
        if (worked[side / 3] && (other == absent || !worked[other])) {
            onward.emplace(mesh.faces[side / 3][side % 3], mesh.faces[side / 3][(side + 1) % 3]);
        }
    }
    std::vector<polyline> lines;
    while (!onward.empty()) {
        const std::uint32_t first = onward.begin()->first;
        polyline& line = lines.emplace_back(polyline{mesh.place(first)});
        std::uint32_t at = first;
        do {
            at = onward.extract(onward.lower_bound(at)).mapped();
            line.push_back(mesh.place(at));
        } while (at != first);
    }
    return lines;
}

/// The most by which the real ground leaves the straight lines between the daylight's vertices.
[[nodiscard]] inline double daylight_step_of(const surface& ground,
                                             const std::vector<polyline>& daylight) {
    double most = 0;
    for (const polyline& line : daylight) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            const profile along = make_profile(ground, polyline{line[i - 1], line[i]});
            const profile_point first = along.front();
            const double slope = (along.back().height - first.height) / along.back().station;
            for (const profile_point p : along) {
                most = std::fmax(most, std::abs(p.height - first.height - slope * p.station));
            }
        }
    }
    return most;
}

[[nodiscard]] inline wall_faces walls_of(const meshed_site& site, std::span<const double> heights) {
    wall_faces walls;
    for (const wall_edge& edge : site.wall_edges) {
        std::array<double, 2> step{};
        for (std::size_t end = 0; end < 2; ++end) {
            step[end] =
                heights[edge.left[end]] - (edge.right[end] == absent ? 0 : heights[edge.right[end]]);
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
            const point2 slope = site.mesh.ground_gradient(corners) +
                                 site.mesh.gradient_of(corners, {heights[nodes[0]], heights[nodes[1]],
                                                                 heights[nodes[2]]});
            sum += site.mesh.area(corners) * std::sqrt(1 + dot(slope, slope));
        }
    }
    return sum;
}

}  // namespace earthwork::detail::free_form
