#pragma once

#include <earthwork/terrain/detail/thinning/frames.hpp>
#include <earthwork/terrain/detail/triangulation/trim.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail::thinning {

/// The constrained Delaunay triangulation of a frame, to which points are then added. The edges of
/// the frame's rim have the role of creases.
class framed_mesh {
public:
    /// @throws cancelled
    framed_mesh(const frame& start, const execution& run)
        : points_(points_of(start)), made_(delaunay_of(points_, run)), lined_(made_, points_) {
        std::vector<std::uint32_t> vertex_of(points_.size());
        for (std::uint32_t vertex = 0; vertex < vertex_of.size(); ++vertex) {
            if (made_.mesh.is_used(2 * vertex + 1)) {
                vertex_of[made_.point_of[vertex]] = vertex;
            }
        }
        for (const auto [point, first] : made_.repeats) {
            vertex_of[point] = vertex_of[first];
        }
        const auto pass = [](std::uint32_t /*vertex*/, std::uint32_t /*line*/) {};
        std::span<const std::uint32_t> rest = std::span(vertex_of).subspan(start.corners.size());
        for (; rim_.size() < start.rim.size(); rest = rest.subspan(2)) {
            rim_.push_back({rest[0], rest[1]});
        }
        for (std::uint32_t line = 0; line < start.lines.size(); ++line) {
            for (std::size_t i = 1; i < start.lines[line].size(); ++i) {
                lined_.force({rest[i - 1], rest[i]}, {.line = line}, pass);
            }
            rest = rest.subspan(start.lines[line].size());
        }
        for (const vertex_pair edge : rim_) {
            lined_.force(edge, {.crease = true}, pass);
        }
    }

    /// `lined_` points into it.
    framed_mesh(const framed_mesh&) = delete;
    framed_mesh& operator=(const framed_mesh&) = delete;

    [[nodiscard]] const delaunay_mesh& mesh() const { return made_.mesh; }
    [[nodiscard]] const point3& point(std::uint32_t vertex) const { return lined_.point(vertex); }

    /// Adds a vertex in a face or on a side, and returns the faces that this changed, some twice.
    std::span<const std::uint32_t> insert(const point3& p, delaunay_mesh::spot where) {
        fixed_edges& edges = lined_.edges();
        const vertex_pair side = edges.ends(where.side);
        const edge_role role =
            where.is == delaunay_mesh::spot::on_side ? edges.role(side) : edge_role{};
        const std::uint32_t vertex = made_.mesh.add_place(to_point2(p));
        made_.point_of.push_back(static_cast<std::uint32_t>(points_.size()));
        points_.push_back(p);
        changed_.clear();
        watched_edges watched{&edges, &changed_};
        made_.mesh.insert(vertex, where, watched, pending_);
        if (role.is_fixed()) {
            edges.release(side);
            edges.fix({side.from, vertex}, role);
            edges.fix({vertex, side.to}, role);
        }
        return changed_;
    }

    [[nodiscard]] bool is_on_line(delaunay_mesh::spot where) {
        return where.is == delaunay_mesh::spot::on_side &&
               lined_.edges().role(lined_.edges().ends(where.side)).line != edge_role::no_line;
    }

    /// Says that a vertex is one of the caller's points.
    void name(std::uint32_t vertex, std::uint32_t point) {
        sources_.resize(mesh().vertex_count(), no_face);
        sources_[vertex] = (std::min)(sources_[vertex], point);
    }

    /// The first of the caller's points that a vertex is, or `no_face`.
    [[nodiscard]] std::uint32_t source(std::uint32_t vertex) const {
        return vertex < sources_.size() ? sources_[vertex] : no_face;
    }

    /// For each face whether it is ground. Nothing may be inserted after this.
    [[nodiscard]] std::vector<bool> ground(const std::optional<region>& boundary) {
        std::vector<bool> kept = faces_within(mesh(), [](half_edge) { return false; });
        if (!rim_.empty()) {
            kept = left_of_rim(std::move(kept));
        }
        return boundary ? cut_at_boundary(lined_, kept, *boundary) : kept;
    }

    std::vector<warning> warnings;

private:
    struct watched_edges {
        fixed_edges* edges;
        std::vector<std::uint32_t>* faces;

        [[nodiscard]] bool is_fixed(half_edge e) const { return edges->is_fixed(e); }
        void changed(half_edge e) const {
            edges->changed(e);
            faces->push_back(face_of(e));
        }
    };

    [[nodiscard]] static std::vector<point3> points_of(const frame& start) {
        std::vector<point3> all = start.corners;
        for (const auto& edge : start.rim) {
            all.insert(all.end(), edge.begin(), edge.end());
        }
        for (const breakline& line : start.lines) {
            all.insert(all.end(), line.begin(), line.end());
        }
        return all;
    }

    /// The first part of an edge of the rim, which vertices may since have split.
    [[nodiscard]] half_edge start_of(vertex_pair edge) {
        const fixed_edges& edges = lined_.edges();
        const point2 from = mesh().place(edge.from);
        half_edge best = edges.side_from(edge.from);
        double furthest = -HUGE_VAL;
        half_edge e = best;
        do {
            if (edges.role(edges.ends(e)).crease) {
                if (mesh().to(e) == edge.to) {
                    return e;
                }
                const point2 step = mesh().place(mesh().to(e)) - from;
                const double along =
                    dot(step, mesh().place(edge.to) - from) / std::hypot(step.x, step.y);
                best = along > furthest ? e : best;
                furthest = (std::max)(furthest, along);
            }
            e = edges.turned(e);
        } while (e != edges.side_from(edge.from));
        return best;
    }

    /// The rim parts the faces into components, and each is ground if most of its rim, by length,
    /// says so. Counting rims from the outside would fail where a sliver's two sides fall together.
    [[nodiscard]] std::vector<bool> left_of_rim(std::vector<bool> unseen) {
        std::vector<double> votes(unseen.size());
        for (const vertex_pair edge : rim_) {
            const point2 along = mesh().place(edge.to) - mesh().place(edge.from);
            const half_edge e = start_of(edge);
            votes[face_of(e)] += std::hypot(along.x, along.y);
            votes[face_of(mesh().twin(e))] -= std::hypot(along.x, along.y);
        }
        const fixed_edges& edges = lined_.edges();
        std::vector<bool> kept(unseen.size());
        for (std::uint32_t seed = 0; seed < unseen.size(); ++seed) {
            if (!unseen[seed]) {
                continue;
            }
            unseen[seed] = false;
            std::vector component{seed};
            flood_faces(mesh(), component, unseen,
                        [&](half_edge e) { return !edges.role(edges.ends(e)).crease; });
            double vote = 0;
            for (const std::uint32_t f : component) {
                vote += votes[f];
            }
            for (const std::uint32_t f : component) {
                kept[f] = vote > 0;
            }
        }
        return kept;
    }

    std::vector<point3> points_;
    delaunay_triangulation made_;
    constrained_mesh lined_;
    std::vector<vertex_pair> rim_;
    std::vector<std::uint32_t> sources_;
    std::vector<std::uint32_t> changed_;
    std::vector<half_edge> pending_;
};

}  // namespace earthwork::detail::thinning
