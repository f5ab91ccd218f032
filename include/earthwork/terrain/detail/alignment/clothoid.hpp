#pragma once

// Places on a line, an arc or a clothoid. The heading is a quadratic in the distance, and a place
// is the integral of its direction: in closed form for an arc, and for a clothoid, where it is a
// Fresnel integral, by Gauss and Legendre's five points on panels that turn a fifth of a radian.

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/core/detail/numeric/length.hpp>
#include <earthwork/terrain/alignment_element.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

namespace earthwork::detail {

/// In radians. Over so much an element is nearly straight.
inline constexpr double panel_turn = 0.2;

[[nodiscard]] inline double curvature_on(const alignment_element& element, double distance) {
    return element.start_curvature +
           (element.end_curvature - element.start_curvature) * (distance / element.length);
}

/// To the right, in radians, since the start.
[[nodiscard]] inline double turn_on(const alignment_element& element, double distance) {
    return distance * (element.start_curvature + curvature_on(element, distance)) / 2;
}

[[nodiscard]] inline double azimuth_on(const alignment_element& element, double distance) {
    return element.azimuth + turn_on(element, distance) / radians_per_degree;
}

[[nodiscard]] inline double sharpest_curvature(const alignment_element& element) {
    return (std::max)(std::abs(element.start_curvature), std::abs(element.end_curvature));
}

[[nodiscard]] inline std::size_t panels_of(const alignment_element& element, double distance) {
    return static_cast<std::size_t>(sharpest_curvature(element) * distance / panel_turn) + 1;
}

/// The direction square to the right of another.
[[nodiscard]] constexpr point2 right_of(point2 ahead) {
    return {ahead.y, -ahead.x};
}

/// From the element's start to the place at a distance along it.
[[nodiscard]] inline point2 chord_on(const alignment_element& element, double distance) {
    if (element.start_curvature == element.end_curvature) {
        const double half = turn_on(element, distance) / 2;
        return (half == 0 ? distance : distance * std::sin(half) / half) *
               direction_of(azimuth_on(element, distance / 2));
    }
    constexpr std::array<std::array<double, 2>, 5> gauss{
        {{0.046910077030668004, 0.11846344252809454},
         {0.23076534494715845, 0.23931433524968324},
         {0.5, 0.28444444444444444},
         {0.76923465505284155, 0.23931433524968324},
         {0.953089922969332, 0.11846344252809454}}};
    const std::size_t panels = 2 * panels_of(element, distance);
    const double width = distance / static_cast<double>(panels);
    point2 sum;  // Ahead of the start, and to its right.
    for (std::size_t i = 0; i < panels; ++i) {
        for (const auto& [where, weight] : gauss) {
            const double turn = turn_on(element, (static_cast<double>(i) + where) * width);
            sum = sum + weight * width * point2{std::cos(turn), std::sin(turn)};
        }
    }
    const point2 ahead = direction_of(element.azimuth);
    return sum.x * ahead + sum.y * right_of(ahead);
}

[[nodiscard]] inline point2 end_of(const alignment_element& element) {
    return element.start + chord_on(element, element.length);
}

/// The distance along an element to its point nearest a place, within one panel. The distance to
/// the place has at most one minimum inside it, unless the place is about a centre of curvature,
/// where all are as near.
[[nodiscard]] inline double foot_on(const alignment_element& element, point2 place, double low,
                                    double high) {
    const point2 target = place - element.start;
    const auto lead = [&](double distance) {
        return dot(target - chord_on(element, distance),
                   direction_of(azimuth_on(element, distance)));
    };
    double at_low = lead(low);
    double at_high = lead(high);
    if (at_low <= 0 || at_high >= 0) {
        return plan_distance(target, chord_on(element, low)) <=
                       plan_distance(target, chord_on(element, high))
                   ? low
                   : high;
    }
    // False position, with the Illinois rule against a stale end.
    constexpr double foot_rounding = 1e-14;
    double foot = low;
    for (int round = 0, last = 0; round < 60; ++round) {
        foot = low + (high - low) * at_low / (at_low - at_high);
        const double here = lead(foot);
        if (std::abs(here) <= foot_rounding * element.length) {
            break;
        }
        const int side = here > 0 ? 1 : -1;
        (side > 0 ? low : high) = foot;
        (side > 0 ? at_low : at_high) = here;
        (side > 0 ? at_high : at_low) *= side == last ? 0.5 : 1;
        last = side;
    }
    return foot;
}

}  // namespace earthwork::detail
