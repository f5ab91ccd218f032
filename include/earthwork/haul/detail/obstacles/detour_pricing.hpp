#pragma once

// One round of pricing among obstacles. A terminal's best partner is either in sight, or reached
// through a last corner. Those in sight are found by the usual branch and bound, which also passes
// over boxes in the shadows that it has run into. For the others the minimum factors through the
// corners: each corner knows its best partner once for the round, and a terminal asks only the
// corners that it sees. Every partner is in one of the two searches at its true cost, and in none
// at less, so the potentials come out feasible and no lower than they must be.
//
// All ways through one corner tie, whichever ends they pair. Were every terminal offered the same
// best few, a round could move only their soil. So each draws its others from all that would pay.

#include <earthwork/haul/detail/obstacles/obstacle_map.hpp>
#include <earthwork/haul/detail/pricing/price_by_tree.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A run of like terminals, as partners for the other side.
class detour_partners {
public:
    /// @param starts The terminals, moved out of the obstacles.
    /// @param potentials Less the length of that move.
    /// @param views By terminal. All the arguments must outlive it.
    detour_partners(const obstacle_map& map, const terminal_set& starts, terminal_run run,
                    std::span<const double> potentials, std::span<const place_view* const> views,
                    terminal_run asked)
        : map_(&map),
          views_(views),
          tree_(tree_over(starts, run, potentials, gradient_kind::in_plan)),
          behind_(map.corners()),
          best_(map.corners()) {
        const std::vector<double> offers = best_offers(starts, asked, potentials);
        for (std::uint32_t i = run.first; i < run.last; ++i) {
            for (const corner_leg& leg : views[i]->legs) {
                if (const double value = leg.length - potentials[i]; value < offers[leg.corner]) {
                    behind_[leg.corner].emplace_back(value, i);
                }
            }
        }
        for (std::uint32_t last = 0; last < map.corners(); ++last) {
            std::ranges::sort(behind_[last]);
            for (std::size_t first = 0; first < map.corners() && !behind_[last].empty(); ++first) {
                best_[first] = (std::min)(
                    best_[first], {map.between(last, first) + behind_[last].front().first, last},
                    [](const best_corner& a, const best_corner& b) { return a.value < b.value; });
            }
        }
    }

    [[nodiscard]] bool may_serve(const haul_terminal& end) const {
        const std::uint32_t rank = tree_.members.front().rank;
        return tree_.holds_sinks ? end.rank >= rank : end.rank <= rank;
    }

    void search(std::uint32_t terminal, best_partners& best) const {
        search_round_corners(terminal, best);
        sight_search state{views_[terminal], &best};
        if (tree_.levels.empty()) {
            scan(state, 0, tree_.members.size());
        } else {
            descend(state, tree_.levels.size() - 1, 0);
        }
    }

private:
    struct best_corner {
        double value = forbidden;  ///< Of the best partner, from the first corner.
        std::uint32_t last = 0;
    };

    struct sight_search {
        const place_view* view;
        best_partners* best;
        std::array<obstacle_shadow, 16> shadows{};
        std::size_t cast = 0;  ///< The oldest shadows make room for new ones.

        [[nodiscard]] bool hidden(point2 centre, point2 half) const {
            return std::ranges::any_of(std::span(shadows).first((std::min)(cast, shadows.size())),
                                       [&](const obstacle_shadow& one) {
                                           return one.hides(centre - view->start.eye, half);
                                       });
        }
    };

    /// For each corner, the most that an asked terminal's potential exceeds its way there.
    [[nodiscard]] std::vector<double> best_offers(const terminal_set& starts, terminal_run asked,
                                                  std::span<const double> potentials) const {
        std::vector<double> in_sight(map_->corners(), -forbidden);
        for (std::uint32_t i = asked.first; i < asked.last; ++i) {
            if (may_serve(starts[i])) {
                for (const corner_leg& leg : views_[i]->legs) {
                    in_sight[leg.corner] =
                        (std::max)(in_sight[leg.corner], potentials[i] - leg.length);
                }
            }
        }
        std::vector<double> offers = in_sight;
        for (std::size_t first = 0; first < offers.size(); ++first) {
            for (std::size_t last = 0; last < offers.size() && in_sight[first] != -forbidden;
                 ++last) {
                offers[last] =
                    (std::max)(offers[last], in_sight[first] - map_->between(first, last));
            }
        }
        return offers;
    }

    void search_round_corners(std::uint32_t terminal, best_partners& best) const {
        const place_view& view = *views_[terminal];
        best_corner way;
        for (const corner_leg& leg : view.legs) {
            const double value = view.exit + leg.length + best_[leg.corner].value;
            way = value < way.value ? best_corner{value, best_[leg.corner].last} : way;
        }
        if (way.value == forbidden || best.passes_over(way.value)) {
            return;
        }
        const auto& behind = behind_[way.last];
        const double room = behind.front().first + (best.limit() - way.value);
        const auto paying = static_cast<std::size_t>(
            std::ranges::partition_point(behind,
                                         [&](const auto& one) { return one.first < room; }) -
            behind.begin());
        offer(view, behind.front().second, best);
        constexpr std::size_t draws = 4;
        constexpr std::uint64_t golden = 0x9E3779B97F4A7C15U;  // Fibonacci hashing.
        const auto start = static_cast<std::size_t>(terminal * golden >> 33U);
        for (std::size_t k = 0; k + 1 < paying && k < draws; ++k) {
            const std::size_t stride = (std::max)((paying - 1) / draws, std::size_t{1});
            offer(view, behind[1 + (start + k * stride) % (paying - 1)].second, best);
        }
    }

    void offer(const place_view& view, std::uint32_t partner, best_partners& best) const {
        const place_view& other = *views_[partner];
        const double cost =
            tree_.holds_sinks ? map_->length(view, other) : map_->length(other, view);
        if (const double value = cost - other.exit - tree_.potentials[partner - tree_.first];
            value < best.limit()) {
            best.keep({value, cost, partner});
        }
    }

    void descend(sight_search& state, std::size_t level, std::size_t first) const {
        constexpr std::size_t fan = potential_tree::fan;
        const std::vector<potential_box>& boxes = tree_.levels[level];
        const point3 from{state.view->start.at.x, state.view->start.at.y, 0};
        const point2 margin{2 * map_->edges().clearance(), 2 * map_->edges().clearance()};
        std::array<double, fan> bounds{};
        for (std::size_t k = 0; k < fan; ++k) {
            bounds[k] = first + k < boxes.size()
                            ? state.view->exit +
                                  boxes[first + k].least(from, haul_cost::straight_line::gradient(
                                                                   from, boxes[first + k].centre))
                            : forbidden;
        }
        for (;;) {
            const auto k =
                static_cast<std::size_t>(std::ranges::min_element(bounds) - bounds.begin());
            if (state.best->passes_over(std::exchange(bounds[k], forbidden))) {
                return;
            }
            if (state.hidden(to_point2(boxes[first + k].centre), boxes[first + k].half + margin)) {
                continue;
            }
            if (level > 0) {
                descend(state, level - 1, (first + k) * fan);
            } else {
                const std::size_t begin = (first + k) * potential_tree::leaf;
                scan(state, begin, (std::min)(begin + potential_tree::leaf, tree_.members.size()));
            }
        }
    }

    void scan(sight_search& state, std::size_t begin, std::size_t end) const {
        const place_view& view = *state.view;
        const point2 margin{2 * map_->edges().clearance(), 2 * map_->edges().clearance()};
        for (std::size_t k = begin; k < end; ++k) {
            const point2 place = to_point2(tree_.members[k].place);
            const double length = leg_length(view.start.at, place);
            const double value = view.exit + length - tree_.potentials[k];
            if (value >= state.best->limit() || state.hidden(place, margin)) {
                continue;
            }
            const std::uint32_t partner = tree_.first + static_cast<std::uint32_t>(k);
            const place_view& other = *views_[partner];
            if (const auto edge = map_->edges().blocker(view.start.eye, other.start.eye)) {
                state.shadows[state.cast++ % state.shadows.size()] =
                    map_->edges().shadow_of(*edge, view.start.eye, other.start.eye);
            } else {
                state.best->keep({value, (view.exit + other.exit) + length, partner});
            }
        }
    }

    const obstacle_map* map_;
    std::span<const place_view* const> views_;
    potential_tree tree_;
    /// By last corner: the members that see it and would pay for some terminal, each after its
    /// value from there. Best first.
    std::vector<std::vector<std::pair<double, std::uint32_t>>> behind_;
    std::vector<best_corner> best_;  ///< By first corner.
};

/// `price_terminals` for the ways round obstacles.
[[nodiscard]] inline std::vector<haul_arc> price_detours(const obstacle_map& map, terminal_set ends,
                                                         std::span<const place_view* const> views,
                                                         const pricing_request& request,
                                                         std::span<double> potentials,
                                                         unsigned threads) {
    std::vector<double> moved(ends.size());
    for (std::uint32_t i = 0; i < ends.size(); ++i) {
        ends.all[i].place = {views[i]->start.at.x, views[i]->start.at.y, 0};
        moved[i] = potentials[i] - views[i]->exit;
    }
    std::vector<detour_partners> runs;
    for (terminal_run run : like_runs(ends)) {
        run = {(std::max)(run.first, request.offered.first),
               (std::min)(run.last, request.offered.last)};
        if (run.first < run.last) {
            runs.emplace_back(map, ends, run, moved, views, request.asked);
        }
    }
    return price_terminals(request, potentials, threads, [&](std::uint32_t i, best_partners& best) {
        for (const detour_partners& run : runs) {
            if (run.may_serve(ends[i])) {
                run.search(i, best);
            }
        }
    });
}

}  // namespace earthwork::detail
