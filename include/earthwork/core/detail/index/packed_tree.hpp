#pragma once

// A static bounding-volume hierarchy, packed bottom-up as a Hilbert R-tree is (Kamel and Faloutsos,
// 1993). A leaf covers a run of items and a node a run of nodes, so no links are stored. The owner
// chooses the order and computes the bounds. Invariant: a node's bounds hold all the items under
// it.

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace earthwork::detail {

template <class Bounds, std::size_t LeafSize, std::size_t Fan>
struct packed_tree {
    std::size_t count = 0;                      ///< Of the items.
    std::vector<std::uint32_t> order{};         ///< The item at each position; empty for 0, 1, 2...
    std::vector<std::vector<Bounds>> levels{};  ///< Leaves first.

    [[nodiscard]] std::uint32_t item_at(std::size_t position) const {
        return order.empty() ? static_cast<std::uint32_t>(position) : order[position];
    }

    /// The first and the end of what is under a node: positions at level 0, and nodes above it.
    [[nodiscard]] std::pair<std::size_t, std::size_t> children(std::size_t level,
                                                               std::size_t node) const {
        // NOLINTNEXTLINE(bugprone-branch-clone): a tree may give the two the same value.
        const std::size_t step = level == 0 ? LeafSize : Fan;
        const std::size_t below = level == 0 ? count : levels[level - 1].size();
        return {node * step, (std::min)(below, (node + 1) * step)};
    }

    /// Whether it has its root, or needs none.
    [[nodiscard]] bool is_complete() const {
        return levels.empty() ? count == 0 : levels.back().size() == 1;
    }

    /// Adds the next level up, for the caller to fill.
    std::vector<Bounds>& add_level() {
        assert(!is_complete() && (order.empty() || order.size() == count));
        return levels.emplace_back(levels.empty() ? (count + LeafSize - 1) / LeafSize
                                                  : (levels.back().size() + Fan - 1) / Fan);
    }

    /// Calls `visit(item)` for the items of each leaf that passes `wanted(bounds)`, as all the
    /// nodes above it do, until `visit` returns false.
    template <class Wanted, class Visit>
    void search(const Wanted& wanted, const Visit& visit) const {
        assert(is_complete());
        if (!levels.empty() && wanted(levels.back().front())) {
            static_cast<void>(search_under(levels.size() - 1, 0, wanted, visit));
        }
    }

private:
    template <class Wanted, class Visit>
    [[nodiscard]] bool search_under(std::size_t level, std::size_t node, const Wanted& wanted,
                                    const Visit& visit) const {
        for (auto [i, end] = children(level, node); i < end; ++i) {
            if (level == 0
                    ? !visit(item_at(i))
                    : wanted(levels[level - 1][i]) && !search_under(level - 1, i, wanted, visit)) {
                return false;
            }
        }
        return true;
    }
};

}  // namespace earthwork::detail
