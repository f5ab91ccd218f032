#pragma once

// Removes faces from a triangulation by flood fill: from the outside through long edges, and
// between the edges of a boundary. No such edge passes through a component, so one place decides
// all of it.

#include <earthwork/terrain/detail/triangulation/constrained_mesh.hpp>
#include <earthwork/terrain/region.hpp>

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Takes the faces that can be reached from `taken` through sides that pass `open(side)`, by
/// clearing them in `kept` and adding them to `taken`.
template <class Open>
void flood_faces(const delaunay_mesh& mesh, std::vector<std::uint32_t>& taken,
                 std::vector<bool>& kept, const Open& open) {
    // Depth first, which stays longer in one part of memory.
    for (std::vector<std::uint32_t> front = taken; !front.empty();) {
        const std::uint32_t f = front.back();
        front.pop_back();
        for (half_edge e = 4 * f; e < 4 * f + 3; ++e) {
            if (const std::uint32_t beyond = face_of(mesh.twin(e)); kept[beyond] && open(e)) {
                kept[beyond] = false;
                taken.push_back(beyond);
                front.push_back(beyond);
            }
        }
    }
}

/// The faces that are left when the outside comes in through the sides that pass `open(side)`.
template <class Open>
[[nodiscard]] std::vector<bool> faces_within(const delaunay_mesh& mesh, const Open& open) {
    std::vector<bool> kept(mesh.face_count());
    std::vector<std::uint32_t> ghosts;
    for (std::uint32_t f = 0; f < mesh.face_count(); ++f) {
        kept[f] = mesh.is_solid(f);
        if (!kept[f] && mesh.is_used(f)) {
            ghosts.push_back(f);
        }
    }
    flood_faces(mesh, ghosts, kept, open);
    return kept;
}

/// The faces that are left when long free edges are peeled off the rim, and with `open_gaps` taken
/// from within as well.
[[nodiscard]] inline std::vector<bool> peel_rim(constrained_mesh& lined, double longest_edge,
                                                bool open_gaps) {
    const delaunay_mesh& mesh = lined.mesh();
    const auto is_long = [&](half_edge e) {
        const point2 along = mesh.place(mesh.to(e)) - mesh.place(mesh.from(e));
        return std::hypot(along.x, along.y) > longest_edge && !lined.edges().is_fixed(e);
    };
    std::vector<bool> kept = faces_within(mesh, is_long);
    for (std::uint32_t f = 0; open_gaps && f < kept.size(); ++f) {
        kept[f] = kept[f] && !is_long(4 * f) && !is_long(4 * f + 1) && !is_long(4 * f + 2);
    }
    return kept;
}

/// The faces that lie behind an odd number of rims, counted from the outside.
template <class IsRim>
[[nodiscard]] std::vector<bool> faces_of_ground(const delaunay_mesh& mesh, const IsRim& is_rim) {
    const auto is_open = [&](half_edge e) { return !is_rim(e); };
    std::vector<bool> unseen = faces_within(mesh, is_open);
    std::vector<bool> ground(unseen.size());
    std::vector<std::uint32_t> layer;
    for (std::uint32_t f = 0; f < unseen.size(); ++f) {
        if (!unseen[f] && mesh.is_used(f)) {
            layer.push_back(f);
        }
    }
    for (bool odd = true; !layer.empty(); odd = !odd) {
        std::vector<std::uint32_t> next;
        for (const std::uint32_t f : layer) {
            for (half_edge e = 4 * f; e < 4 * f + 3; ++e) {
                if (const std::uint32_t beyond = face_of(mesh.twin(e)); unseen[beyond]) {
                    unseen[beyond] = false;
                    next.push_back(beyond);
                }
            }
        }
        flood_faces(mesh, next, unseen, is_open);
        for (const std::uint32_t f : next) {
            ground[f] = odd;
        }
        layer = std::move(next);
    }
    return ground;
}

/// Lays a ring on the surface, with a vertex wherever it crosses an edge.
inline void drape_ring(constrained_mesh& lined, const polyline& ring, std::uint32_t& last) {
    last = lined.drape(ring.back(), last);
    for (const point2 place : ring) {
        const std::uint32_t next = lined.drape(place, last);
        lined.force({last, next}, {.boundary = true}, [](std::uint32_t, std::uint32_t) {});
        last = next;
    }
}

/// The middle of the largest of some faces, which rounding cannot move out of them.
[[nodiscard]] inline point2 place_well_inside(const delaunay_mesh& mesh,
                                              const std::vector<std::uint32_t>& faces) {
    double largest = -1;
    point2 middle;
    for (const std::uint32_t f : faces) {
        const point2 a = mesh.place(mesh.corners(f)[0]);
        const point2 u = mesh.place(mesh.corners(f)[1]) - a;
        const point2 v = mesh.place(mesh.corners(f)[2]) - a;
        if (cross(u, v) > largest) {
            largest = cross(u, v);
            middle = a + (1.0 / 3) * (u + v);
        }
    }
    return middle;
}

/// Cuts the faces of `ground` at a boundary, and returns those inside it.
[[nodiscard]] inline std::vector<bool> cut_at_boundary(constrained_mesh& lined,
                                                       const std::vector<bool>& ground,
                                                       const region& boundary) {
    const delaunay_mesh& mesh = lined.mesh();
    fixed_edges& edges = lined.edges();
    std::uint32_t last = 0;
    for (std::uint32_t f = 0; f < mesh.face_count(); ++f) {
        for (half_edge e = 4 * f; ground[f] && e < 4 * f + 3; ++e) {
            if (!ground[face_of(mesh.twin(e))]) {
                edges.fix(edges.ends(e), {.rim = true});
                last = mesh.from(e);
            }
        }
    }
    lined.freeze();
    for (const polygon& part : boundary.polygons()) {
        drape_ring(lined, part.outline, last);
        for (const polyline& hole : part.holes) {
            drape_ring(lined, hole, last);
        }
    }

    std::vector unseen =
        faces_of_ground(mesh, [&](half_edge e) { return edges.role(edges.ends(e)).rim; });
    std::vector<bool> kept(unseen.size());
    for (std::uint32_t seed = 0; seed < unseen.size(); ++seed) {
        if (unseen[seed]) {
            unseen[seed] = false;
            std::vector component{seed};
            flood_faces(mesh, component, unseen,
                        [&](half_edge e) { return !edges.role(edges.ends(e)).boundary; });
            const bool inside = boundary.contains(place_well_inside(mesh, component));
            for (const std::uint32_t f : component) {
                kept[f] = inside;
            }
        }
    }
    return kept;
}

}  // namespace earthwork::detail
