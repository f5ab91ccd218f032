#pragma once

// The one part of the solver that is compiled for each cost policy: the search for a terminal's
// partners of least reduced cost, by branch and bound in a k-d tree. The policy's gradient bounds
// the cost from below and a box's plane bounds the potentials from above, so a box that is passed
// over holds no partner better than `best_partners::floor`.

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/detail/pricing/best_partners.hpp>
#include <earthwork/haul/detail/pricing/gradient_origin.hpp>
#include <earthwork/haul/detail/pricing/pair_pricing.hpp>
#include <earthwork/haul/detail/pricing/policy_calls.hpp>
#include <earthwork/haul/detail/pricing/potential_tree.hpp>
#include <earthwork/haul/haul_options.hpp>
#include <earthwork/haul/haul_plan.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace earthwork::detail {

/// Which coordinates of a place a policy's gradient bounds the cost by.
enum class gradient_kind : std::uint8_t { none, in_plan, with_height };

/// A cost policy as the solver sees it. Only `search` is called from several threads at once.
class place_pricer {
public:
    place_pricer(const place_pricer&) = delete;
    place_pricer& operator=(const place_pricer&) = delete;

    [[nodiscard]] virtual gradient_kind gradient() const = 0;

    [[nodiscard]] virtual gradient_origin origin() const = 0;

    /// @throws invalid_input if the cost is neither a number nor `forbidden`.
    [[nodiscard]] virtual double cost(const point3& from, const point3& to) const = 0;

    /// Offers the tree's members as partners of a terminal of the other side. Throws as `cost`
    /// does.
    virtual void search(const potential_tree& tree, const point3& place,
                        best_partners& best) const = 0;

    /// As `price_terminals`, for a policy that knows better than to `search` for each terminal.
    [[nodiscard]] virtual std::optional<std::vector<haul_arc>> price_all(
        const terminal_set& /*ends*/, const pricing_request& /*request*/,
        std::span<double> /*potentials*/, unsigned /*threads*/) const {
        return std::nullopt;
    }

    /// Where the way between two places turns.
    [[nodiscard]] virtual polyline turns(point2 from, point2 to) const = 0;

    /// Adds to a plan's warnings the places that the policy cannot serve as they stand.
    virtual void doubt_places(haul_plan& /*plan*/, std::span<const haul_place> /*places*/,
                              function_ref<bool(std::size_t)> /*is_part*/) const {}

protected:
    place_pricer() = default;
    ~place_pricer() = default;
};

[[noreturn]] EARTHWORK_INLINE void refuse_cost(const point3& from, const point3& to, double cost);

/// The policy must outlive it.
template <cost_policy Policy>
class policy_pricer final : public place_pricer {
public:
    explicit policy_pricer(const Policy& policy) : policy_(&policy) {}

    [[nodiscard]] gradient_kind gradient() const override;
    [[nodiscard]] gradient_origin origin() const override { return origin_of_gradient<Policy>(); }
    [[nodiscard]] double cost(const point3& from, const point3& to) const override;
    void search(const potential_tree& tree, const point3& place,
                best_partners& best) const override;

    [[nodiscard]] polyline turns([[maybe_unused]] point2 from,
                                 [[maybe_unused]] point2 to) const override {
        if constexpr (requires { polyline(policy_->way(from, to)); }) {
            const polyline way(policy_->way(from, to));
            return way.size() > 2 ? polyline(way.begin() + 1, way.end() - 1) : polyline{};
        } else {
            return {};
        }
    }

private:
    static constexpr std::size_t leaf = potential_tree::leaf;
    static constexpr std::size_t fan = potential_tree::fan;

    /// @tparam Outward Whether soil goes from `place` to the members.
    template <bool Outward>
    void search_from(const potential_tree& tree, const point3& place, best_partners& best) const {
        if constexpr (bounded_cost_policy<Policy>) {
            if (!tree.levels.empty()) {
                descend<Outward>(tree, place, tree.levels.size() - 1, 0, best);
                return;
            }
        }
        scan<Outward>(tree, place, 0, tree.members.size(), best);
    }

    template <bool Outward>
    [[nodiscard]] double least_in(const potential_box& bound, const point3& place) const {
        constexpr double sign = Outward ? 1 : -1;
        const auto g = Outward ? policy_gradient(*policy_, place, bound.centre)
                               : policy_gradient(*policy_, bound.centre, place);
        if constexpr (point_3d<decltype(g)>) {
            const point3 full = to_point3(g);
            return bound.least(place, point3{sign * full.x, sign * full.y, sign * full.z});
        } else {
            return bound.least(place, sign * to_point2(g));
        }
    }

    /// Visits the boxes from `first` that share a parent, the most promising first. Leaves
    /// are taken as they come, which costs less than ranking them.
    template <bool Outward>
    void descend(const potential_tree& tree, const point3& place, std::size_t level,
                 std::size_t first, best_partners& best) const {
        const std::vector<potential_box>& boxes = tree.levels[level];
        std::array<double, fan> bounds{};
        for (std::size_t k = 0; k < fan; ++k) {
            bounds[k] =
                first + k < boxes.size() ? least_in<Outward>(boxes[first + k], place) : forbidden;
        }
        if (level == 0) {
            for (std::size_t k = 0; k < fan; ++k) {
                if (!best.passes_over(bounds[k])) {
                    const std::size_t begin = (first + k) * leaf;
                    scan<Outward>(tree, place, begin, (std::min)(begin + leaf, tree.members.size()),
                                  best);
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
            descend<Outward>(tree, place, level - 1, (first + k) * fan, best);
        }
    }

    template <bool Outward>
    void scan(const potential_tree& tree, const point3& place, std::size_t begin, std::size_t end,
              best_partners& best) const {
        for (std::size_t k = begin; k < end; ++k) {
            const point3& from = Outward ? place : tree.members[k].place;
            const point3& to = Outward ? tree.members[k].place : place;
            const double cost = policy_cost(*policy_, from, to);
            if (const double value = cost - tree.potentials[k]; !(value >= best.limit())) {
                if (!is_usable_cost(cost)) {
                    refuse_cost(from, to, cost);
                }
                best.keep({value, cost, tree.first + static_cast<std::uint32_t>(k)});
            }
        }
    }

    const Policy* policy_;
};

template <cost_policy Policy>
gradient_kind policy_pricer<Policy>::gradient() const {
    if constexpr (bounded_cost_policy<Policy>) {
        using result = decltype(policy_gradient(*policy_, point3{}, point3{}));
        return point_3d<result> ? gradient_kind::with_height : gradient_kind::in_plan;
    } else {
        return gradient_kind::none;
    }
}

template <cost_policy Policy>
double policy_pricer<Policy>::cost(const point3& from, const point3& to) const {
    const double found = policy_cost(*policy_, from, to);
    if (!is_usable_cost(found)) {
        refuse_cost(from, to, found);
    }
    return found;
}

template <cost_policy Policy>
void policy_pricer<Policy>::search(const potential_tree& tree, const point3& place,
                                   best_partners& best) const {
    if (tree.holds_sinks) {
        search_from<true>(tree, place, best);
    } else {
        search_from<false>(tree, place, best);
    }
}

#ifdef EARTHWORK_COMPILED
extern template class policy_pricer<haul_cost::straight_line>;
extern template class policy_pricer<haul_cost::along_axes>;
extern template class policy_pricer<haul_cost::uphill>;
#endif

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/policy_pricer.ipp>
#endif
