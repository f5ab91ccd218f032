#pragma once

// The limit of the works. An interior point moves every node a little, so nodes that move less than
// its own blur are taken to stay, and a face whose corners all stay is left as surveyed.

#include <earthwork/design/detail/free_form/shape_program.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

/// A flag for each node or each face.
using flags = std::vector<bool>;

[[nodiscard]] inline bool any_corner(const site_face& f, const flags& nodes) {
    return nodes[f.nodes[0]] || nodes[f.nodes[1]] || nodes[f.nodes[2]];
}

/// The mean depth of the works, weighed by volume.
[[nodiscard]] inline double mean_depth(const meshed_site& site, std::span<const double> heights) {
    double volume = 0;
    double squares = 0;
    for (std::size_t node = 0; node < heights.size(); ++node) {
        volume += site.nodes[node].area * std::abs(heights[node]);
        squares += site.nodes[node].area * heights[node] * heights[node];
    }
    return volume > 0 ? squares / volume : 0;
}

/// A node that stays is off the ground by about the iterate's mean product over its share of the
/// area. The line is drawn halfway, in ratio, between that and the depth of the works.
[[nodiscard]] inline flags moved_nodes(const meshed_site& site, std::span<const double> heights,
                                       double product) {
    const double depth = mean_depth(site, heights);
    const double mean_area = site.area / static_cast<double>(heights.size());
    flags moved(heights.size());
    for (std::size_t node = 0; node < heights.size(); ++node) {
        const double blur = product * mean_area / site.nodes[node].area;
        moved[node] = std::abs(heights[node]) > (std::max)(std::sqrt(blur * depth), 100 * product);
    }
    return moved;
}

/// With the corners of every face that has one.
[[nodiscard]] inline flags widened(const meshed_site& site, const flags& nodes) {
    flags wider = nodes;
    for (const site_face& f : site.faces) {
        if (any_corner(f, nodes)) {
            wider[f.nodes[0]] = wider[f.nodes[1]] = wider[f.nodes[2]] = true;
        }
    }
    return wider;
}

/// Frees the nodes of each rule that the moved nodes would break if the others were put back on the
/// ground, so many times over. Once that frees no more, the works are sure to have a solution.
[[nodiscard]] inline flags with_strained(const shape_program& shape, std::vector<double> u,
                                         flags moved, std::size_t times) {
    const std::vector<double> solved = u;
    chain node_of(u.size(), absent);
    for (std::uint32_t node = 0; node < moved.size(); ++node) {
        if (const node_height& own = shape.heights[node];
            !moved[node] && !shape.program.unknowns[own.unknown].held) {
            node_of[own.unknown] = node;
            u[own.unknown] = -own.offset;
        }
    }
    chain freed;
    const auto find_broken = [&](const auto& list) {
        for (const auto& rule : list.rules) {
            if (least_eigenvalue(rule.constant + list.apply(rule, u)) >= -limit_margin) {
                continue;
            }
            for (const auto& one : list.terms_of(rule)) {
                if (node_of[one.unknown] != absent && !moved[node_of[one.unknown]]) {
                    moved[node_of[one.unknown]] = true;
                    freed.push_back(one.unknown);
                }
            }
        }
    };
    do {
        freed.clear();
        find_broken(shape.program.rows);
        find_broken(shape.program.cones);
        for (const std::uint32_t unknown : freed) {
            u[unknown] = solved[unknown];
        }
    } while (!freed.empty() && --times > 0);
    return moved;
}

[[nodiscard]] inline flags worked_faces(const meshed_site& site, const flags& moved) {
    flags worked;
    worked.reserve(site.faces.size());
    for (const site_face& f : site.faces) {
        worked.push_back(f.finished || (f.keeper == absent && any_corner(f, moved)));
    }
    return worked;
}

/// The nodes that each is joined to by an edge or across a wall.
[[nodiscard]] inline std::vector<chain> neighbouring_nodes(const meshed_site& site) {
    std::vector<chain> all(site.nodes.size());
    const auto join = [&](std::uint32_t a, std::uint32_t b) {
        if (b != absent && std::ranges::find(all[a], b) == all[a].end()) {
            all[a].push_back(b);
            all[b].push_back(a);
        }
    };
    for (const site_face& f : site.faces) {
        for (std::size_t i = 0; i < 3; ++i) {
            join(f.nodes[i], f.nodes[(i + 1) % 3]);
        }
    }
    for (const wall_edge& edge : site.wall_edges) {
        join(edge.left[0], edge.right[0]);
        join(edge.left[1], edge.right[1]);
    }
    return all;
}

/// Dijkstra's search from the nodes whose value is finite. `beyond(value, from, to)` is the value
/// that a path gives the next node, and is never less.
template <class Beyond>
void spread_least(const meshed_site& site, std::vector<double>& values, const Beyond& beyond) {
    const std::vector<chain> neighbours = neighbouring_nodes(site);
    using entry = std::pair<double, std::uint32_t>;
    std::priority_queue<entry, std::vector<entry>, std::greater<>> front;
    for (std::uint32_t node = 0; node < values.size(); ++node) {
        if (std::isfinite(values[node])) {
            front.emplace(values[node], node);
        }
    }
    while (!front.empty()) {
        const auto [value, from] = front.top();
        front.pop();
        if (value > values[from]) {
            continue;
        }
        for (const std::uint32_t to : neighbours[from]) {
            if (const double next = beyond(value, from, to); next < values[to]) {
                values[to] = next;
                front.emplace(next, to);
            }
        }
    }
}

/// Weights that rise a little with the distance from some nodes, or with none from the deepest.
[[nodiscard]] inline std::vector<double> weights_away_from(const meshed_site& site, flags nodes,
                                                           std::span<const double> heights) {
    constexpr double most_added = 0.1;
    if (std::find(nodes.begin(), nodes.end(), true) == nodes.end()) {
        const auto deepest =
            std::ranges::max_element(heights, {}, [](double h) { return std::abs(h); });
        nodes[static_cast<std::size_t>(deepest - heights.begin())] = true;
    }
    std::vector<double> away(nodes.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        away[node] = nodes[node] ? 0 : HUGE_VAL;
    }
    spread_least(site, away, [&](double value, std::uint32_t from, std::uint32_t to) {
        return value + length_of(site.place(to) - site.place(from));
    });
    const double scale = std::sqrt(site.area) / 4;
    for (double& value : away) {
        value = 1 + most_added * (1 - scale / (value + scale));
    }
    return away;
}

}  // namespace earthwork::detail::free_form
