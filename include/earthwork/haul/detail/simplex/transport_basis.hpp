#pragma once

#include <earthwork/haul/detail/places/terminals.hpp>
#include <earthwork/haul/detail/simplex/flow_index.hpp>

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The spanning tree of the network simplex method: the sources, the sinks, and last the root. The
/// arc above a source points up and the arc above a sink points down. Only arcs that point up may
/// be empty, which rules out cycling (Cunningham's strongly feasible trees).
struct transport_basis {
    struct link {
        std::uint32_t parent = 0;
        std::uint32_t mark = 0;  ///< For whoever is searching the tree.
        std::int64_t flow = 0;
    };

    std::uint32_t sources = 0;
    std::vector<link> links{};
    std::vector<double> costs{};  ///< Of the arc above each node.

    [[nodiscard]] std::uint32_t root() const {
        return static_cast<std::uint32_t>(links.size() - 1);
    }

    /// Every node but the root, each after its parent.
    [[nodiscard]] std::vector<std::uint32_t> top_down() const {
        std::vector<std::uint32_t> order;
        order.reserve(links.size());
        std::vector<char> listed(links.size());
        listed[root()] = 1;
        for (std::uint32_t start = 0; start < root(); ++start) {
            const auto before = std::ssize(order);
            for (std::uint32_t node = start; listed[node] == 0; node = links[node].parent) {
                listed[node] = 1;
                order.push_back(node);
            }
            std::reverse(order.begin() + before, order.end());
        }
        return order;
    }
};

/// Whether no flow is below zero, and only the arcs above sources are empty.
[[nodiscard]] inline bool is_strongly_feasible(const transport_basis& basis) {
    for (std::uint32_t node = 0; node < basis.root(); ++node) {
        if (basis.links[node].flow < (node < basis.sources ? 0 : 1)) {
            return false;
        }
    }
    return true;
}

/// The tree of some flows, rooted at the outside.
/// @param flows Above zero, free of cycles, and adding up to each terminal's volume.
[[nodiscard]] inline transport_basis basis_of(const terminal_set& ends,
                                              std::span<const haul_flow> flows) {
    assert(conserves_volume(ends, flows));
    const std::size_t nodes = ends.all.size() + 1;
    transport_basis basis{ends.sources, std::vector<transport_basis::link>(nodes, {ends.outside()}),
                          std::vector<double>(nodes)};
    const flow_index index(ends, flows);
    std::vector<std::uint32_t> waiting;
    const auto grow_from = [&](std::uint32_t top) {
        basis.links[top].mark = 1;
        for (waiting = {top}; !waiting.empty();) {
            const std::uint32_t node = waiting.back();
            waiting.pop_back();
            for (const std::uint32_t k : index.at(node)) {
                const auto& [arc, volume] = flows[k];
                const std::uint32_t next = arc.tail == node ? arc.head : arc.tail;
                if (basis.links[next].mark == 0) {
                    basis.links[next] = {node, 1, volume};
                    basis.costs[next] = arc.cost;
                    waiting.push_back(next);
                }
            }
        }
    };
    grow_from(ends.outside());
    for (std::uint32_t source = 0; source < ends.sources; ++source) {
        if (basis.links[source].mark == 0) {
            grow_from(source);
        }
    }
    return basis;
}

/// The arc above a node of a tree that is rooted at the outside.
[[nodiscard]] inline haul_arc arc_above(const transport_basis& basis, std::uint32_t node) {
    const std::uint32_t parent = basis.links[node].parent;
    double cost = forbidden;
    if (parent != basis.root()) {
        cost = basis.costs[node];
    }
    return node < basis.sources ? haul_arc{node, parent, cost} : haul_arc{parent, node, cost};
}

/// The arcs that are not empty.
[[nodiscard]] inline std::vector<haul_flow> flows_of(const transport_basis& basis) {
    std::vector<haul_flow> flows;
    flows.reserve(basis.root());
    for (std::uint32_t node = 0; node < basis.root(); ++node) {
        if (basis.links[node].flow > 0) {
            flows.push_back({arc_above(basis, node), basis.links[node].flow});
        }
    }
    return flows;
}

/// Potentials that add up to `weight` times the cost on each arc of the tree, and to the ceilings
/// where volume is left over.
[[nodiscard]] inline std::vector<double> potentials_of(const transport_basis& basis,
                                                       std::span<const double> ceilings,
                                                       double weight = 1) {
    std::vector<double> found(basis.links.size());
    for (const std::uint32_t node : basis.top_down()) {
        const std::uint32_t parent = basis.links[node].parent;
        const double cost = arc_above(basis, node).cost;
        found[node] =
            (cost == forbidden ? ceilings[node] + ceilings[parent] : weight * cost) - found[parent];
    }
    return found;
}

/// Potentials with those of the sources negated, so that an arc's reduced cost is its cost, plus
/// its tail's, less its head's, whichever end the root is.
[[nodiscard]] inline std::vector<double> signed_potentials(const transport_basis& basis,
                                                           std::span<const double> ceilings) {
    std::vector<double> found = potentials_of(basis, ceilings);
    for (std::uint32_t source = 0; source < basis.sources; ++source) {
        found[source] = -found[source];
    }
    return found;
}

}  // namespace earthwork::detail
