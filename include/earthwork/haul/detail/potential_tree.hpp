#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/detail/pair_pricing.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A policy's cost. @throws invalid_input if it is neither a number nor `forbidden`.
template <cost_policy Policy>
[[nodiscard]] double checked_cost(const Policy& policy, const point3& from, const point3& to) {
    const auto cost = static_cast<double>(policy(from, to));
    if (!is_usable_cost(cost)) [[unlikely]] {
        [](point2 a, point2 b, double bad) {
            throw invalid_input(text("the cost from ", a, " to ", b,
                                     " must be forbidden or a number up to 1e100, not ", bad),
                                {.place = a});
        }({from.x, from.y}, {to.x, to.y}, cost);
    }
    return cost;
}

/// A box round some terminals, with planes that bound their potentials and their heights.
///
/// Along a line of haul the potential rises as fast as the cost, so a bound from the greatest
/// potential and the least distance is slack by the size of the box. A plane leaves only the
/// square.
struct potential_patch {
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

/// The least-squares slope of some values over their places, and the range of what it leaves.
struct bounding_planes {
    point2 slope{};
    double low = std::numeric_limits<double>::infinity();
    double high = -std::numeric_limits<double>::infinity();

    template <class ValueAt>
    bounding_planes(std::span<const haul_terminal> members, point2 centre,
                    const ValueAt& value_at) {
        const auto offset = [&](std::size_t k) { return to_point2(members[k].place) - centre; };
        point2 sum;
        point2 squares;
        point2 moment;
        double mixed = 0;
        double total = 0;
        for (std::size_t k = 0; k < members.size(); ++k) {
            const point2 p = offset(k);
            const double value = value_at(k) - value_at(0);
            sum = sum + p;
            squares = squares + point2{p.x * p.x, p.y * p.y};
            mixed += p.x * p.y;
            moment = moment + value * p;
            total += value;
        }
        const point2 mean = (1 / static_cast<double>(members.size())) * sum;
        const double ridge = 1e-14 * (squares.x + squares.y);
        squares = squares - point2{mean.x * sum.x - ridge, mean.y * sum.y - ridge};
        mixed -= mean.x * sum.y;
        moment = moment - total * mean;
        const double determinant = squares.x * squares.y - mixed * mixed;
        const double spread = squares.x + squares.y;
        if (determinant > 1e-6 * spread * spread) {
            slope = (1 / determinant) * point2{squares.y * moment.x - mixed * moment.y,
                                               squares.x * moment.y - mixed * moment.x};
        } else if (spread > 0) {
            slope = (1 / spread) * moment;  // The places lie in a line.
        }
        slope = is_finite(slope) ? slope : point2{};
        for (std::size_t k = 0; k < members.size(); ++k) {
            const double rest = value_at(k) - dot(slope, offset(k));
            low = (std::min)(low, rest);
            high = (std::max)(high, rest);
        }
    }
};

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
    static constexpr std::size_t leaf = 8;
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

    /// Visits the patches from `first` that share a parent, the most promising first.
    template <bool Outward>
    void descend(const point3& place, std::size_t level, std::size_t first,
                 best_partners& best) const {
        const std::vector<potential_patch>& patches = levels_[level];
        std::array<double, fan> bounds{};
        for (std::size_t k = 0; k < fan; ++k) {
            bounds[k] = first + k < patches.size() ? least_in<Outward>(patches[first + k], place)
                                                   : forbidden;
        }
        for (;;) {
            const std::size_t low = bounds[1] < bounds[0] ? 1 : 0;
            const std::size_t high = bounds[3] < bounds[2] ? 3 : 2;
            const std::size_t k = bounds[high] < bounds[low] ? high : low;
            if (!(bounds[k] < best.limit())) {
                return;
            }
            bounds[k] = forbidden;
            if (level > 0) {
                descend<Outward>(place, level - 1, (first + k) * fan, best);
            } else {
                const std::size_t begin = (first + k) * leaf;
                scan<Outward>(place, begin, (std::min)(begin + leaf, members_.size()), best);
            }
        }
    }

    template <bool Outward>
    void scan(const point3& place, std::size_t begin, std::size_t end, best_partners& best) const {
        for (std::size_t k = begin; k < end; ++k) {
            const double cost = Outward ? checked_cost(*policy_, place, members_[k].place)
                                        : checked_cost(*policy_, members_[k].place, place);
            if (const double value = cost - potentials_[k]; value < best.limit()) {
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
