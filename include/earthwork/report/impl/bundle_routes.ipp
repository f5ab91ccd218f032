#pragma once

// Routes as a few arrows, by divisive clustering of their starts and ends, weighted by volume: the
// bundle of greatest variance is split at its mean, until there are enough. The bundles always
// partition the routes, so the arrows keep the volume and its first moments.

#include <earthwork/core/detail/numeric/length.hpp>
#include <earthwork/report/bundle_routes.hpp>
#include <earthwork/report/detail/plan/route_kinds.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <span>
#include <utility>

namespace earthwork {
namespace detail {

struct bundled_route {
    point2 from;
    point2 to;
    double volume;
    point2 bulge;  ///< From the middle of the straight line to the mean of its turns.
    std::size_t index;
};

/// Routes, their mean, and how they scatter about it.
struct route_bundle {
    std::span<bundled_route> routes;
    haul_arrow mean;
    point2 bulge{};
    point2 along{1, 0};  ///< The mean direction.
    /// Volume times squared `offsets`. Scatter along a shared direction counts for less, because
    /// arrows split that way would lie on each other.
    std::array<double, 5> scatter{};

    explicit route_bundle(std::span<bundled_route> members)
        : routes(members), mean{.routes = members.size()} {
        double work = 0;
        for (const auto& [from, to, volume, own_bulge, index] : routes) {
            mean.volume += volume;
            mean.from = mean.from + (volume / mean.volume) * (from - mean.from);
            mean.to = mean.to + (volume / mean.volume) * (to - mean.to);
            bulge = bulge + (volume / mean.volume) * (own_bulge - bulge);
            work += volume * plan_distance(from, to);
        }
        const double length = plan_distance(mean.from, mean.to);
        double lengthwise = 1;
        if (length > 0 && work > 0) {
            along = (1 / length) * (mean.to - mean.from);
            lengthwise -= 0.92 * (std::min)(1.0, length * mean.volume / work);
        }
        for (const bundled_route& route : routes) {
            const std::array<double, 5> off = offsets(route);
            for (std::size_t k = 0; k < off.size(); ++k) {
                scatter[k] += route.volume * off[k] * off[k] * (k < 2 ? lengthwise : 1);
            }
        }
    }

    /// Of its start and its end from the mean's: first along the bundle, then across it. Last,
    /// of its bulge, which tells the two sides of an obstacle apart.
    [[nodiscard]] std::array<double, 5> offsets(const bundled_route& route) const {
        const point2 from = route.from - mean.from;
        const point2 to = route.to - mean.to;
        return {dot(along, from), dot(along, to), cross(along, from), cross(along, to),
                cross(along, route.bulge - bulge)};
    }

    [[nodiscard]] double whole_scatter() const {
        return scatter[0] + scatter[1] + scatter[2] + scatter[3] + scatter[4];
    }

    /// The route nearest to the mean.
    [[nodiscard]] std::size_t most_typical() const {
        const auto distance = [&](const bundled_route& route) {
            const std::array<double, 5> off = offsets(route);
            return std::inner_product(off.begin(), off.end(), off.begin(), 0.0);
        };
        return std::ranges::min_element(routes, {}, distance)->index;
    }
};

[[nodiscard]] inline point2 bulge_of(const polyline& way) {
    point2 bulge;
    for (std::size_t i = 1; i + 1 < way.size(); ++i) {
        bulge = bulge + (1 / static_cast<double>(way.size() - 2)) *
                            (way[i] - 0.5 * (way.front() + way.back()));
    }
    return bulge;
}

/// Parts the most scattered bundle at its mean, on its widest axis. False if none can be parted.
inline bool split_widest_bundle(std::vector<route_bundle>& bundles) {
    const auto widest = std::ranges::max_element(bundles, {}, &route_bundle::whole_scatter);
    if (widest == bundles.end() || widest->whole_scatter() <= 0 || widest->routes.size() < 2) {
        return false;
    }
    const auto axis = static_cast<std::size_t>(std::ranges::max_element(widest->scatter) -
                                               widest->scatter.begin());
    const std::span<bundled_route> all = widest->routes;
    const auto upper = std::stable_partition(all.begin(), all.end(), [&](const bundled_route& r) {
        return widest->offsets(r)[axis] < 0;
    });
    const auto lower =
        std::clamp<std::size_t>(static_cast<std::size_t>(upper - all.begin()), 1, all.size() - 1);
    *widest = route_bundle(all.first(lower));
    bundles.emplace_back(all.subspan(lower));
    return true;
}

}  // namespace detail

EARTHWORK_INLINE std::vector<haul_arrow> bundle_routes(const haul_plan& plan,
                                                       const bundle_options& options) {
    if (options.arrows.value_or(1) == 0) {
        throw invalid_input("routes cannot be bundled into 0 arrows");
    }
    const auto site_or_pit = [](const route_end& end) {
        return end.kind == place_kind::cell ? 0 : end.index + 1;
    };
    std::map<std::pair<std::size_t, std::size_t>, std::vector<detail::bundled_route>> groups;
    std::size_t routes = 0;
    const bool turning = !plan.turns.empty();
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const haul_route& route = plan.routes[i];
        if (route.volume > 0 && !detail::stays_in_its_cell(route)) {
            groups[{site_or_pit(route.from), site_or_pit(route.to)}].push_back(
                {to_point2(route.from.place), to_point2(route.to.place), route.volume,
                 turning ? detail::bulge_of(plan.way(i)) : point2{}, i});
            ++routes;
        }
    }
    const std::size_t most = options.arrows.value_or(routes <= 40 ? routes : 20);
    std::vector<detail::route_bundle> bundles;
    bundles.reserve(groups.size());
    for (auto& group : groups) {
        bundles.emplace_back(group.second);
    }
    while (bundles.size() < most && detail::split_widest_bundle(bundles)) {
    }
    std::vector<haul_arrow> arrows;
    arrows.reserve(bundles.size());
    for (const detail::route_bundle& bundle : bundles) {
        arrows.push_back(bundle.mean);
        arrows.back().way = turning ? plan.way(bundle.most_typical()) : polyline{};
    }
    std::ranges::stable_sort(arrows, std::greater{}, &haul_arrow::volume);
    return arrows;
}

}  // namespace earthwork
