#pragma once

// Constraint edges, and their recovery by flips (Sloan, 1993). An edge that crosses the segment is
// flipped if its two faces make a convex quadrilateral, and otherwise waits its turn again.
// Invariant: the queue holds exactly the edges that cross the segment, and no fixed edge is
// flipped.

#include <earthwork/terrain/detail/triangulation/delaunay_mesh.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

namespace earthwork::detail {

/// An edge by its vertices, which unlike a half-edge survives flips around it.
struct vertex_pair {
    std::uint32_t from;
    std::uint32_t to;
};

/// Why an edge must stay. With no reason it is free.
struct edge_role {
    static constexpr std::uint32_t no_line = 0xffffffff;

    std::uint32_t line = no_line;  ///< The first breakline or contour along it.
    bool crease = false;           ///< The finished surface bends here.
    bool rim = false;              ///< The ground ends here.
    bool boundary = false;

    [[nodiscard]] bool carries_heights() const { return line != no_line || crease || rim; }
    [[nodiscard]] bool is_fixed() const { return carries_heights() || boundary; }

    [[nodiscard]] edge_role with(const edge_role& other) const {
        return {(std::min)(line, other.line), crease || other.crease, rim || other.rim,
                boundary || other.boundary};
    }
};

/// The edges of a mesh by their vertices: their roles, and the flips that keep the free ones
/// Delaunay. The mesh must outlive it.
class fixed_edges {
public:
    explicit fixed_edges(delaunay_mesh& mesh) : mesh_(&mesh) {
        for (std::uint32_t f = 0; f < mesh.face_count(); ++f) {
            changed(4 * f);
        }
    }

    [[nodiscard]] vertex_pair ends(half_edge e) const { return {mesh_->from(e), mesh_->to(e)}; }

    [[nodiscard]] edge_role role(vertex_pair edge) const {
        const std::uint32_t found = entry_of(edge);
        return found != none ? entries_[found].role
                             : edge_role{.crease = (std::max)(edge.from, edge.to) < frozen_};
    }

    [[nodiscard]] bool is_fixed(half_edge e) const { return role(ends(e)).is_fixed(); }

    void fix(vertex_pair edge, const edge_role& added) { set(edge, role(edge).with(added)); }
    void release(vertex_pair edge) { set(edge, {}); }

    /// Makes a crease of each edge that there is now.
    void freeze() {
        for (entry& listed : entries_) {
            listed.role.crease = true;
        }
        frozen_ = mesh_->vertex_count();
    }

    /// To be told of a side of each face whose corners change.
    void changed(half_edge e) {
        side_from_.resize(mesh_->vertex_count());
        first_entry_.resize(mesh_->vertex_count(), none);
        for (const half_edge side : {e, next_side(e), previous_side(e)}) {
            if (mesh_->from(side) != delaunay_mesh::infinity) {
                side_from_[mesh_->from(side)] = side;
            }
        }
    }

    [[nodiscard]] half_edge side_from(std::uint32_t vertex) const { return side_from_[vertex]; }

    /// The next side anticlockwise that starts at the same vertex.
    [[nodiscard]] half_edge turned(half_edge e) const { return mesh_->twin(previous_side(e)); }

    /// Turns about both ends at once, so that the one with fewer edges sets the cost.
    [[nodiscard]] std::optional<half_edge> find(vertex_pair edge) const {
        half_edge out = side_from(edge.from);
        half_edge back = side_from(edge.to);
        do {
            if (mesh_->to(out) == edge.to) {
                return out;
            }
            if (mesh_->to(back) == edge.from) {
                return mesh_->twin(back);
            }
            out = turned(out);
            back = turned(back);
        } while (out != side_from(edge.from) && back != side_from(edge.to));
        return std::nullopt;
    }

    /// Makes and fixes an edge by flipping the free edges that cross it (Sloan's method).
    void open(vertex_pair edge, const edge_role& added, std::deque<vertex_pair> crossing) {
        const auto parts = [&](vertex_pair line, vertex_pair other) {
            const point2 a = mesh_->place(line.from);
            const point2 b = mesh_->place(line.to);
            return orientation(a, b, mesh_->place(other.from)) *
                       orientation(a, b, mesh_->place(other.to)) <
                   0;
        };
        std::vector<vertex_pair> doubtful;
        for (; !crossing.empty(); crossing.pop_front()) {
            vertex_pair now = crossing.front();
            assert(find(now) && !role(now).is_fixed());
            const half_edge e = *find(now);
            if (const vertex_pair flipped{mesh_->apex(e), mesh_->apex(mesh_->twin(e))};
                parts(flipped, now)) {
                flip(e);
                now = flipped;
            }
            if (parts(edge, now)) {
                crossing.push_back(now);
            } else {
                doubtful.push_back(now);
            }
        }
        assert(find(edge));
        fix(edge, added);
        restore(std::move(doubtful));
    }

    /// Flips these edges, and those that this upsets, until the free ones are Delaunay.
    void restore(std::vector<vertex_pair> doubtful) {
        while (!doubtful.empty()) {
            const std::optional<half_edge> e = find(doubtful.back());
            doubtful.pop_back();
            if (e && mesh_->is_solid(face_of(*e)) && mesh_->is_illegal(*e) && !is_fixed(*e)) {
                for (const half_edge side : {*e, mesh_->twin(*e)}) {
                    doubtful.push_back(ends(next_side(side)));
                    doubtful.push_back(ends(previous_side(side)));
                }
                flip(*e);
            }
        }
    }

private:
    static constexpr std::uint32_t none = 0xffffffff;

    /// Roles are listed under the edge's lower vertex, so those of one neighbourhood stay in cache.
    struct entry {
        std::uint32_t higher;
        std::uint32_t next;
        edge_role role;
    };

    [[nodiscard]] std::uint32_t entry_of(vertex_pair edge) const {
        std::uint32_t i = first_entry_[(std::min)(edge.from, edge.to)];
        while (i != none && entries_[i].higher != (std::max)(edge.from, edge.to)) {
            i = entries_[i].next;
        }
        return i;
    }

    void set(vertex_pair edge, const edge_role& role) {
        if (const std::uint32_t found = entry_of(edge); found != none) {
            entries_[found].role = role;
            return;
        }
        std::uint32_t& first = first_entry_[(std::min)(edge.from, edge.to)];
        entries_.push_back({(std::max)(edge.from, edge.to), first, role});
        first = static_cast<std::uint32_t>(entries_.size() - 1);
    }

    void flip(half_edge e) {
        const half_edge other = mesh_->twin(e);
        mesh_->flip(e);
        changed(e);
        changed(other);
    }

    delaunay_mesh* mesh_;
    std::vector<half_edge> side_from_;
    std::vector<std::uint32_t> first_entry_;
    std::vector<entry> entries_;
    std::uint32_t frozen_ = 0;  ///< Edges between vertices below this are creases, unless listed.
};

}  // namespace earthwork::detail
