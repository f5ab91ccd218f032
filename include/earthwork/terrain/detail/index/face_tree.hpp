#pragma once

#include <earthwork/core/detail/index/packed_tree.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/index/oriented_box.hpp>
#include <earthwork/terrain/tin.hpp>

#include <array>
#include <cmath>
#include <span>
#include <utility>

namespace earthwork::detail {

/// The faces of a TIN by place. Where they are stored beside their neighbours it is a `packed_tree`
/// over runs of them, built in one pass, in four bytes a face. Points along a few lines make long
/// slivers, whose boxes all overlap; then, and for faces in no order, the faces are sorted and the
/// boxes may turn to lie along them.
class face_tree {
public:
    /// The TIN's own tree, which is built when first asked for and lives as long as the TIN.
    /// @param threads As in `execution`.
    [[nodiscard]] static EARTHWORK_INLINE const face_tree& of(const tin& mesh,
                                                              unsigned threads = 1);

    /// The vertices and faces must outlive it.
    face_tree(std::span<const point3> vertices, std::span<const face> faces, unsigned threads = 1);

    /// If not, walks from face to face are long, or leap about in memory.
    [[nodiscard]] bool suits_walks() const { return tree_.order.empty(); }

    /// A face that holds the finite place, edges included, or `no_face`.
    [[nodiscard]] EARTHWORK_INLINE std::uint32_t find(point2 place) const;

    /// Calls `visit(face)` once for each face that meets a convex polygon, and for some beside it.
    /// The corners are measured from `origin`. A triangle with two equal ones is a segment.
    template <std::size_t N = 3, class Visit>
    void search(std::array<point2, N> corners, point2 origin, const Visit& visit) const {
        const point2 shift = origin - origin_;
        double margin = 0;
        for (point2& p : corners) {
            margin += oriented_box::rounding *
                      (std::abs(p.x) + std::abs(p.y) + std::abs(shift.x) + std::abs(shift.y));
            p = p + shift;
        }
        tree_.search([&](const oriented_box& bounds) { return bounds.may_meet(corners, margin); },
                     [&](std::uint32_t f) {
                         visit(f);
                         return true;
                     });
    }

private:
    [[nodiscard]] point2 corner_of(std::size_t f, std::size_t i) const {
        return to_point2(vertices_[faces_[f][i]]);
    }

    [[nodiscard]] EARTHWORK_INLINE std::pair<point2, point2> longest_side(std::uint32_t f) const;

    [[nodiscard]] EARTHWORK_INLINE oriented_box box_along(point2 along, std::size_t level,
                                                          std::size_t node) const;

    /// A box turns, with its middle child, only where that halves it: boxes that turn this way and
    /// that would swell from level to level.
    [[nodiscard]] EARTHWORK_INLINE oriented_box box_of(std::size_t level, std::size_t node) const;

    [[nodiscard]] EARTHWORK_INLINE point2 heading_of(std::uint32_t f) const;

    /// Returns the area of the boxes of the level that has most, which is what a search costs.
    EARTHWORK_INLINE double build(unsigned threads);

    std::span<const point3> vertices_;
    std::span<const face> faces_;
    point2 origin_;  ///< Of the boxes.
    packed_tree<oriented_box, 16, 4> tree_;
};

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/face_tree.ipp>
#endif
