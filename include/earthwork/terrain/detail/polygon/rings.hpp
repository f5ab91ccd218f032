#pragma once

#include <earthwork/core/box.hpp>

#include <array>
#include <cstddef>

namespace earthwork::detail {

/// A side of a ring, with the region on its left.
struct ring_edge {
    point2 from;
    point2 to;
    std::size_t part;  ///< Which polygon.

    [[nodiscard]] box bounds() const {
        box both{from, from};
        both.extend(to);
        return both;
    }
};

/// Corners anticlockwise from the south-west. The south and north sides run due east.
using trapezoid = std::array<point2, 4>;

/// Of a ring, closed or not: positive if it winds anticlockwise.
[[nodiscard]] inline double signed_area(const polyline& ring) {
    double twice = 0;
    for (std::size_t i = 2; i < ring.size(); ++i) {
        twice += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    }
    return twice / 2;
}

}  // namespace earthwork::detail
