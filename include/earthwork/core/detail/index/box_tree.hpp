#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/index/hilbert.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <vector>

namespace earthwork::detail {

/// A packed tree of boxes over items that stay where they are, in nine bytes an item.
class box_tree {
public:
    box_tree() = default;

    template <class BoxOf>
    box_tree(std::size_t count, const BoxOf& box_of) : items_(count) {
        std::iota(items_.begin(), items_.end(), 0U);
        if (!keep_runs(box_of)) {
            hilbert_sort(items_, [&](std::uint32_t item) { return box_of(item).centre(); });
            add_level(count, [&](std::size_t i) { return box_of(items_[i]); });
        }
        while (levels_.back().size() > 1) {
            add_level(levels_.back().size(), [&](std::size_t i) { return levels_.back()[i]; });
        }
    }

    /// Calls `visit(item)` for the items of each leaf whose box passes `wanted(box)`. The visitor
    /// must test the item itself.
    template <class Wanted, class Visit>
    void search(const Wanted& wanted, const Visit& visit) const {
        if (!items_.empty() && wanted(levels_.back().front())) {
            descend(levels_.size() - 1, 0, wanted, visit);
        }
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
        if (!items_.empty()) {
            descend_outwards(levels_.size() - 1, 0, place, squared_reach, visit);
        }
    }

private:
    static constexpr std::size_t fan = 8;

    /// Where items already stand beside their neighbours, each run of them makes a leaf as it is,
    /// and only the leaves need sorting. False if such leaves would be loose.
    template <class BoxOf>
    bool keep_runs(const BoxOf& box_of) {
        const auto girth = [](const box& b) { return b.size().x + b.size().y; };
        double girths = 0;
        add_level(items_.size(), [&](std::size_t item) {
            const box b = box_of(item);
            girths += girth(b);
            return b;
        });
        const std::vector<box> runs = levels_.back();
        for (const box& run : runs) {
            girths -= 2 * girth(run);
        }
        if (girths < 0) {
            levels_.clear();
            return false;
        }
        std::vector<std::uint32_t> order(items_.size() / fan);  // A short run stays last.
        std::iota(order.begin(), order.end(), 0U);
        hilbert_sort(order, [&](std::uint32_t run) { return runs[run].centre(); });
        for (std::size_t i = 0; i < order.size(); ++i) {
            levels_.back()[i] = runs[order[i]];
            std::iota(&items_[i * fan], &items_[i * fan] + fan, order[i] * std::uint32_t{fan});
        }
        return true;
    }

    template <class BoxAt>
    void add_level(std::size_t count, const BoxAt& box_at) {
        std::vector<box> level((count + fan - 1) / fan);
        for (std::size_t i = 0; i < count; ++i) {
            level[i / fan].extend(box_at(i));
        }
        levels_.push_back(std::move(level));
    }

    template <class Wanted, class Visit>
    void descend(std::size_t level, std::size_t node, const Wanted& wanted,
                 const Visit& visit) const {
        const std::size_t below = level == 0 ? items_.size() : levels_[level - 1].size();
        const std::size_t last = (std::min)(below, (node + 1) * fan);
        for (std::size_t child = node * fan; child < last; ++child) {
            if (level == 0) {
                visit(items_[child]);
            } else if (wanted(levels_[level - 1][child])) {
                descend(level - 1, child, wanted, visit);
            }
        }
    }

    template <class Visit>
    void descend_outwards(std::size_t level, std::size_t node, point2 place,
                          const double& squared_reach, const Visit& visit) const {
        if (level == 0) {
            descend(
                0, node, [](const box&) { return true; }, visit);
            return;
        }
        const std::size_t count = (std::min)(fan, levels_[level - 1].size() - node * fan);
        std::array<double, fan> squares{};
        for (std::size_t i = 0; i < count; ++i) {
            const box& b = levels_[level - 1][node * fan + i];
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
            descend_outwards(level - 1, node * fan + nearest, place, squared_reach, visit);
        }
    }

    std::vector<std::uint32_t> items_;
    std::vector<std::vector<box>> levels_;  ///< Leaves first.
};

}  // namespace earthwork::detail
