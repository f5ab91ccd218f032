#pragma once

// Joins edges of a mesh into lines, greedily: from each end, by the unused edge that turns least.
// Invariant: each edge is in one line.

#include <earthwork/core/point.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

using chain_edge = std::array<std::uint32_t, 2>;

/// @param least_cosine Of a turn in plan. A sharper one ends the line; -1 allows any.
[[nodiscard]] inline std::vector<std::vector<point3>> edge_chains(
    std::span<const point3> vertices, const std::vector<chain_edge>& edges, double least_cosine) {
    std::vector<std::pair<std::uint32_t, std::size_t>> at_vertex;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        at_vertex.insert(at_vertex.end(), {{edges[i][0], i}, {edges[i][1], i}});
    }
    std::sort(at_vertex.begin(), at_vertex.end());
    std::vector<bool> used(edges.size());
    const auto way = [&](std::uint32_t from, std::uint32_t to) {
        const point2 step = to_point2(vertices[to]) - to_point2(vertices[from]);
        return (1 / std::hypot(step.x, step.y)) * step;
    };
    const auto extend = [&](std::vector<std::uint32_t>& chain) {
        const std::uint32_t end = chain.back();
        const point2 ahead = way(chain[chain.size() - 2], end);
        std::size_t best = edges.size();
        double straightest = least_cosine;
        const auto beyond = [&](std::size_t i) { return edges[i][edges[i][0] == end ? 1 : 0]; };
        for (auto one = std::lower_bound(at_vertex.begin(), at_vertex.end(),
                                         std::pair(end, std::size_t{0}));
             one != at_vertex.end() && one->first == end; ++one) {
            const double cosine = dot(ahead, way(end, beyond(one->second)));
            if (!used[one->second] && cosine > straightest) {
                straightest = cosine;
                best = one->second;
            }
        }
        if (best < edges.size()) {
            used[best] = true;
            chain.push_back(beyond(best));
        }
        return best < edges.size() && chain.back() != chain.front();
    };

    std::vector<std::vector<point3>> lines;
    for (std::size_t i = 0; i < edges.size(); ++i) {
        if (used[i]) {
            continue;
        }
        used[i] = true;
        std::vector<std::uint32_t> chain{edges[i][0], edges[i][1]};
        for (int end = 0; end < 2; ++end) {
            for (bool open = chain.back() != chain.front(); open;) {
                open = extend(chain);
            }
            std::reverse(chain.begin(), chain.end());
        }
        std::vector<point3>& line = lines.emplace_back();
        for (const std::uint32_t vertex : chain) {
            line.push_back(vertices[vertex]);
        }
    }
    return lines;
}

}  // namespace earthwork::detail
