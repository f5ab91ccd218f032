#pragma once

#include <earthwork/terrain/detail/polygon/rings.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/pad.hpp>

#include "support/check.hpp"

#include <cmath>
#include <numbers>
#include <vector>

#ifndef EARTHWORK_PAD_SEEDS
#define EARTHWORK_PAD_SEEDS 4
#endif

namespace support {

/// Define more for a longer hunt.
inline constexpr std::uint64_t pad_seeds = EARTHWORK_PAD_SEEDS;

/// Hills about the height 100, nowhere steeper than 0.25.
[[nodiscard]] inline double gentle_hills(ew::point2 p) {
    return 100 + 2 * std::sin(p.x / 17) * std::cos(p.y / 23) + 0.04 * p.x +
           0.3 * std::sin((p.x + p.y) / 7);
}

/// A square grid about `centre`, of heights from the offset to it.
template <class Height>
[[nodiscard]] ew::grid ground_grid(const Height& height, double reach, double spacing,
                                   ew::point2 centre = {}) {
    const auto nodes = static_cast<std::size_t>(std::lround(2 * reach / spacing)) + 1;
    std::vector<double> heights;
    for (std::size_t row = 0; row < nodes; ++row) {
        for (std::size_t column = 0; column < nodes; ++column) {
            heights.push_back(height(ew::point2{static_cast<double>(column) * spacing - reach,
                                                static_cast<double>(row) * spacing - reach}));
        }
    }
    return {std::move(heights),
            {.columns = nodes,
             .rows = nodes,
             .spacing = {spacing, spacing},
             .origin = centre - ew::point2{reach, reach}}};
}

/// The same square, from its corners and scattered points.
template <class Height>
[[nodiscard]] ew::tin ground_tin(const Height& height, double reach, std::size_t count, dice& luck,
                                 ew::point2 centre = {}) {
    std::vector<ew::point2> places{
        {-reach, -reach}, {reach, -reach}, {reach, reach}, {-reach, reach}};
    while (places.size() < count) {
        places.push_back({luck.uniform(-reach, reach), luck.uniform(-reach, reach)});
    }
    std::vector<ew::point3> points;
    points.reserve(count);
    for (const ew::point2 p : places) {
        points.push_back({centre.x + p.x, centre.y + p.y, height(p)});
    }
    return ew::triangulate(points);
}

/// The gentle hills for 90 each way from `centre`, as a grid or as a TIN.
[[nodiscard]] inline ew::surface hills_about(ew::point2 centre, bool as_grid, dice& luck) {
    return as_grid ? ew::surface(ground_grid(gentle_hills, 90, 3, centre))
                   : ew::surface(ground_tin(gentle_hills, 90, 2000, luck, centre));
}

/// The area on the left of lines, which must be closed.
[[nodiscard]] inline double enclosed(const std::vector<ew::polyline>& lines) {
    double area = 0;
    for (const ew::polyline& line : lines) {
        CHECK(line.front() == line.back());
        area += ew::detail::signed_area(line);
    }
    return area;
}

/// A concave outline whose corners lie from 0.4 to 1 times `radius` from the centre.
[[nodiscard]] inline ew::polyline ragged_outline(dice& luck, std::size_t corners, double radius,
                                                 ew::point2 centre = {}) {
    ew::polyline outline;
    for (std::size_t i = 0; i < corners; ++i) {
        const double turns =
            (static_cast<double>(i) + luck.uniform(0, 0.8)) / static_cast<double>(corners);
        const double angle = 2 * std::numbers::pi * turns;
        outline.push_back(centre + radius * luck.uniform(0.4, 1) *
                                       ew::point2{std::cos(angle), std::sin(angle)});
    }
    return outline;
}

}  // namespace support
