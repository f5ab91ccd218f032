#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/terrain/tin.hpp>
#include <earthwork/volume/detail/pads/panel_joints.hpp>
#include <earthwork/volume/detail/pads/slope_base.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Faces are neighbours where they share both ends of an edge, and no third face does.
inline void link_shared_edges(tin_parts& mesh) {
    std::vector<std::uint32_t> starts(mesh.vertices.size() + 1);
    for (const face& f : mesh.faces) {
        for (const std::uint32_t vertex : f) {
            ++starts[vertex];
        }
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::pair<std::uint32_t, std::uint32_t>> leaving(starts.back());  // End and face.
    for (std::uint32_t f = 0; f < mesh.faces.size(); ++f) {
        for (std::size_t side = 0; side < 3; ++side) {
            leaving[--starts[mesh.faces[f][side]]] = {mesh.faces[f][(side + 1) % 3], f};
        }
    }
    const auto only_face_on = [&](std::uint32_t from, std::uint32_t to) {
        std::uint32_t found = no_face;
        int count = 0;
        for (std::uint32_t i = starts[from]; i < starts[from + 1]; ++i) {
            if (leaving[i].first == to) {
                found = leaving[i].second;
                ++count;
            }
        }
        return count == 1 ? found : no_face;
    };
    mesh.neighbours.resize(mesh.faces.size());
    for (std::uint32_t f = 0; f < mesh.faces.size(); ++f) {
        for (std::size_t side = 0; side < 3; ++side) {
            const std::uint32_t from = mesh.faces[f][side];
            const std::uint32_t to = mesh.faces[f][(side + 1) % 3];
            mesh.neighbours[f][side] =
                only_face_on(from, to) == f ? only_face_on(to, from) : no_face;
        }
    }
}

/// Panels, in order of pad, as triangles in the caller's coordinates. Faces meet edge to edge, and
/// share their vertices but at a step.
class panel_mesh {
public:
    panel_mesh(const std::vector<panel>& panels, const pad_site& site)
        : site_(&site),
          joints_(panels, site.length_tolerance),
          at_joint_(joints_.places().size(), no_face) {
        for (std::size_t i = 0; i < panels.size(); ++i) {
            add_faces(joints_.ring_of(i), panels[i].source.flat);
            owners_.resize(mesh_.faces.size(), panels[i].source.pad);
        }
        link_shared_edges(mesh_);
    }

    [[nodiscard]] tin whole() const { return tin(mesh_); }

    [[nodiscard]] tin part_of(std::size_t pad_number) const {
        const auto own = std::ranges::equal_range(owners_, pad_number);
        const auto first = static_cast<std::uint32_t>(own.begin() - owners_.begin());
        const auto last = static_cast<std::uint32_t>(own.end() - owners_.begin());
        std::vector<std::uint32_t> number(mesh_.vertices.size(), no_face);
        tin_parts part;
        for (std::uint32_t f = first; f < last; ++f) {
            for (std::uint32_t& vertex : part.faces.emplace_back(mesh_.faces[f])) {
                if (number[vertex] == no_face) {
                    number[vertex] = static_cast<std::uint32_t>(part.vertices.size());
                    part.vertices.push_back(mesh_.vertices[vertex]);
                }
                vertex = number[vertex];
            }
            for (std::uint32_t& across : part.neighbours.emplace_back(mesh_.neighbours[f])) {
                across = first <= across && across < last ? across - first : no_face;
            }
        }
        return tin(std::move(part));
    }

private:
    /// A fan from a corner between two plain edges; failing that, from the middle.
    void add_faces(std::vector<std::uint32_t> ring, const plane& flat) {
        if (ring.size() < 3) {
            return;
        }
        const auto place = [&](std::size_t i) { return joints_.places()[ring[i % ring.size()]]; };
        const auto bends_at = [&](std::size_t i) {
            const point2 chord = place(i + 1) - place(i + ring.size() - 1);
            return cross(place(i) - place(i + 1), chord) > 4 * touch() * length_of(chord);
        };
        std::size_t apex = 0;
        point2 sum;
        for (std::size_t i = 1; i <= ring.size(); ++i) {
            sum = sum + place(i);
            if (apex == 0 &&
                (ring.size() == 3 || (bends_at(i - 1) && bends_at(i) && bends_at(i + 1)))) {
                apex = i;
            }
        }
        for (std::uint32_t& joint : ring) {
            joint = vertex_at(joint, flat);
        }
        const std::uint32_t hub =
            apex != 0 ? ring[apex % ring.size()]
                      : add_vertex((1 / static_cast<double>(ring.size())) * sum, flat);
        const auto world = [&](std::uint32_t vertex) { return to_point2(mesh_.vertices[vertex]); };
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const face f{hub, ring[i], ring[(i + 1) % ring.size()]};
            // Rounding may turn a sliver over, and its neighbours then cover it.
            if (f[1] != hub && f[2] != hub &&
                orientation(world(hub), world(f[1]), world(f[2])) > 0) {
                mesh_.faces.push_back(f);
            }
        }
    }

    [[nodiscard]] std::uint32_t vertex_at(std::uint32_t joint, const plane& flat) {
        const point2 place = joints_.places()[joint];
        for (std::uint32_t vertex = at_joint_[joint]; vertex != no_face;
             vertex = stacked_[vertex]) {
            if (std::abs(mesh_.vertices[vertex].z - flat.height(place)) <= 8 * touch()) {
                return vertex;
            }
        }
        const std::uint32_t added = add_vertex(place, flat);
        stacked_[added] = std::exchange(at_joint_[joint], added);
        return added;
    }

    /// On a fine binary lattice, so that a round coordinate comes out round.
    [[nodiscard]] std::uint32_t add_vertex(point2 place, const plane& flat) {
        const double pitch = std::ldexp(1.0, std::ilogb(clipping_error * site_->extent));
        mesh_.vertices.push_back({site_->origin.x + pitch * std::round(place.x / pitch),
                                  site_->origin.y + pitch * std::round(place.y / pitch),
                                  flat.height(place)});
        stacked_.push_back(no_face);
        return static_cast<std::uint32_t>(mesh_.vertices.size() - 1);
    }

    [[nodiscard]] double touch() const { return tolerances_in_touch * site_->length_tolerance; }

    const pad_site* site_;
    panel_joints joints_;
    std::vector<std::uint32_t> at_joint_;  ///< The last vertex made at each joint.
    std::vector<std::uint32_t> stacked_;  ///< For each vertex, the one made before it at its joint.
    std::vector<std::size_t> owners_;     ///< Each face's pad.
    tin_parts mesh_;
};

}  // namespace earthwork::detail
