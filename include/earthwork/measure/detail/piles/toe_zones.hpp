#pragma once

#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// A region in which a toe takes other heights, or none.
struct toe_zone {
    const region* within;
    const surface* heights;  ///< Null if the toe is left out.
};

/// A straight part of an outline that lies in one zone, or in none.
struct toe_run {
    point2 from;
    point2 to;
    const toe_zone* zone;
};

/// Divides a side of an outline by the first zone that holds it, or that holds the line `touching`
/// to its left or right. Those two settle a side that runs along the zone's own edge.
[[nodiscard]] inline std::vector<toe_run> runs_by_zone(point2 from, point2 to,
                                                       std::span<const toe_zone> zones,
                                                       double touching) {
    const point2 way = to - from;
    const double length = std::hypot(way.x, way.y);
    const point2 aside = touching / length * point2{way.y, -way.x};
    const std::initializer_list<double> hands{-1, 0, 1};
    std::vector<double> cuts{0, 1};
    for (const toe_zone& zone : zones) {
        for (const ring_edge& edge : region_access::shape(*zone.within).edges) {
            for (const double hand : hands) {
                const point2 a = edge.from - from - hand * aside;
                const point2 b = edge.to - from - hand * aside;
                if (const double left = cross(way, a), right = cross(way, b);
                    left * right <= 0 && left != right) {
                    const point2 met = a + left / (left - right) * (b - a);
                    cuts.push_back(std::clamp(dot(met, way) / dot(way, way), 0.0, 1.0));
                }
            }
        }
    }
    std::ranges::sort(cuts);

    constexpr double least_run = 1e-6;  // A shorter one is rounding, and goes with the next.
    std::vector<toe_run> runs;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        if ((cuts[i] - cuts[i - 1]) * length < least_run) {
            continue;
        }
        const point2 middle = from + (cuts[i - 1] + cuts[i]) / 2 * way;
        const auto found = std::ranges::find_if(zones, [&](const toe_zone& zone) {
            return std::ranges::any_of(
                hands, [&](double hand) { return zone.within->contains(middle + hand * aside); });
        });
        const toe_zone* zone = found != zones.end() ? &*found : nullptr;
        if (runs.empty() || runs.back().zone != zone) {
            runs.push_back({runs.empty() ? from : runs.back().to, {}, zone});
        }
        runs.back().to = from + cuts[i] * way;
    }
    if (runs.empty()) {
        return {{from, to, nullptr}};
    }
    runs.back().to = to;
    return runs;
}

}  // namespace earthwork::detail
