#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/haul/detail/places/haul_terminal.hpp>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A box round some terminals, with planes that bound their potentials and their heights.
///
/// Along a line of haul the potential rises as fast as the cost, so a bound from the greatest
/// potential and the least distance is slack by the size of the box. A plane leaves only the
/// square.
struct potential_box {
    point3 centre{};
    point2 half{};
    point2 slope{};  ///< A potential is at most `top + slope . (place - centre)`.
    double top = 0;
    point2 ground_slope{};  ///< A height is within `relief` of the plane through the centre.
    double relief = 0;

    /// At most `gradient . (place - from) - potential` for each terminal.
    [[nodiscard]] double least(const point3& from, point2 gradient) const {
        return gradient.x * (centre.x - from.x) + gradient.y * (centre.y - from.y) - top -
               std::abs(gradient.x - slope.x) * half.x - std::abs(gradient.y - slope.y) * half.y;
    }

    [[nodiscard]] double least(const point3& from, const point3& gradient) const {
        const point2 level{gradient.x, gradient.y};
        const point2 tilted = level + gradient.z * ground_slope;
        return least(from, tilted) - dot(tilted - level, {centre.x - from.x, centre.y - from.y}) +
               gradient.z * (centre.z - from.z) - std::abs(gradient.z) * relief;
    }
};

/// A k-d tree over a run of like terminals, which lie in `cluster_order`. Box k of a level holds
/// boxes `fan * k` up to `fan * (k + 1)` of the level before.
struct potential_tree {
    static constexpr std::size_t leaf = 16;  ///< Terminals in a box of the first level.
    static constexpr std::size_t fan = 4;

    std::span<const haul_terminal> members{};
    std::span<const double> potentials{};  ///< Of the members.
    std::uint32_t first = 0;               ///< The first member's number among all the terminals.
    bool holds_sinks = false;
    std::vector<std::vector<potential_box>> levels{};  ///< Leaves first. None if all are scanned.
};

}  // namespace earthwork::detail
