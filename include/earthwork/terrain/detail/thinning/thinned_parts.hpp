#pragma once

#include <earthwork/core/detail/index/hilbert_order.hpp>
#include <earthwork/terrain/detail/thinning/framed_mesh.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail::thinning {

struct thinned_parts {
    tin_parts parts;
    std::vector<std::uint32_t> kept;  ///< Which of the caller's points its first vertices are.
};

/// The faces that are ground, along a Hilbert curve so that each is stored near its neighbours, and
/// the vertices that they use.
[[nodiscard]] inline thinned_parts parts_of(framed_mesh& surface, const frame& start) {
    const std::vector<bool> ground = surface.ground(start.boundary);
    const delaunay_mesh& mesh = surface.mesh();
    std::vector<std::uint32_t> faces;
    std::vector<point2> middles;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> vertices;  // After the source of each.
    std::vector<std::uint32_t> number(mesh.vertex_count(), no_face);
    for (std::uint32_t f = 0; f < ground.size(); ++f) {
        if (!ground[f]) {
            continue;
        }
        faces.push_back(f);
        point2& middle = middles.emplace_back();
        for (const std::uint32_t vertex : mesh.corners(f)) {
            middle = middle + (1.0 / 3) * mesh.place(vertex);
            if (std::exchange(number[vertex], 0) == no_face) {
                vertices.emplace_back(surface.source(vertex), vertex);
            }
        }
    }
    if (faces.empty()) {
        throw invalid_input("the ground is no wider than the rounding of its coordinates");
    }
    thinned_parts made{{.warnings = surface.warnings, .clashes = start.clashes}, {}};
    tin_parts& parts = made.parts;
    // The frame's last warning may be of the boundary, which a reader looks for there.
    parts.warnings.insert(parts.warnings.end(), start.warnings.begin(), start.warnings.end());
    for (point_clash& clash : parts.clashes) {
        clash.warning += surface.warnings.size();
    }
    std::ranges::sort(vertices);
    for (const auto& [source, vertex] : vertices) {
        number[vertex] = static_cast<std::uint32_t>(parts.vertices.size());
        parts.vertices.push_back(surface.point(vertex));
        if (source != no_face) {
            made.kept.push_back(source);
        }
    }
    const std::vector<std::uint32_t> order = hilbert_order(middles);
    std::vector<std::uint32_t> position(ground.size(), no_face);
    for (std::uint32_t i = 0; i < order.size(); ++i) {
        position[faces[order[i]]] = i;
    }
    parts.faces.resize(faces.size());
    parts.neighbours.resize(faces.size());
    for (const std::uint32_t f : faces) {
        for (std::uint32_t i = 0; i < 3; ++i) {
            parts.faces[position[f]][i] = number[mesh.corners(f)[i]];
            parts.neighbours[position[f]][i] = position[face_of(mesh.twin(4 * f + i))];
        }
    }
    return made;
}

}  // namespace earthwork::detail::thinning
