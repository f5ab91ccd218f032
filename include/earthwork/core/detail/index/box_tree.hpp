#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/index/packed_tree.hpp>
#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/linkage.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace earthwork::detail {

/// A `packed_tree` of boxes over items that stay where they are, in nine bytes an item.
class box_tree {
public:
    box_tree() = default;

    box_tree(std::size_t count, function_ref<box(std::size_t)> box_of);

    /// Calls `visit(item)` for the items of each leaf whose box passes `wanted(box)`. The visitor
    /// must test the item itself.
    template <class Wanted, class Visit>
    void search(const Wanted& wanted, const Visit& visit) const {
        tree_.search(wanted, [&](std::uint32_t item) {
            visit(item);
            return true;
        });
    }

    /// The same for the leaves that meet a window.
    template <class Visit>
    void search_in(const box& window, const Visit& visit) const {
        search([&](const box& node) { return node.meets(window); }, visit);
    }

    /// The same for the leaves within reach of a place, nearer boxes first. The visitor may shorten
    /// the reach.
    template <class Visit>
    void search_outwards(point2 place, const double& squared_reach, const Visit& visit) const {
        if (tree_.count != 0) {
            descend_outwards(tree_.levels.size() - 1, 0, place, squared_reach, visit);
        }
    }

private:
    static constexpr std::size_t fan = 8;

    EARTHWORK_INLINE bool keep_runs(function_ref<box(std::size_t)> box_of);

    template <class Visit>
    void descend_outwards(std::size_t level, std::size_t node, point2 place,
                          const double& squared_reach, const Visit& visit) const {
        const auto [first, end] = tree_.children(level, node);
        if (level == 0) {
            for (std::size_t i = first; i < end; ++i) {
                visit(tree_.order[i]);
            }
            return;
        }
        const std::size_t count = end - first;
        std::array<double, fan> squares{};
        for (std::size_t i = 0; i < count; ++i) {
            const box& b = tree_.levels[level - 1][first + i];
            const point2 away = point2{std::clamp(place.x, b.low.x, b.high.x),
                                       std::clamp(place.y, b.low.y, b.high.y)} -
                                place;
            squares[i] = dot(away, away);
        }
        for (unsigned left = (1U << count) - 1; left != 0;) {
            auto nearest = static_cast<std::size_t>(std::countr_zero(left));
            for (std::size_t i = nearest + 1; i < count; ++i) {
                nearest = (left >> i & 1U) != 0 && squares[i] < squares[nearest] ? i : nearest;
            }
            if (squares[nearest] > squared_reach) {
                return;
            }
            left ^= 1U << nearest;
            descend_outwards(level - 1, first + nearest, place, squared_reach, visit);
        }
    }

    packed_tree<box, fan, fan> tree_;
};

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/core/impl/box_tree.ipp>
#endif
