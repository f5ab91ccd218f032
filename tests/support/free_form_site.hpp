#pragma once

// Two halls and a car park in a square of side 500: the site that bench/free_form_clarabel.py
// states to a general solver.

#include <earthwork/design/fit_free_form.hpp>

#include <cmath>

namespace support {

/// Where the square lies on the reference survey of a park, in feet.
inline constexpr earthwork::point2 park_corner{1'454'550, 538'470};

[[nodiscard]] inline double park_hills(earthwork::point2 p) {
    return 670 + 0.03 * p.x + 0.015 * p.y + 6 * std::sin(p.x / 61 + 1) * std::cos(p.y / 83) +
           1.5 * std::sin(p.x / 23 - p.y / 31);
}

[[nodiscard]] inline earthwork::free_form_layout park_layout(double spacing,
                                                             earthwork::point2 corner = {}) {
    const auto block = [&](earthwork::point2 low, earthwork::point2 high) {
        return earthwork::region(earthwork::box{corner + low, corner + high});
    };
    return {.spacing = spacing,
            .terraces = {{"Hall", block({75, 275}, {225, 400})},
                         {"Pavilion", block({300, 300}, {425, 400})}},
            .zones = {{"Car park", block({100, 100}, {400, 225}), 0.05, {{0.01, 240}}}}};
}

/// Least volume, or with a price of haul least cost.
[[nodiscard]] inline earthwork::free_form_options park_options(double haul = 0,
                                                               earthwork::point2 corner = {}) {
    return {.boundary = earthwork::box{corner, corner + earthwork::point2{500, 500}},
            .aim = haul > 0 ? earthwork::free_form_aim::cost : earthwork::free_form_aim::volume,
            .strata = {.layers = {{"soil", 3}}},
            .prices = {.placing = 1.5, .haul = haul},
            .run = {.threads = 1}};
}

}  // namespace support
