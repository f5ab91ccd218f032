#pragma once

// Trapezoidal decomposition of polygons by a plane sweep from south to north, with a slab between
// each two heights of vertices. Invariant: edges do not cross, so their order halfway up a slab is
// their order all through it, and the winding number is 0 or 1 between any two that lie apart.

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/detail/polygon/rings.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <span>
#include <vector>

namespace earthwork::detail {

/// An edge that is not horizontal, as a line sweeping north meets it.
struct swept_edge {
    point2 south;
    point2 north;
    int winding;  ///< What crossing it eastwards adds to the winding number.
    std::size_t part;
    const swept_edge* partner = nullptr;  ///< The east side of the last trapezoid that it began.
    std::size_t begun = 0;                ///< That trapezoid.
    double middle = 0;                    ///< Its x halfway up the present slab.

    [[nodiscard]] point2 at(double y) const {
        const double share = (y - south.y) / (north.y - south.y);
        return y == north.y ? north : point2{south.x + share * (north.x - south.x), y};
    }
};

/// Adds the inside of one slab, growing a trapezoid of the slab below where the same sides go on.
inline void add_slab(std::span<swept_edge* const> active, double south, double north, point2 origin,
                     double rounding, std::vector<trapezoid>& parts) {
    int winding = 0;
    for (std::size_t i = 0; i + 1 < active.size(); ++i) {
        swept_edge& west = *active[i];
        const swept_edge& east = *active[i + 1];
        winding += west.winding;
        if (winding == 1) {
            if (west.partner != &east || parts[west.begun][3].y != south) {
                west.partner = &east;
                west.begun = parts.size();
                parts.push_back({west.at(south), east.at(south)});
            }
            parts[west.begun][2] = east.at(north);
            parts[west.begun][3] = west.at(north);
        } else if (winding != 0 && east.middle - west.middle > rounding &&
                   north - south > rounding) {
            const point2 place = origin + 0.5 * point2{west.middle + east.middle, south + north};
            throw invalid_input(
                text("polygon ", west.part,
                     winding > 1
                         ? " overlaps itself or another at "
                         : " has a hole outside its outline, holes that overlap or a twist at ",
                     place),
                {.elements = {west.part}, .place = place});
        }
    }
}

/// The inside of rings whose edges do not cross, in coordinates from `origin`.
/// @throws invalid_input where the rings wind round a place twice, or backwards.
[[nodiscard]] inline std::vector<trapezoid> trapezoids_of(std::span<const ring_edge> edges,
                                                          point2 origin) {
    std::vector<swept_edge> swept;
    std::vector<double> stops;
    double reach = 0;
    for (const ring_edge& edge : edges) {
        const point2 from = edge.from - origin;
        const point2 to = edge.to - origin;
        stops.push_back(from.y);
        reach = (std::max)({reach, std::abs(from.x), std::abs(from.y)});
        if (from.y != to.y) {
            swept.push_back(from.y > to.y ? swept_edge{to, from, 1, edge.part}
                                          : swept_edge{from, to, -1, edge.part});
        }
    }
    std::sort(stops.begin(), stops.end());
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    std::ranges::stable_sort(swept, {}, [](const swept_edge& edge) { return edge.south.y; });

    // Relative: edges that run along each other may seem this far apart once they are interpolated.
    constexpr double length_tolerance = 1e-13;
    std::vector<trapezoid> parts;
    std::vector<swept_edge*> active;
    auto next = swept.begin();
    for (std::size_t slab = 0; slab + 1 < stops.size(); ++slab) {
        const double south = stops[slab];
        const double north = stops[slab + 1];
        std::erase_if(active, [&](const swept_edge* edge) { return edge->north.y <= south; });
        for (; next != swept.end() && next->south.y <= south; ++next) {
            active.push_back(&*next);
        }
        assert(active.size() % 2 == 0);  // Rings are closed.
        for (swept_edge* edge : active) {
            edge->middle = (edge->at(south).x + edge->at(north).x) / 2;
        }
        std::ranges::stable_sort(active, {}, &swept_edge::middle);
        add_slab(active, south, north, origin, length_tolerance * reach, parts);
    }
    return parts;
}

}  // namespace earthwork::detail
