#pragma once

#include <earthwork/terrain/tin.hpp>

#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// An edge between two numbered nodes.
struct directed_edge {
    std::uint32_t from;
    std::uint32_t to;
};

/// For each edge, one that runs back between the same nodes, or `no_face`. None is taken twice, so
/// what is left of closed rings is closed.
[[nodiscard]] inline std::vector<std::uint32_t> twins_of(const std::vector<directed_edge>& edges,
                                                         std::size_t node_count) {
    std::vector<std::uint32_t> twins(edges.size(), no_face);
    // The edges that are still single, as a linked list for each node that they leave.
    std::vector<std::uint32_t> heads(node_count, no_face);
    std::vector<std::uint32_t> next(edges.size());
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
        std::uint32_t* link = &heads[edges[i].to];
        while (*link != no_face && edges[*link].to != edges[i].from) {
            link = &next[*link];
        }
        if (*link == no_face) {
            next[i] = std::exchange(heads[edges[i].from], i);
        } else {
            twins[i] = *link;
            twins[*link] = i;
            *link = next[*link];
        }
    }
    return twins;
}

}  // namespace earthwork::detail
