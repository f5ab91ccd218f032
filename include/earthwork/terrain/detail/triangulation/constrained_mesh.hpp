#pragma once

// The constrained Delaunay triangulation, by inserting segments one at a time. A segment walks
// through the faces that it crosses, and is split at each vertex or fixed edge in its way; a part
// with nothing in its way is recovered by flips. Invariant: between segments, every edge that is
// not fixed is locally Delaunay.

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/rounding.hpp>
#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>
#include <earthwork/terrain/detail/triangulation/delaunay.hpp>
#include <earthwork/terrain/detail/triangulation/fixed_edges.hpp>

#include <cmath>
#include <limits>
#include <unordered_map>
#include <vector>

namespace earthwork::detail {

/// Forces lines into a triangulation. A crossing can seldom be written in doubles, so a line bends
/// to pass through any vertex within rounding of it. That one rule lets lines cross three at a
/// place, end on each other and run along each other. Both arguments must outlive it.
class constrained_mesh {
public:
    /// Told of each vertex met on the way, and of the line that was there first, if any.
    using meeting_visitor = function_ref<void(std::uint32_t vertex, std::uint32_t line)>;

    constrained_mesh(delaunay_triangulation& made, std::vector<point3>& points)
        : mesh_(&made.mesh), point_of_(&made.point_of), points_(&points), edges_(made.mesh) {
        for (const point3& p : points) {
            rounding_ = (std::max)({rounding_, coordinate_rounding * std::abs(p.x),
                                    coordinate_rounding * std::abs(p.y)});
        }
    }

    [[nodiscard]] const delaunay_mesh& mesh() const { return *mesh_; }
    [[nodiscard]] fixed_edges& edges() { return edges_; }
    [[nodiscard]] const point3& point(std::uint32_t vertex) const {
        return (*points_)[(*point_of_)[vertex]];
    }

    /// The vertex at a place, added on the surface if need be. Beyond the hull it has no height.
    std::uint32_t drape(point2 place, std::uint32_t beside) {
        const delaunay_mesh::spot found = mesh_->locate(place, edges_.side_from(beside));
        const half_edge e = found.side;
        if (found.is == delaunay_mesh::spot::at_vertex) {
            return mesh_->from(e);
        }
        double z = no_height;
        if (found.is == delaunay_mesh::spot::on_side) {
            z = height_along(point(mesh_->from(e)), point(mesh_->to(e)), place);
        } else if (mesh_->is_solid(face_of(e))) {
            z = height_in(point(mesh_->from(e)), point(mesh_->to(e)), point(mesh_->apex(e)), place);
        }
        const vertex_pair side = edges_.ends(e);
        const std::uint32_t vertex = mesh_->add_place(place);
        point_of_->push_back(static_cast<std::uint32_t>(points_->size()));
        points_->push_back({place.x, place.y, z});
        height_source_[vertex] = std::numeric_limits<double>::infinity();
        mesh_->insert(vertex, found, edges_, pending_);
        if (found.is == delaunay_mesh::spot::on_side && edges_.role(side).is_fixed()) {
            bend(side, vertex);
        }
        return vertex;
    }

    /// Joins two vertices by a chain of fixed edges.
    void force(vertex_pair ends, const edge_role& role, meeting_visitor meet) {
        jobs_.push_back({ends, role, true});
        for (std::size_t left = 1000 + std::size_t{16} * mesh_->face_count(); !jobs_.empty();) {
            const job next = jobs_.back();
            jobs_.pop_back();
            if (--left == 0) {
                const point2 place = mesh_->place(next.ends.from);
                throw invalid_input(text("lines cross too closely to be told apart at ", place),
                                    {.place = place});
            }
            if (next.ends.from != next.ends.to) {
                advance(next, meet);
            }
        }
    }

    /// From now on no height changes.
    void freeze() {
        edges_.freeze();
        height_source_.clear();
    }

private:
    struct job {
        vertex_pair ends;
        edge_role role;
        bool is_new;  ///< Not a piece of an older line that had to bend.
    };

    [[nodiscard]] bool passes(vertex_pair line, std::uint32_t vertex) const {
        if (vertex == delaunay_mesh::infinity || vertex == line.from || vertex == line.to) {
            return false;
        }
        const point2 a = mesh_->place(line.from);
        const point2 b = mesh_->place(line.to);
        const point2 p = mesh_->place(vertex);
        const double squared = dot(b - a, b - a);
        if (orientation(a, b, p) == 0) {
            return box{{(std::min)(a.x, b.x), (std::min)(a.y, b.y)},
                       {(std::max)(a.x, b.x), (std::max)(a.y, b.y)}}
                .contains(p);
        }
        const double aside = cross(b - a, p - a);
        return aside * aside <= rounding_ * rounding_ * squared && dot(p - a, p - a) < squared &&
               dot(p - b, p - b) < squared;
    }

    [[nodiscard]] int side_of(vertex_pair line, std::uint32_t vertex) const {
        return orientation(mesh_->place(line.from), mesh_->place(line.to), mesh_->place(vertex));
    }

    /// Fixes the edge, or splits the job at the first thing in its way.
    void advance(const job& now, meeting_visitor meet) {
        const auto split_at = [&](std::uint32_t vertex, std::uint32_t line) {
            if (now.is_new) {
                meet(vertex, line);
            }
            jobs_.push_back({{vertex, now.ends.to}, now.role, now.is_new});
            jobs_.push_back({{now.ends.from, vertex}, now.role, now.is_new});
        };
        std::optional<half_edge> ahead;
        const half_edge first = edges_.side_from(now.ends.from);
        half_edge e = first;
        do {
            if (passes(now.ends, mesh_->to(e))) {
                return split_at(mesh_->to(e), edge_role::no_line);
            }
            if (mesh_->is_solid(face_of(e)) && side_of(now.ends, mesh_->to(e)) < 0 &&
                side_of(now.ends, mesh_->apex(e)) > 0) {
                ahead = next_side(e);
            }
            e = edges_.turned(e);
        } while (e != first);

        std::deque<vertex_pair> crossing;
        while (ahead) {
            const vertex_pair barrier = edges_.ends(*ahead);
            if (const edge_role role = edges_.role(barrier); role.is_fixed()) {
                return split_at(junction(now.ends, barrier), role.line);
            }
            crossing.push_back(barrier);
            const half_edge entry = mesh_->twin(*ahead);
            const std::uint32_t apex = mesh_->apex(entry);
            if (passes(now.ends, apex)) {
                return split_at(apex, edge_role::no_line);
            }
            ahead = side_of(now.ends, apex) > 0 ? next_side(entry) : previous_side(entry);
            if (apex == now.ends.to) {
                ahead.reset();
            }
        }
        edges_.open(now.ends, now.role, std::move(crossing));
    }

    /// The vertex where a line crosses a fixed edge, which then runs through it.
    std::uint32_t junction(vertex_pair line, vertex_pair barrier) {
        std::uint32_t vertex = passes(barrier, line.from) ? line.from : line.to;
        if (!passes(barrier, vertex)) {
            const point2 a = mesh_->place(line.from);
            const point2 along = mesh_->place(line.to) - a;
            const point2 u = mesh_->place(barrier.from);
            const point2 v = mesh_->place(barrier.to);
            const double before = std::abs(cross(along, u - a));
            const double share = before / (before + std::abs(cross(along, v - a)));
            vertex = drape(u + (share >= 0 ? share : 0.5) * (v - u), barrier.from);
        }
        if (vertex != barrier.from && vertex != barrier.to && edges_.role(barrier).is_fixed()) {
            bend(barrier, vertex);
        }
        return vertex;
    }

    /// Leads a fixed edge through a vertex beside it.
    void bend(vertex_pair edge, std::uint32_t vertex) {
        const edge_role role = edges_.role(edge);
        if (role.carries_heights()) {
            take_height(edge, vertex);
        }
        edges_.release(edge);
        for (const vertex_pair half : {vertex_pair{edge.from, vertex}, {vertex, edge.to}}) {
            if (edges_.find(half)) {
                edges_.fix(half, role);
            } else {
                jobs_.push_back({half, role, false});
            }
        }
        edges_.restore({edge});
    }

    /// Of several edges through an added vertex, the shortest knows the ground best: the longer
    /// ones bound slivers on the hull.
    void take_height(vertex_pair edge, std::uint32_t vertex) {
        const point2 along = mesh_->place(edge.to) - mesh_->place(edge.from);
        const auto source = height_source_.find(vertex);
        if (source != height_source_.end() && dot(along, along) < source->second) {
            // Among breaklines the first keeps its height.
            source->second = edges_.role(edge).line != edge_role::no_line ? 0 : dot(along, along);
            (*points_)[(*point_of_)[vertex]].z =
                height_along(point(edge.from), point(edge.to), mesh_->place(vertex));
        }
    }

    delaunay_mesh* mesh_;
    std::vector<std::uint32_t>* point_of_;
    std::vector<point3>* points_;
    fixed_edges edges_;
    double rounding_ = 0;
    std::vector<job> jobs_;
    std::vector<half_edge> pending_;
    /// For added vertices, the squared length of the edge that gave the height.
    std::unordered_map<std::uint32_t, double> height_source_;
};

}  // namespace earthwork::detail
