#pragma once

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/terrain/tin.hpp>
#include <earthwork/volume/detail/pads/pad_site.hpp>
#include <earthwork/volume/detail/pads/panel_joints.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Faces are neighbours where they share both ends of an edge.
inline void link_shared_edges(tin_parts& mesh) {
    std::vector<directed_edge> edges;
    edges.reserve(3 * mesh.faces.size());
    for (const face& f : mesh.faces) {
        edges.insert(edges.end(), {{f[0], f[1]}, {f[1], f[2]}, {f[2], f[0]}});
    }
    const std::vector<std::uint32_t> twins = twins_of(edges, mesh.vertices.size());
    mesh.neighbours.resize(mesh.faces.size());
    for (std::size_t i = 0; i < twins.size(); ++i) {
        mesh.neighbours[i / 3][i % 3] = twins[i] == no_face ? no_face : twins[i] / 3;
    }
}

/// Panels, in order of pad, as triangles in the caller's coordinates. Faces meet edge to edge, and
/// share their vertices but at a step. The joints and the site must outlive it.
class panel_mesh {
public:
    panel_mesh(const std::vector<panel>& panels, const panel_joints& joints, const pad_site& site)
        : site_(&site),
          joints_(&joints),
          pitch_(std::ldexp(1.0, std::ilogb(clipping_error * site.extent))),
          at_joint_(joints.places().size(), no_face) {
        for (std::size_t i = 0; i < panels.size(); ++i) {
            add_faces(joints.ring_of(i), panels[i].source.flat);
            owners_.resize(mesh_.faces.size(), panels[i].source.pad);
        }
        link_shared_edges(mesh_);
    }

    /// The triangles of each pad, and after them those of all.
    [[nodiscard]] std::vector<tin> tins(std::size_t pad_count) && {
        std::vector<tin> all;
        std::vector<std::uint32_t> number(mesh_.vertices.size(), no_face);
        for (std::size_t i = 0; i < pad_count; ++i) {
            all.push_back(part_of(i, number));
        }
        all.emplace_back(std::move(mesh_));
        return all;
    }

private:
    /// @param number `no_face` for each vertex, before and after.
    [[nodiscard]] tin part_of(std::size_t pad_number, std::vector<std::uint32_t>& number) const {
        const auto own = std::ranges::equal_range(owners_, pad_number);
        const auto first = static_cast<std::uint32_t>(own.begin() - owners_.begin());
        const auto last = static_cast<std::uint32_t>(own.end() - owners_.begin());
        tin_parts part;
        part.faces.assign(mesh_.faces.begin() + first, mesh_.faces.begin() + last);
        part.neighbours.assign(mesh_.neighbours.begin() + first, mesh_.neighbours.begin() + last);
        for (std::size_t f = 0; f < part.faces.size(); ++f) {
            for (std::uint32_t& vertex : part.faces[f]) {
                if (number[vertex] == no_face) {
                    number[vertex] = static_cast<std::uint32_t>(part.vertices.size());
                    part.vertices.push_back(mesh_.vertices[vertex]);
                }
                vertex = number[vertex];
            }
            for (std::uint32_t& across : part.neighbours[f]) {
                across = first <= across && across < last ? across - first : no_face;
            }
        }
        for (std::uint32_t f = first; f < last; ++f) {
            for (const std::uint32_t vertex : mesh_.faces[f]) {
                number[vertex] = no_face;
            }
        }
        return tin(std::move(part));
    }

    /// A corner between two plain edges, or the ring's size if there is none.
    [[nodiscard]] std::size_t apex_of(std::span<const directed_edge> ring) const {
        const std::vector<point2>& places = joints_->places();
        const auto bends_after = [&](std::size_t i) {
            const point2 before = places[ring[i % ring.size()].from];
            const directed_edge next = ring[(i + 1) % ring.size()];
            const point2 chord = places[next.to] - before;
            return cross(places[next.from] - before, chord) > 4 * site_->touch() * length_of(chord);
        };
        for (std::size_t i = 0, bends = 0; ring.size() > 3 && i < ring.size() + 2; ++i) {
            bends = bends_after(i) ? bends + 1 : 0;
            if (bends == 3) {
                return i % ring.size();
            }
        }
        return ring.size() == 3 ? 0 : ring.size();
    }

    /// A fan from such a corner; failing that, from the middle.
    void add_faces(std::span<const directed_edge> edges, const plane& flat) {
        if (edges.empty()) {
            return;
        }
        ring_.clear();
        point2 sum;
        for (const directed_edge& edge : edges) {
            ring_.push_back(vertex_at(edge.from, flat));
            sum = sum + joints_->places()[edge.from];
        }
        const std::size_t apex = apex_of(edges);
        const std::uint32_t hub =
            apex < ring_.size() ? ring_[apex]
                                : add_vertex((1 / static_cast<double>(ring_.size())) * sum, flat);
        const auto world = [&](std::uint32_t vertex) { return to_point2(mesh_.vertices[vertex]); };
        std::uint32_t before = ring_.back();
        for (const std::uint32_t vertex : ring_) {
            const face f{hub, std::exchange(before, vertex), vertex};
            // Rounding may turn a sliver over, and its neighbours then cover it.
            if (f[1] != hub && f[2] != hub &&
                orientation(world(hub), world(f[1]), world(f[2])) > 0) {
                mesh_.faces.push_back(f);
            }
        }
    }

    [[nodiscard]] std::uint32_t vertex_at(std::uint32_t joint, const plane& flat) {
        const point2 place = joints_->places()[joint];
        for (std::uint32_t vertex = at_joint_[joint]; vertex != no_face;
             vertex = stacked_[vertex]) {
            if (std::abs(mesh_.vertices[vertex].z - flat.height(place)) <= 8 * site_->touch()) {
                return vertex;
            }
        }
        const std::uint32_t added = add_vertex(place, flat);
        stacked_[added] = std::exchange(at_joint_[joint], added);
        return added;
    }

    /// On a fine binary lattice, so that a round coordinate comes out round.
    [[nodiscard]] std::uint32_t add_vertex(point2 place, const plane& flat) {
        mesh_.vertices.push_back({site_->origin.x + pitch_ * std::round(place.x / pitch_),
                                  site_->origin.y + pitch_ * std::round(place.y / pitch_),
                                  flat.height(place)});
        stacked_.push_back(no_face);
        return static_cast<std::uint32_t>(mesh_.vertices.size() - 1);
    }

    const pad_site* site_;
    const panel_joints* joints_;
    double pitch_;                         ///< Of the lattice that vertices lie on.
    std::vector<std::uint32_t> at_joint_;  ///< The last vertex made at each joint.
    std::vector<std::uint32_t> stacked_;  ///< For each vertex, the one made before it at its joint.
    std::vector<std::size_t> owners_;     ///< Each face's pad.
    std::vector<std::uint32_t> ring_;
    tin_parts mesh_;
};

}  // namespace earthwork::detail
