#pragma once

#include <earthwork/haul/haul_plan.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace earthwork {

/// Routes that start near each other and end near each other, as one.
struct haul_arrow {
    point2 from{};  ///< The centre of gravity of their starts.
    point2 to{};    ///< The same for their ends.
    double volume = 0;
    std::size_t routes = 0;
};

struct bundle_options {
    /// At most this many, except that a pit or a tip never shares an arrow.
    std::size_t arrows = 30;
};

namespace detail {

/// A route as a point in four dimensions: x and y of its start, then of its end.
struct route_point {
    std::array<double, 4> at;
    double volume;
};

struct route_bundle {
    std::span<route_point> routes;
    double volume = 0;
    std::array<double, 4> mean{};
    std::array<double, 4> spread{};  ///< Volume times squared distance from the mean.

    explicit route_bundle(std::span<route_point> members) : routes(members) {
        for (const route_point& route : routes) {
            volume += route.volume;
            for (std::size_t k = 0; k < 4; ++k) {
                const double off = route.at[k] - mean[k];
                mean[k] += off * (route.volume / volume);
                spread[k] += route.volume * off * (route.at[k] - mean[k]);
            }
        }
    }

    [[nodiscard]] double whole_spread() const {
        return spread[0] + spread[1] + spread[2] + spread[3];
    }
};

/// Halves the most scattered bundle across its widest axis. False if none can be halved.
inline bool split_widest_bundle(std::vector<route_bundle>& bundles) {
    const auto widest = std::ranges::max_element(bundles, {}, &route_bundle::whole_spread);
    if (widest == bundles.end() || widest->whole_spread() <= 0) {
        return false;
    }
    const auto axis =
        static_cast<std::size_t>(std::ranges::max_element(widest->spread) - widest->spread.begin());
    const std::span<route_point> all = widest->routes;
    const auto upper = std::stable_partition(all.begin(), all.end(), [&](const route_point& r) {
        return r.at[axis] < widest->mean[axis];
    });
    const auto lower =
        std::clamp<std::size_t>(static_cast<std::size_t>(upper - all.begin()), 1, all.size() - 1);
    *widest = route_bundle(all.first(lower));
    bundles.emplace_back(all.subspan(lower));
    return true;
}

[[nodiscard]] inline bool stays_in_its_cell(const haul_route& route) {
    return route.from.kind == place_kind::cell && route.to.kind == place_kind::cell &&
           route.from.index == route.to.index;
}

}  // namespace detail

/// A plan's routes as a few arrows, largest first. They keep the volume and its static moments.
/// Soil that stays in its cell has no arrow.
/// @throws invalid_input if no arrows are allowed.
[[nodiscard]] inline std::vector<haul_arrow> bundle_routes(const haul_plan& plan,
                                                           const bundle_options& options = {}) {
    if (options.arrows == 0) {
        throw invalid_input("routes cannot be bundled into 0 arrows");
    }
    const auto site_or_pit = [](const route_end& end) {
        return end.kind == place_kind::cell ? 0 : end.index + 1;
    };
    std::map<std::pair<std::size_t, std::size_t>, std::vector<detail::route_point>> groups;
    for (const haul_route& route : plan.routes) {
        if (route.volume > 0 && !detail::stays_in_its_cell(route)) {
            groups[{site_or_pit(route.from), site_or_pit(route.to)}].push_back(
                {{route.from.place.x, route.from.place.y, route.to.place.x, route.to.place.y},
                 route.volume});
        }
    }
    std::vector<detail::route_bundle> bundles;
    bundles.reserve(groups.size());
    for (auto& group : groups) {
        bundles.emplace_back(group.second);
    }
    while (bundles.size() < options.arrows && detail::split_widest_bundle(bundles)) {
    }
    std::vector<haul_arrow> arrows;
    arrows.reserve(bundles.size());
    for (const auto& [routes, volume, mean, spread] : bundles) {
        arrows.push_back({{mean[0], mean[1]}, {mean[2], mean[3]}, volume, routes.size()});
    }
    std::ranges::stable_sort(arrows, std::greater{}, &haul_arrow::volume);
    return arrows;
}

}  // namespace earthwork
