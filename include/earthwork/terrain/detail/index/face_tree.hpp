#pragma once

#include <earthwork/core/detail/index/hilbert.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/index/oriented_box.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// The faces of a TIN by place. Where they are stored beside their neighbours it is a tree of boxes
/// over runs of them, built in one pass, in four bytes a face. Points along a few lines make long
/// slivers, whose boxes all overlap; then, and for faces in no order, the faces are sorted and the
/// boxes may turn to lie along them.
class face_tree {
public:
    /// The TIN's own tree, which is built when first asked for and lives as long as the TIN.
    /// @param threads As in `execution`.
    [[nodiscard]] static const face_tree& of(const tin& mesh, unsigned threads = 1) {
        std::call_once(mesh.state_->indexing, [&] {
            mesh.state_->index =
                std::make_shared<const face_tree>(mesh.vertices(), mesh.faces(), threads);
        });
        return *mesh.state_->index;
    }

    /// The vertices and faces must outlive it.
    face_tree(std::span<const point3> vertices, std::span<const face> faces, unsigned threads = 1)
        : vertices_(vertices), faces_(faces) {
        if (faces_.empty()) {
            return;
        }
        origin_ = corner_of(0, 0);
        if (build(threads) > 32 * levels_.back()[0].area()) {
            order_.resize(faces_.size());
            std::iota(order_.begin(), order_.end(), 0U);
            std::vector<point2> middles(faces_.size());
            std::ranges::transform(order_, middles.begin(), [&](std::uint32_t f) {
                const auto [from, to] = longest_side(f);
                return 0.5 * (from + to);
            });
            hilbert_sort(order_, [&](std::uint32_t f) { return middles[f]; });
            build(threads);
        }
    }

    /// If not, walks from face to face are long, or leap about in memory.
    [[nodiscard]] bool suits_walks() const { return order_.empty(); }

    /// A face that holds the finite place, edges included, or `no_face`.
    [[nodiscard]] std::uint32_t find(point2 place) const {
        std::uint32_t found = no_face;
        walk([&](const oriented_box& bounds) { return bounds.contains(place - origin_); },
             [&](std::uint32_t f) {
                 const face& v = faces_[f];
                 if (is_in_triangle(vertices_[v[0]], vertices_[v[1]], vertices_[v[2]], place)) {
                     found = f;
                 }
                 return found == no_face;
             });
        return found;
    }

    /// Calls `visit(face)` once for each face that meets a convex polygon, and for some beside it.
    /// The corners are measured from `origin`. A triangle with two equal ones is a segment.
    template <std::size_t N = 3, class Visit>
    void search(std::array<point2, N> corners, point2 origin, const Visit& visit) const {
        const point2 shift = origin - origin_;
        double margin = 0;
        for (point2& p : corners) {
            margin +=
                1e-14 * (std::abs(p.x) + std::abs(p.y) + std::abs(shift.x) + std::abs(shift.y));
            p = p + shift;
        }
        walk([&](const oriented_box& bounds) { return bounds.may_meet(corners, margin); },
             [&](std::uint32_t f) {
                 visit(f);
                 return true;
             });
    }

private:
    static constexpr std::size_t leaf_size = 16;
    static constexpr std::size_t fan = 4;
    static constexpr std::size_t boxes_a_block = 4096;

    [[nodiscard]] point2 corner_of(std::size_t f, std::size_t i) const {
        return to_point2(vertices_[faces_[f][i]]);
    }

    [[nodiscard]] std::uint32_t face_at(std::size_t position) const {
        return order_.empty() ? static_cast<std::uint32_t>(position) : order_[position];
    }

    [[nodiscard]] std::pair<point2, point2> longest_side(std::uint32_t f) const {
        const point2 a = corner_of(f, 0);
        const point2 b = corner_of(f, 1);
        const point2 c = corner_of(f, 2);
        return (std::max)({std::pair(a, b), std::pair(b, c), std::pair(c, a)},
                          [](const auto& one, const auto& other) {
                              return dot(one.first - one.second, one.first - one.second) <
                                     dot(other.first - other.second, other.first - other.second);
                          });
    }

    /// The items under a node of a level: positions of faces at level 0, and nodes above it.
    [[nodiscard]] std::pair<std::size_t, std::size_t> children(std::size_t level,
                                                               std::size_t node) const {
        const std::size_t step = level == 0 ? leaf_size : fan;
        const std::size_t below = level == 0 ? faces_.size() : levels_[level - 1].size();
        return {node * step, (std::min)(below, (node + 1) * step)};
    }

    [[nodiscard]] oriented_box box_along(point2 along, std::size_t level, std::size_t node) const {
        oriented_box bounds{.along = along};
        for (auto [i, last] = children(level, node); i < last; ++i) {
            if (level > 0) {
                bounds.extend(levels_[level - 1][i]);
                continue;
            }
            const face& now = faces_[face_at(i)];
            const face& later = faces_[face_at((std::min)(i + 32, faces_.size() - 1))];
            EARTHWORK_UNROLL_SHORT
            for (std::size_t k = 0; k < 3; ++k) {
                prefetch(&vertices_[later[k]].y);
                bounds.extend(to_point2(vertices_[now[k]]) - origin_);
            }
        }
        bounds.allow_for_rounding();
        return bounds;
    }

    /// A box turns, with its middle child, only where that halves it: boxes that turn this way and
    /// that would swell from level to level.
    [[nodiscard]] oriented_box box_of(std::size_t level, std::size_t node) const {
        const oriented_box plain = box_along({1, 0}, level, node);
        if (order_.empty()) {
            return plain;
        }
        const auto [first, last] = children(level, node);
        const std::size_t middle = (first + last) / 2;
        const oriented_box turned = box_along(
            level > 0 ? levels_[level - 1][middle].along : heading_of(order_[middle]), level, node);
        return 2 * turned.area() < plain.area() ? turned : plain;
    }

    [[nodiscard]] point2 heading_of(std::uint32_t f) const {
        const auto [from, to] = longest_side(f);
        const double length = std::hypot(to.x - from.x, to.y - from.y);
        return {(to.x - from.x) / length, (to.y - from.y) / length};
    }

    /// Returns the area of the boxes of the level that has most, which is what a search costs.
    double build(unsigned threads) {
        levels_.clear();
        double widest = 0;
        while (levels_.empty() || levels_.back().size() > 1) {
            std::vector<oriented_box> level(levels_.empty()
                                                ? blocks_of(faces_.size(), leaf_size)
                                                : blocks_of(levels_.back().size(), fan));
            const auto fill = [&](std::size_t block) {
                const std::size_t last = (std::min)(level.size(), (block + 1) * boxes_a_block);
                for (std::size_t i = block * boxes_a_block; i < last; ++i) {
                    level[i] = box_of(levels_.size(), i);
                }
            };
            for_each_block(blocks_of(level.size(), boxes_a_block), {.threads = threads}, {}, fill);
            double area = 0;
            for (const oriented_box& bounds : level) {
                area += bounds.area();
            }
            widest = (std::max)(widest, area);
            levels_.push_back(std::move(level));
        }
        return widest;
    }

    /// Visits the faces under the boxes that are wanted, until `visit` returns false.
    template <class Wanted, class Visit>
    void walk(const Wanted& wanted, const Visit& visit) const {
        if (!levels_.empty() && wanted(levels_.back()[0])) {
            static_cast<void>(descend(levels_.size() - 1, 0, wanted, visit));
        }
    }

    template <class Wanted, class Visit>
    [[nodiscard]] bool descend(std::size_t level, std::size_t node, const Wanted& wanted,
                               const Visit& visit) const {
        for (auto [i, last] = children(level, node); i < last; ++i) {
            if (level == 0
                    ? !visit(face_at(i))
                    : wanted(levels_[level - 1][i]) && !descend(level - 1, i, wanted, visit)) {
                return false;
            }
        }
        return true;
    }

    std::span<const point3> vertices_;
    std::span<const face> faces_;
    point2 origin_;                                  ///< Of the boxes.
    std::vector<std::uint32_t> order_;               ///< Empty for the order of storage.
    std::vector<std::vector<oriented_box>> levels_;  ///< Leaves first.
};

}  // namespace earthwork::detail
