#pragma once

// Overlays a convex piece on a TIN. The piece is fanned into triangles, and the faces under each
// are found by a breadth-first flood across the edges that pass through it, or else through the
// TIN's index. Invariant: a flood visits nothing until it is known to be complete, so no part is
// visited twice.

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/index/tin_locator.hpp>
#include <earthwork/terrain/detail/overlay/facet.hpp>
#include <earthwork/terrain/detail/overlay/triangle_overlap.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A set of under 256 faces that is emptied in one step.
class face_marks {
public:
    void clear() { round_ += std::uint64_t{1} << 32U; }

    /// Adds the face if `wanted`, and returns 1 if it is then new. Its only branch is seldom taken.
    [[nodiscard]] EARTHWORK_HOT std::size_t add_if(bool wanted, std::uint32_t f) {
        const std::uint64_t mark = round_ | f;
        std::size_t slot = f % marks_.size();
        while ((marks_[slot] ^ mark) - 1 < 0xffffffff) {  // Of this round, but another face.
            slot = (slot + 1) % marks_.size();
        }
        const std::uint64_t change =
            (marks_[slot] ^ mark) & (0 - static_cast<std::uint64_t>(wanted));
        marks_[slot] ^= change;
        return static_cast<std::size_t>(change != 0);
    }

private:
    std::array<std::uint64_t, 256> marks_{};
    std::uint64_t round_ = 0;
};

/// The triangles of a TIN. See `facets` for the operations.
class tin_facets {
public:
    tin_facets(const tin& mesh, point2 origin)
        : mesh_(&mesh),
          vertices_(mesh.vertices()),
          faces_(mesh.faces()),
          neighbours_(mesh.neighbours()),
          origin_(origin),
          bounds_{mesh.bounds().low - origin, mesh.bounds().high - origin},
          locator_(mesh) {}

    [[nodiscard]] std::size_t block_count() const { return blocks_of(faces_.size(), block_size); }

    void for_each(std::size_t block, const box& /*window*/, piece_visitor visit) const {
        const std::size_t last = (std::min)(faces_.size(), (block + 1) * block_size);
        piece whole;
        for (std::size_t f = block * block_size; f < last; ++f) {
            // Faces lie in order of place, but vertices in the caller's order, all over memory.
            for (const std::uint32_t vertex : faces_[(std::min)(f + 16, last - 1)]) {
                prefetch(&vertices_[vertex].y);
            }
            assign(whole, triangle_of(f));
            visit(whole);
        }
    }

    void split(const piece& whole, part_visitor visit) {
        if (holder_ != no_face && lies_within(whole, recall(holder_).corners)) {
            piece part = whole;
            visit(part, recall(holder_).flat);
            return;
        }
        holder_ = no_face;
        if (!whole.bounds().meets(bounds_)) {
            return;
        }
        if (recent_.empty()) {
            recent_.resize(recent_count);
            overlaps_.resize(widest_flood);
        }
        for (std::size_t i = 2; i < whole.size(); ++i) {
            const wedge own{whole[0], whole[i - 1], whole[i]};
            if (orientation(own[0].place(), own[1].place(), own[2].place()) > 0 &&
                !flood(own, visit)) {
                search(own, visit);
            }
        }
    }

private:
    static constexpr std::size_t block_size = 8192;
    static constexpr std::size_t widest_flood = 64;
    static constexpr std::size_t recent_count = 128;

    /// Each face is met by five or six wedges in a row.
    struct recent_face {
        std::uint32_t index = no_face;
        face beside{};
        triangle corners{};
        facet flat{};
    };

    [[nodiscard]] EARTHWORK_HOT const recent_face& recall(std::uint32_t f) {
        recent_face& kept = recent_[f % recent_count];
        if (kept.index != f) {
            const triangle corners = triangle_of(f);
            kept = {f, neighbours_[f], corners, facet::through(corners)};
        }
        return kept;
    }

    [[nodiscard]] EARTHWORK_HOT triangle triangle_of(std::size_t f) const {
        const point3& a = vertices_[faces_[f][0]];
        const point3& b = vertices_[faces_[f][1]];
        const point3& c = vertices_[faces_[f][2]];
        return {{{a.x - origin_.x, a.y - origin_.y, a.z},
                 {b.x - origin_.x, b.y - origin_.y, b.z},
                 {c.x - origin_.x, c.y - origin_.y, c.z}}};
    }

    /// Rounding can mislead it only about a corner on a side, where either answer will do.
    [[nodiscard]] static bool lies_within(const piece& whole, const triangle& t) {
        double least = HUGE_VAL;
        EARTHWORK_UNROLL_SHORT
        for (std::size_t i = 0; i < 3; ++i) {
            const auto side = left_of(to_point2(t[i]), to_point2(t[(i + 1) % 3]));
            for (const corner& c : whole) {
                least = (std::min)(least, side(c));
            }
        }
        return least > 0;
    }

    /// Starts at the face under the wedge's middle, and crosses each edge that passes through the
    /// wedge. If it meets the rim or too many faces, it visits nothing and returns false.
    bool flood(const wedge& own, part_visitor visit) {
        const point2 middle = (1.0 / 3) * (own[0].place() + own[1].place() + own[2].place());
        std::array<std::uint32_t, widest_flood + 3> met;
        const std::span overlaps(overlaps_);
        met[0] = locator_.locate(origin_ + middle);
        marks_.clear();
        std::size_t count = marks_.add_if(true, met[0]);
        // Faces are found first and visited afterwards, so that no branch waits for arithmetic.
        for (std::size_t i = 0; i < count; ++i) {
            if (met[i] == no_face || count > widest_flood) {
                return false;
            }
            const recent_face& other = recall(met[i]);
            const unsigned open = overlaps[i].measure(own, other.corners);
            EARTHWORK_UNROLL_SHORT
            for (std::size_t side = 0; side < 3; ++side) {
                const std::uint32_t next = other.beside[side];
                met[count] = next;
                count += marks_.add_if((open >> side & 1U) != 0, next);
            }
        }
        // Rounding may have moved the middle of a sliver out of it. The other faces were entered.
        if (!overlaps[0].exists()) {
            return false;
        }
        holder_ = count == 1 ? met[0] : no_face;
        for (std::size_t i = 0; i < count; ++i) {
            const recent_face& other = recall(met[i]);
            overlaps[i].visit(own, other.corners, other.flat, visit);
        }
        return true;
    }

    /// The same through the index, for any wedge.
    EARTHWORK_OUT_OF_LINE void search(const wedge& own, part_visitor visit) const {
        const std::array places{own[0].place(), own[1].place(), own[2].place()};
        const box bounds = bounds_of(places);
        triangle_overlap overlap;
        face_tree::of(*mesh_).search(places, origin_, [&](std::uint32_t f) {
            const triangle other = triangle_of(f);
            if (bounds.meets(bounds_of(other))) {
                overlap.measure(own, other);
                if (overlap.exists()) {
                    overlap.visit(own, other, facet::through(other), visit);
                }
            }
        });
    }

    template <class Point>
    [[nodiscard]] static box bounds_of(const std::array<Point, 3>& corners) {
        box bounds;
        for (const Point& p : corners) {
            bounds.extend(to_point2(p));
        }
        return bounds;
    }

    const tin* mesh_;
    std::span<const point3> vertices_;
    std::span<const face> faces_;
    std::span<const face> neighbours_;
    point2 origin_;
    box bounds_;
    tin_locator locator_;
    /// The face that held the last piece whole. On a coarse TIN it will hold the next ones too.
    std::uint32_t holder_ = no_face;
    face_marks marks_;
    std::vector<recent_face> recent_;
    std::vector<triangle_overlap> overlaps_;
};

}  // namespace earthwork::detail
