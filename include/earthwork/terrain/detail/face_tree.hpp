#pragma once

#include <earthwork/core/detail/hilbert.hpp>
#include <earthwork/core/detail/parallel.hpp>
#include <earthwork/terrain/detail/triangle_height.hpp>
#include <earthwork/terrain/tin.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace earthwork::detail {

/// Finds the face of a TIN under a place. Where faces are stored beside their neighbours it is a
/// tree of boxes over runs of them, built in one pass. Points along a few lines make long slivers,
/// whose boxes all overlap; then the faces are sorted and the boxes turned to lie along them. The
/// TIN must outlive it.
class face_tree {
public:
    explicit face_tree(const tin& mesh)
        : vertices_(mesh.vertices()), faces_(mesh.faces()), origin_(corner_of(0, 0)) {
        if (!build()) {
            order_.resize(faces_.size());
            std::iota(order_.begin(), order_.end(), 0U);
            std::vector<point2> middles(faces_.size());
            std::ranges::transform(order_, middles.begin(), [&](std::uint32_t f) {
                const auto [from, to] = longest_side(f);
                return 0.5 * (from + to);
            });
            hilbert_sort(order_, [&](std::uint32_t f) { return middles[f]; });
            build();
        }
    }

    /// If so, walks from face to face are long, or leap about in memory.
    [[nodiscard]] bool has_slivers() const { return !order_.empty(); }

    /// A face that holds the finite place, edges included, or `no_face`.
    [[nodiscard]] std::uint32_t find(point2 place) const {
        return descend(levels_.size() - 1, 0, place);
    }

private:
    static constexpr std::size_t leaf_size = 16;
    static constexpr std::size_t fan = 4;

    /// A box on axes of its own, from the tree's origin.
    struct turned_box {
        point2 along{1, 0};
        box extent{};

        [[nodiscard]] point2 own(point2 p) const { return {dot(along, p), cross(along, p)}; }

        void cover(const turned_box& other) {
            for (const double x : {other.extent.low.x, other.extent.high.x}) {
                for (const double y : {other.extent.low.y, other.extent.high.y}) {
                    extent.extend(own(x * other.along + y * point2{-other.along.y, other.along.x}));
                }
            }
        }

        void allow_for_rounding() {
            const double margin =
                1e-14 * (std::max)({-extent.low.x, -extent.low.y, extent.high.x, extent.high.y});
            extent = {extent.low - point2{margin, margin}, extent.high + point2{margin, margin}};
        }
    };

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

    [[nodiscard]] turned_box leaf(std::size_t first, std::size_t last) const {
        turned_box bounds;
        if (!order_.empty()) {
            const auto [from, to] = longest_side(order_[(first + last) / 2]);
            const double length = std::hypot(to.x - from.x, to.y - from.y);
            bounds.along = {(to.x - from.x) / length, (to.y - from.y) / length};
        }
        for (std::size_t i = first; i < last; ++i) {
            for (const std::uint32_t vertex : faces_[face_at(i)]) {
                bounds.extent.extend(bounds.own(to_point2(vertices_[vertex]) - origin_));
            }
        }
        return bounds;
    }

    /// False if the boxes of some level overlap so much that searches would be slow.
    bool build() {
        levels_.clear();
        double widest = 0;
        for (std::size_t below = faces_.size(); levels_.empty() || below > 1;) {
            const std::size_t step = levels_.empty() ? leaf_size : fan;
            std::vector<turned_box> level(blocks_of(below, step));
            double area = 0;
            for (std::size_t i = 0; i < level.size(); ++i) {
                const std::size_t last = (std::min)(below, (i + 1) * step);
                level[i] = levels_.empty() ? leaf(i * step, last) : parent(i * step, last);
                level[i].allow_for_rounding();
                area += level[i].extent.size().x * level[i].extent.size().y;
            }
            widest = (std::max)(widest, area);
            below = level.size();
            levels_.push_back(std::move(level));
        }
        const point2 whole = levels_.back()[0].extent.size();
        return widest <= 32 * whole.x * whole.y;
    }

    [[nodiscard]] turned_box parent(std::size_t first, std::size_t last) const {
        turned_box bounds{.along = levels_.back()[(first + last) / 2].along};
        for (std::size_t i = first; i < last; ++i) {
            bounds.cover(levels_.back()[i]);
        }
        return bounds;
    }

    [[nodiscard]] bool holds(std::uint32_t f, point2 place) const {
        const face& v = faces_[f];
        return is_in_triangle(vertices_[v[0]], vertices_[v[1]], vertices_[v[2]], place);
    }

    [[nodiscard]] std::uint32_t descend(std::size_t level, std::size_t node, point2 place) const {
        const turned_box& bounds = levels_[level][node];
        if (!bounds.extent.contains(bounds.own(place - origin_))) {
            return no_face;
        }
        const std::size_t step = level == 0 ? leaf_size : fan;
        const std::size_t below = level == 0 ? faces_.size() : levels_[level - 1].size();
        for (std::size_t i = node * step; i < (std::min)(below, (node + 1) * step); ++i) {
            if (level == 0 && holds(face_at(i), place)) {
                return face_at(i);
            }
            if (const std::uint32_t found = level == 0 ? no_face : descend(level - 1, i, place);
                found != no_face) {
                return found;
            }
        }
        return no_face;
    }

    std::span<const point3> vertices_;
    std::span<const face> faces_;
    point2 origin_;
    std::vector<std::uint32_t> order_;             ///< Empty for the order of storage.
    std::vector<std::vector<turned_box>> levels_;  ///< Leaves first.
};

}  // namespace earthwork::detail
