#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/detail/pricing/pair_pricing.hpp>
#include <earthwork/haul/detail/pricing/potential_patch.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

[[noreturn]] inline void refuse_cost(const point3& from, const point3& to, double cost) {
    throw invalid_input(text("the cost from ", to_point2(from), " to ", to_point2(to),
                             " must be forbidden or a number up to 1e100, not ", cost),
                        {.place = to_point2(from)});
}

/// A policy's cost. @throws invalid_input if it is neither a number nor `forbidden`.
template <cost_policy Policy>
[[nodiscard]] double checked_cost(const Policy& policy, const point3& from, const point3& to) {
    const auto cost = static_cast<double>(policy(from, to));
    if (!is_usable_cost(cost)) {
        refuse_cost(from, to, cost);
    }
    return cost;
}

/// Finds a terminal's best partners among a run of like terminals, which lie in `cluster_order`.
template <cost_policy Policy>
class potential_tree {
public:
    potential_tree(const terminal_set& ends, terminal_run run, std::span<const double> potentials,
                   const Policy& policy)
        : members_(std::span(ends.all).subspan(run.first, run.size())),
          potentials_(potentials.subspan(run.first, run.size())),
          first_(run.first),
          holds_sinks_(run.first >= ends.sources),
          policy_(&policy) {
        if constexpr (bounded_cost_policy<Policy>) {
            for (std::size_t width = leaf; width < members_.size(); width *= fan) {
                std::vector<potential_patch>& level = levels_.emplace_back();
                for (std::size_t first = 0; first < members_.size(); first += width) {
                    level.push_back(patch_of(first, (std::min)(width, members_.size() - first)));
                }
            }
        }
    }

    void search(const haul_terminal& asker, best_partners& best) const {
        const std::uint32_t rank = members_.front().rank;
        if (holds_sinks_ && asker.rank >= rank) {
            search_from<true>(asker.place, best);
        } else if (!holds_sinks_ && asker.rank <= rank) {
            search_from<false>(asker.place, best);
        }
    }

private:
    static constexpr std::size_t leaf = 16;
    static constexpr std::size_t fan = 4;

    [[nodiscard]] potential_patch patch_of(std::size_t first, std::size_t count) const {
        const auto members = members_.subspan(first, count);
        box bounds;
        for (const haul_terminal& member : members) {
            bounds.extend(to_point2(member.place));
        }
        const point2 centre = bounds.centre();
        const point2 below = centre - bounds.low;
        const point2 above = bounds.high - centre;
        const bounding_planes values(members, centre,
                                     [&](std::size_t k) { return potentials_[first + k]; });
        potential_patch patch{.centre = {centre.x, centre.y, members.front().place.z},
                              .half = {(std::max)(below.x, above.x), (std::max)(below.y, above.y)},
                              .slope = values.slope,
                              .top = values.high};
        if constexpr (point_3d<decltype(policy_->gradient({}, {}))>) {
            const bounding_planes ground(members, centre,
                                         [&](std::size_t k) { return members[k].place.z; });
            patch.centre.z = (ground.low + ground.high) / 2;
            patch.ground_slope = ground.slope;
            patch.relief = (ground.high - ground.low) / 2;
        }
        return patch;
    }

    template <bool Outward>
    void search_from(const point3& place, best_partners& best) const {
        if constexpr (bounded_cost_policy<Policy>) {
            if (!levels_.empty()) {
                descend<Outward>(place, levels_.size() - 1, 0, best);
                return;
            }
        }
        scan<Outward>(place, 0, members_.size(), best);
    }

    template <bool Outward>
    [[nodiscard]] double least_in(const potential_patch& patch, const point3& place) const {
        constexpr double sign = Outward ? 1 : -1;
        const auto g = Outward ? policy_->gradient(place, patch.centre)
                               : policy_->gradient(patch.centre, place);
        if constexpr (point_3d<decltype(g)>) {
            const point3 full = to_point3(g);
            return patch.least(place, point3{sign * full.x, sign * full.y, sign * full.z});
        } else {
            return patch.least(place, sign * to_point2(g));
        }
    }

    /// Visits the patches from `first` that share a parent, the most promising first. Leaves
    /// are taken as they come, which costs less than ranking them.
    template <bool Outward>
    void descend(const point3& place, std::size_t level, std::size_t first,
                 best_partners& best) const {
        const std::vector<potential_patch>& patches = levels_[level];
        std::array<double, fan> bounds{};
        for (std::size_t k = 0; k < fan; ++k) {
            bounds[k] = first + k < patches.size() ? least_in<Outward>(patches[first + k], place)
                                                   : forbidden;
        }
        if (level == 0) {
            for (std::size_t k = 0; k < fan; ++k) {
                if (!best.passes_over(bounds[k])) {
                    const std::size_t begin = (first + k) * leaf;
                    scan<Outward>(place, begin, (std::min)(begin + leaf, members_.size()), best);
                }
            }
            return;
        }
        for (;;) {
            const std::size_t low = bounds[1] < bounds[0] ? 1 : 0;
            const std::size_t high = bounds[3] < bounds[2] ? 3 : 2;
            const std::size_t k = bounds[high] < bounds[low] ? high : low;
            if (best.passes_over(bounds[k])) {
                return;
            }
            bounds[k] = forbidden;
            descend<Outward>(place, level - 1, (first + k) * fan, best);
        }
    }

    template <bool Outward>
    void scan(const point3& place, std::size_t begin, std::size_t end, best_partners& best) const {
        for (std::size_t k = begin; k < end; ++k) {
            const point3& from = Outward ? place : members_[k].place;
            const point3& to = Outward ? members_[k].place : place;
            const auto cost = static_cast<double>((*policy_)(from, to));
            if (const double value = cost - potentials_[k]; !(value >= best.limit())) {
                if (!is_usable_cost(cost)) {
                    refuse_cost(from, to, cost);
                }
                best.keep({value, cost, first_ + static_cast<std::uint32_t>(k)});
            }
        }
    }

    std::span<const haul_terminal> members_;
    std::span<const double> potentials_;
    std::uint32_t first_;
    bool holds_sinks_;
    const Policy* policy_;
    std::vector<std::vector<potential_patch>> levels_;  ///< Leaves first.
};

/// `price_terminals` for costs that follow from places.
template <cost_policy Policy>
[[nodiscard]] std::vector<haul_arc> price_by_tree(const terminal_set& ends,
                                                  const pricing_request& request,
                                                  std::span<double> potentials,
                                                  const Policy& policy, unsigned threads) {
    std::vector<potential_tree<Policy>> trees;
    for (terminal_run run : like_runs(ends)) {
        run = {(std::max)(run.first, request.offered.first),
               (std::min)(run.last, request.offered.last)};
        if (run.first < run.last) {
            trees.emplace_back(ends, run, potentials, policy);
        }
    }
    return price_terminals(request, potentials, threads, [&](std::uint32_t i, best_partners& best) {
        for (const potential_tree<Policy>& tree : trees) {
            tree.search(ends[i], best);
        }
    });
}

}  // namespace earthwork::detail
