#pragma once

// The mesh of an incremental Delaunay triangulation: half-edges in arrays, point location by a
// remembering stochastic walk (Devillers, Pion and Teillaud, 2002), and insertion by Lawson's
// flips. Invariant: every side in use has a twin that runs the other way, and between insertions
// every solid face is anticlockwise. All decisions are by exact predicates.

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/detail/runtime/unset_vector.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Side i of face f, from corner i to corner i + 1, as the number 4 f + i.
using half_edge = std::uint32_t;

[[nodiscard]] constexpr std::uint32_t face_of(half_edge e) {
    return e >> 2U;
}

[[nodiscard]] constexpr half_edge next_side(half_edge e) {
    return (e & ~3U) | ((0b001001U >> (2 * (e & 3U))) & 3U);
}

[[nodiscard]] constexpr half_edge previous_side(half_edge e) {
    return (e & ~3U) | ((0b010010U >> (2 * (e & 3U))) & 3U);
}

/// Of four places on one circle, the diagonal goes to the most easterly, and of two such to the
/// more northerly. That makes the triangulation unique, whatever the order of the points.
EARTHWORK_OUT_OF_LINE inline bool encroaches_on_tie(point2 a, point2 b, point2 c, point2 d) {
    std::array corners{&a, &b, &c, &d};
    point2* last = *std::ranges::max_element(corners, {},
                                             [](const point2* p) { return std::pair(p->x, p->y); });
    if (last == &d) {
        return true;
    }
    *last = d;
    return orientation(a, b, c) < 0;
}

/// Triangles under construction. Each edge of the hull has a ghost face outside it, whose third
/// corner is `infinity`, so every side has a twin. Vertex v brings faces 2 v and 2 v + 1, which
/// keeps faces near in memory when vertices are.
class delaunay_mesh {
public:
    static constexpr std::uint32_t infinity = 0xffffffff;
    static constexpr std::size_t most_vertices = (std::size_t{1} << 29U) - 1;

    /// The corners of a face whose vertex has not been inserted.
    static constexpr face unused{infinity, infinity, infinity};

    /// What a mesh is made in. The caller fills it, and may use threads for that.
    struct storage {
        unset_vector<point2> places;
        std::vector<face> corners;  ///< Two for each place, all `unused`.
        std::vector<face> twins;    ///< As many.
    };

    /// Where a place lies: in the face of `side`, on `side`, or at the vertex where it starts.
    struct spot {
        enum kind : std::uint8_t { in_face, on_side, at_vertex, out_of_reach };
        half_edge side;
        kind is;
    };

    /// What `insert` asks of a mesh without constraints.
    struct free_edges {
        static bool is_fixed(half_edge /*side*/) { return false; }
        static void changed(half_edge /*side*/) {}
    };

    /// Starts with one anticlockwise triangle.
    delaunay_mesh(storage room, face first)
        : places_(std::move(room.places)),
          corners_(std::move(room.corners)),
          twins_(std::move(room.twins)),
          first_side_(8 * first[0]) {
        const half_edge inner = first_side_;
        corners_[face_of(inner)] = first;
        for (std::uint32_t i = 0; i < 3; ++i) {
            const std::uint32_t j = (i + 1) % 3;
            const half_edge ghost = 8 * first[i] + 4;
            corners_[face_of(ghost)] = {first[j], first[i], infinity};
            join(ghost, inner + i);
            join(ghost + 2, 8 * first[j] + 5);
        }
    }

    /// A copy would nearly double the memory that a triangulation needs.
    delaunay_mesh(const delaunay_mesh&) = delete;
    delaunay_mesh(delaunay_mesh&&) = default;

    [[nodiscard]] std::uint32_t vertex_count() const {
        return static_cast<std::uint32_t>(places_.size());
    }
    [[nodiscard]] std::uint32_t face_count() const { return 2 * vertex_count(); }
    [[nodiscard]] point2 place(std::uint32_t vertex) const {
        return {places_[vertex].x, places_[vertex].y};
    }

    /// A side that is always in use, for a first walk to start from.
    [[nodiscard]] half_edge first_side() const { return first_side_; }

    [[nodiscard]] const face& corners(std::uint32_t f) const { return corners_[f]; }
    [[nodiscard]] std::uint32_t from(half_edge e) const { return corners(face_of(e))[e & 3U]; }
    [[nodiscard]] std::uint32_t to(half_edge e) const { return from(next_side(e)); }
    [[nodiscard]] std::uint32_t apex(half_edge e) const { return from(previous_side(e)); }
    [[nodiscard]] half_edge twin(half_edge e) const { return twins_[face_of(e)][e & 3U]; }

    /// False for a ghost, and for the faces of a vertex that was never inserted.
    [[nodiscard]] static bool is_solid(const face& corners) {
        return corners[0] != infinity && corners[1] != infinity && corners[2] != infinity;
    }
    [[nodiscard]] bool is_solid(std::uint32_t f) const { return is_solid(corners(f)); }

    [[nodiscard]] bool is_used(std::uint32_t f) const { return corners(f)[0] != corners(f)[1]; }

    /// Makes room for a vertex, which is then still to be inserted.
    std::uint32_t add_place(point2 place) {
        places_.push_back(place);
        corners_.resize(face_count(), unused);
        twins_.resize(face_count());
        return vertex_count() - 1;
    }

    /// The corners and the twins of each face.
    [[nodiscard]] std::pair<std::vector<face>, std::vector<face>> take_faces() && {
        places_ = unset_vector<point2>();
        return {std::move(corners_), std::move(twins_)};
    }

    /// Walks from `start` to the place. Outside the hull it ends on the hull side of a ghost.
    [[nodiscard]] EARTHWORK_HOT spot locate(point2 p, half_edge start) const {
        return locate(p, start, [](half_edge) { return true; });
    }

    /// The same, but the place is `out_of_reach` if the walk meets a side that fails
    /// `may_cross(side)`. If `start` is in a ghost, its hull side must pass.
    template <class MayCross>
    [[nodiscard]] EARTHWORK_HOT spot locate(point2 p, half_edge start,
                                            const MayCross& may_cross) const {
        half_edge e = solid_near(start);
        int behind = orientation(place(from(e)), place(to(e)), p);
        if (behind < 0) {
            if (!may_cross(e)) {
                return {e, spot::out_of_reach};
            }
            e = twin(e);
            behind = 1;
        }
        // A walk that always tried the same side first could circle among constrained edges.
        for (std::uint32_t dice = start; apex(e) != infinity;) {
            dice = dice * 1664525U + 1013904223U;
            const bool turn = dice >> 31U != 0;
            const half_edge one = turn ? next_side(e) : previous_side(e);
            const half_edge other = turn ? previous_side(e) : next_side(e);
            const int first = orientation(place(from(one)), place(to(one)), p);
            const int second = first < 0 ? 0 : orientation(place(from(other)), place(to(other)), p);
            if (first >= 0 && second >= 0) {
                return behind * first * second > 0 ? spot{e, spot::in_face}
                                                   : on_outline(e, {p.x, p.y});
            }
            e = first < 0 ? one : other;
            if (!may_cross(e)) {
                return {e, spot::out_of_reach};
            }
            e = twin(e);
            behind = 1;
        }
        return {e, spot::in_face};
    }

    /// Inserts a vertex in a face or on a side, and flips edges until all but the fixed ones are
    /// Delaunay. Returns a side of a face at the vertex.
    /// @param pending Empty room to work in, which each thread keeps for itself.
    template <class Edges>
    half_edge insert(std::uint32_t vertex, spot where, Edges& edges,
                     std::vector<half_edge>& pending) {
        assert(pending.empty() && (where.is == spot::in_face || where.is == spot::on_side));
        split(where.side, vertex, pending);
        for (const half_edge side : pending) {
            edges.changed(side);
        }
        half_edge e = pending.back();
        pending.pop_back();
        const point2 p = place(vertex);
        for (bool flat = where.is == spot::on_side;; flat = false) {
            const half_edge other = twin(e);
            if (flat || (is_illegal_from(other, p) && !edges.is_fixed(e))) {
                flip(e);
                edges.changed(e);
                edges.changed(other);
                pending.push_back(previous_side(other));
            } else if (pending.empty()) {
                return e;
            } else {
                e = pending.back();
                pending.pop_back();
            }
        }
    }

    /// Lawson's flips: makes the mesh Delaunay, if only these sides of solid faces may be illegal.
    void restore(std::vector<half_edge> doubtful) {
        while (!doubtful.empty()) {
            const half_edge e = doubtful.back();
            doubtful.pop_back();
            if (is_illegal(e)) {
                const half_edge other = twin(e);
                flip(e);
                doubtful.insert(doubtful.end(), {e, previous_side(e), other, previous_side(other)});
            }
        }
    }

    /// Whether the edge is not Delaunay, or hides a corner of the hull. Its apex must be finite.
    [[nodiscard]] EARTHWORK_HOT bool is_illegal(half_edge e) const {
        return is_illegal_from(twin(e), place(apex(e)));
    }

    /// Turns the edge to the other diagonal. `e` and its twin become outer sides, each opposite
    /// the apex that it had; the new edge is the side after each.
    EARTHWORK_HOT void flip(half_edge e) {
        const half_edge t = twin(e);
        assert(twin(t) == e && from(t) == to(e));
        const half_edge e_next = next_side(e);
        const half_edge t_next = next_side(t);
        const half_edge beyond_e = twin(e_next);
        const half_edge beyond_t = twin(t_next);
        corners_[face_of(e)][e_next & 3U] = apex(t);
        corners_[face_of(t)][t_next & 3U] = apex(e);
        join(e, beyond_t);
        join(t, beyond_e);
        join(e_next, t_next);
    }

private:
    /// Whether the twin of `t`, whose apex is at `p`, is illegal. It reads only the face of `t`.
    [[nodiscard]] EARTHWORK_HOT bool is_illegal_from(half_edge t, point2 p) const {
        const std::uint32_t a = to(t);
        const std::uint32_t b = from(t);
        const std::uint32_t beyond = apex(t);
        if (beyond == infinity) {
            return false;
        }
        if (a == infinity) {
            return orientation(place(beyond), place(b), p) > 0;
        }
        if (b == infinity) {
            return orientation(place(a), place(beyond), p) > 0;
        }
        const int inside = in_circle(place(b), place(a), place(beyond), p);
        return inside != 0 ? inside > 0
                           : encroaches_on_tie(place(a), place(b), {p.x, p.y}, place(beyond));
    }

    void join(half_edge a, half_edge b) {
        twins_[face_of(a)][a & 3U] = b;
        twins_[face_of(b)][b & 3U] = a;
    }

    [[nodiscard]] half_edge solid_near(half_edge e) const {
        if (is_solid(face_of(e))) {
            return e;
        }
        while (apex(e) != infinity) {
            e = next_side(e);
        }
        return twin(e);
    }

    /// The corner or side of the face of `e` on which a place is known to lie.
    [[nodiscard]] spot on_outline(half_edge e, point2 p) const {
        for (const half_edge side : {e, next_side(e), previous_side(e)}) {
            if (place(from(side)) == p) {
                return {side, spot::at_vertex};
            }
        }
        while (orientation(place(from(e)), place(to(e)), p) != 0) {
            e = next_side(e);
        }
        return {e, spot::on_side};
    }

    /// Splits the face of `e` in three. The sides opposite the vertex become pending, `e` last.
    EARTHWORK_HOT void split(half_edge e, std::uint32_t vertex, std::vector<half_edge>& pending) {
        const half_edge after = next_side(e);
        const half_edge before = previous_side(e);
        const half_edge second = 8 * vertex;
        const half_edge third = second + 4;
        corners_[face_of(second)] = {from(after), from(before), vertex};
        corners_[face_of(third)] = {from(before), from(e), vertex};
        corners_[face_of(e)][before & 3U] = vertex;
        join(second, twin(after));
        join(third, twin(before));
        join(after, second + 2);
        join(second + 1, third + 2);
        join(third + 1, before);
        pending.push_back(second);
        pending.push_back(third);
        pending.push_back(e);
    }

    unset_vector<point2> places_;
    std::vector<face> corners_;
    std::vector<face> twins_;
    half_edge first_side_;
};

}  // namespace earthwork::detail
