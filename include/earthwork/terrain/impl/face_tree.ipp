#pragma once

#include <earthwork/core/detail/index/hilbert_order.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>
#include <earthwork/terrain/detail/index/face_tree.hpp>
#include <earthwork/terrain/detail/sampling/triangle_height.hpp>

#include <algorithm>
#include <cmath>
#include <memory>
#include <mutex>
#include <vector>

namespace earthwork::detail {

EARTHWORK_INLINE const face_tree& face_tree::of(const tin& mesh, unsigned threads) {
    std::call_once(mesh.state_->indexing, [&] {
        mesh.state_->index =
            std::make_shared<const face_tree>(mesh.vertices(), mesh.faces(), threads);
    });
    return *mesh.state_->index;
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE face_tree::face_tree(std::span<const point3> vertices,
                                                            std::span<const face> faces,
                                                            unsigned threads)
    : vertices_(vertices), faces_(faces), tree_{.count = faces.size()} {
    if (faces_.empty()) {
        return;
    }
    origin_ = corner_of(0, 0);
    constexpr double most_overlap = 32;  // Boxes of one level over an average place.
    const double widest = build(threads);
    if (widest > most_overlap * tree_.levels.back()[0].area()) {
        std::vector<point2> middles(faces_.size());
        for (std::uint32_t f = 0; f < faces_.size(); ++f) {
            const auto [from, to] = longest_side(f);
            middles[f] = 0.5 * (from + to);
        }
        tree_.order = hilbert_order(middles);
        build(threads);
    }
}

EARTHWORK_INLINE std::uint32_t face_tree::find(point2 place) const {
    std::uint32_t found = no_face;
    tree_.search([&](const oriented_box& bounds) { return bounds.contains(place - origin_); },
                 [&](std::uint32_t f) {
                     const face& v = faces_[f];
                     if (is_in_triangle(vertices_[v[0]], vertices_[v[1]], vertices_[v[2]], place)) {
                         found = f;
                     }
                     return found == no_face;
                 });
    return found;
}

EARTHWORK_INLINE std::pair<point2, point2> face_tree::longest_side(std::uint32_t f) const {
    const point2 a = corner_of(f, 0);
    const point2 b = corner_of(f, 1);
    const point2 c = corner_of(f, 2);
    return (std::max)({std::pair(a, b), std::pair(b, c), std::pair(c, a)},
                      [](const auto& one, const auto& other) {
                          return dot(one.first - one.second, one.first - one.second) <
                                 dot(other.first - other.second, other.first - other.second);
                      });
}

EARTHWORK_INLINE oriented_box face_tree::box_along(point2 along, std::size_t level,
                                                   std::size_t node) const {
    oriented_box bounds{.along = along};
    for (auto [i, last] = tree_.children(level, node); i < last; ++i) {
        if (level > 0) {
            bounds.extend(tree_.levels[level - 1][i]);
            continue;
        }
        const face& now = faces_[tree_.item_at(i)];
        const face& later = faces_[tree_.item_at((std::min)(i + 32, faces_.size() - 1))];
        EARTHWORK_UNROLL_SHORT
        for (std::size_t k = 0; k < 3; ++k) {
            prefetch(&vertices_[later[k]].y);
            bounds.extend(to_point2(vertices_[now[k]]) - origin_);
        }
    }
    bounds.allow_for_rounding();
    return bounds;
}

EARTHWORK_INLINE oriented_box face_tree::box_of(std::size_t level, std::size_t node) const {
    const oriented_box plain = box_along({1, 0}, level, node);
    if (tree_.order.empty()) {
        return plain;
    }
    const auto [first, last] = tree_.children(level, node);
    const std::size_t middle = (first + last) / 2;
    const oriented_box turned = box_along(
        level > 0 ? tree_.levels[level - 1][middle].along : heading_of(tree_.order[middle]), level,
        node);
    return 2 * turned.area() < plain.area() ? turned : plain;
}

EARTHWORK_INLINE point2 face_tree::heading_of(std::uint32_t f) const {
    const auto [from, to] = longest_side(f);
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    return {(to.x - from.x) / length, (to.y - from.y) / length};
}

EARTHWORK_INLINE double face_tree::build(unsigned threads) {
    tree_.levels.clear();
    double widest = 0;
    constexpr std::size_t boxes_a_block = 4096;
    while (!tree_.is_complete()) {
        std::vector<oriented_box>& level = tree_.add_level();
        const auto fill = [&](std::size_t block) {
            const std::size_t last = (std::min)(level.size(), (block + 1) * boxes_a_block);
            for (std::size_t i = block * boxes_a_block; i < last; ++i) {
                level[i] = box_of(tree_.levels.size() - 1, i);
            }
        };
        for_each_block(blocks_of(level.size(), boxes_a_block), {.threads = threads}, {}, fill);
        double area = 0;
        for (const oriented_box& bounds : level) {
            area += bounds.area();
        }
        widest = (std::max)(widest, area);
    }
    return widest;
}

}  // namespace earthwork::detail
