#pragma once

#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/region.hpp>

#include "support/check.hpp"

#include <cmath>
#include <numbers>
#include <vector>

namespace support {

/// A grid whose height at each node is `height(place)`.
template <class Height>
[[nodiscard]] ew::grid surveyed(const ew::grid_layout& layout, const Height& height,
                                const ew::grid_options& options = {}) {
    std::vector<double> heights;
    for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
        heights.push_back(height(layout.node(i % layout.columns, i / layout.columns)));
    }
    return {heights, layout, options};
}

/// The same surface as a TIN.
[[nodiscard]] inline ew::tin tin_like(const ew::grid_view& nodes) {
    const ew::grid_layout& layout = nodes.layout();
    std::vector<ew::point3> vertices;
    std::vector<std::array<std::size_t, 3>> faces;
    for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
        const std::size_t c = i % layout.columns;
        const std::size_t r = i / layout.columns;
        const double z = nodes.height(c, r);
        vertices.push_back({layout.node(c, r).x, layout.node(c, r).y, std::isnan(z) ? 0 : z});
        if (c + 1 < layout.columns && r + 1 < layout.rows &&
            !std::isnan(z + nodes.height(c + 1, r) + nodes.height(c, r + 1) +
                        nodes.height(c + 1, r + 1))) {
            const bool rising = nodes.diagonal_of(c, r) == ew::diagonal::rising;
            const std::size_t north = i + layout.columns;
            faces.push_back({i, i + 1, rising ? north + 1 : north});
            faces.push_back({north + 1, north, rising ? i : i + 1});
        }
    }
    return ew::make_tin(vertices, faces);
}

/// A regular polygon.
[[nodiscard]] inline ew::polyline ring_about(ew::point2 centre, double radius, int corners,
                                             double turn = 0) {
    ew::polyline ring;
    for (int i = 0; i < corners; ++i) {
        const double angle = turn + 2 * std::numbers::pi * i / corners;
        ring.push_back(centre + radius * ew::point2{std::cos(angle), std::sin(angle)});
    }
    return ring;
}

/// By Box and Muller.
[[nodiscard]] inline double standard_normal(dice& luck) {
    const double size = std::sqrt(-2 * std::log(1 - luck.uniform()));
    return size * std::cos(luck.uniform(0, 2 * std::numbers::pi));
}

}  // namespace support
