#pragma once

// An R-tree packed along the Hilbert curve (Kamel and Faloutsos, 1993), in the nodes of SQLite's
// R*Tree module: two bytes for the depth of the tree, in the root only, two for the count, and then
// for each entry an id of eight bytes and four floats, all big-endian. The root is node 1.

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/index/hilbert.hpp>
#include <earthwork/core/detail/runtime/function_ref.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <utility>
#include <vector>

// The spatial index of a GeoPackage, in the node format of SQLite's R*Tree module. It is
// bulk-loaded as a packed Hilbert R-tree (Kamel and Faloutsos, "On packing R-trees", 1993): entries
// are sorted along a Hilbert curve and grouped into nodes, level by level. Each box holds those
// below it.

namespace earthwork::detail {

struct rtree_entry {
    std::uint64_t id;            ///< Of a row in a leaf, and otherwise of a node.
    std::array<float, 4> sides;  ///< West, east, south and north.
};

/// With its sides rounded outwards.
[[nodiscard]] inline rtree_entry rtree_entry_of(std::uint64_t id, const box& bounds) {
    const auto below = [](double side) {
        constexpr float most = (std::numeric_limits<float>::max)();
        const auto nearest = static_cast<float>(std::clamp<double>(side, -most, most));
        return static_cast<double>(nearest) > side ? std::nextafter(nearest, -most) : nearest;
    };
    return {
        id,
        {below(bounds.low.x), -below(-bounds.high.x), below(bounds.low.y), -below(-bounds.high.y)}};
}

struct rtree_node {
    std::uint64_t number;
    unsigned level;  ///< 0 for a leaf.
    std::span<const rtree_entry> entries;

    static constexpr std::size_t head_bytes = 4;
    static constexpr std::size_t entry_bytes = 24;

    /// Its `bytes`, two digits for each.
    [[nodiscard]] std::string hexadecimal(std::size_t bytes) const {
        std::string out(2 * bytes, '0');
        std::size_t at = 0;
        const auto put = [&](std::uint64_t value, unsigned digits) {
            while (digits-- > 0) {
                out[at++] = "0123456789abcdef"[(value >> (4 * digits)) & 15U];
            }
        };
        put(number == 1 ? level : 0, 4);
        put(entries.size(), 4);
        for (const rtree_entry& entry : entries) {
            put(entry.id, 16);
            for (const float side : entry.sides) {
                put(std::bit_cast<std::uint32_t>(side), 8);
            }
        }
        return out;
    }

    /// What stands for it in its parent.
    [[nodiscard]] rtree_entry cover() const {
        rtree_entry all{number, entries.front().sides};
        for (const auto& [id, sides] : entries) {
            all.sides = {(std::min)(all.sides[0], sides[0]), (std::max)(all.sides[1], sides[1]),
                         (std::min)(all.sides[2], sides[2]), (std::max)(all.sides[3], sides[3])};
        }
        return all;
    }
};

[[nodiscard]] inline std::vector<rtree_entry> along_hilbert_curve(
    const std::vector<rtree_entry>& entries) {
    const auto centre = [](const rtree_entry& entry) {
        const auto [west, east, south, north] = entry.sides;
        return 0.5 * (point2{west, south} + point2{east, north});
    };
    box all;
    for (const rtree_entry& entry : entries) {
        all.extend(centre(entry));
    }
    const double scale = 65535 / (std::max)({all.size().x, all.size().y, 1e-300});
    std::vector<std::pair<std::uint32_t, std::size_t>> order;
    order.reserve(entries.size());
    for (const rtree_entry& entry : entries) {
        const point2 at = scale * (centre(entry) - all.low);
        order.emplace_back(
            hilbert_key(static_cast<std::uint32_t>(at.x), static_cast<std::uint32_t>(at.y)),
            order.size());
    }
    std::ranges::sort(order);
    std::vector<rtree_entry> sorted;
    sorted.reserve(entries.size());
    for (const auto& [key, index] : order) {
        sorted.push_back(entries[index]);
    }
    return sorted;
}

/// Visits the nodes, of `node_bytes` each, from the leaves up.
inline void pack_rtree(const std::vector<rtree_entry>& rows, std::size_t node_bytes,
                       function_ref<void(const rtree_node&)> visit) {
    const std::size_t capacity = (node_bytes - rtree_node::head_bytes) / rtree_node::entry_bytes;
    std::vector<rtree_entry> entries = along_hilbert_curve(rows);
    std::uint64_t next = 2;
    unsigned level = 0;
    for (; entries.size() > capacity; ++level) {
        // Shared out evenly, since SQLite expects every node to be at least a third full.
        const std::size_t nodes = (entries.size() + capacity - 1) / capacity;
        std::vector<rtree_entry> parents;
        std::span<const rtree_entry> rest(entries);
        for (std::size_t left = nodes; left > 0; --left) {
            const rtree_node node{next++, level, rest.first(rest.size() / left)};
            rest = rest.subspan(node.entries.size());
            visit(node);
            parents.push_back(node.cover());
        }
        entries = std::move(parents);
    }
    visit({1, level, entries});
}

}  // namespace earthwork::detail
