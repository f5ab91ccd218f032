#pragma once

#include <earthwork/terrain/detail/overlay/piece.hpp>
#include <earthwork/volume/detail/tracts/tract_rules.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace earthwork::detail {

/// How much of a polygon a surface is known to have heights for.
enum class coverage : std::uint8_t { none, unsure, whole };

/// Two parallel planes that hold a surface between them over some polygon.
struct slab {
    coverage cover = coverage::unsure;
    point2 anchor{};
    point2 slope{};
    double low = HUGE_VAL;  ///< The heights of the two planes at the anchor.
    double high = -HUGE_VAL;

    [[nodiscard]] double rise_to(point2 place) const { return dot(slope, place - anchor); }

    /// Thickens it to hold a point.
    void extend(point2 place, double height) {
        const double at_anchor = height - rise_to(place);
        low = (std::min)(low, at_anchor);
        high = (std::max)(high, at_anchor);
    }
};

/// What is known of a contact's height over a polygon.
enum class contact_sign : std::uint8_t { unsure, negative, zero, positive };

/// @param outline It lies within the polygons of both slabs.
[[nodiscard]] inline contact_sign sign_between(const slab& upper, const slab& lower, double lift,
                                               const piece& outline) {
    if (upper.cover != coverage::whole || lower.cover != coverage::whole) {
        return contact_sign::unsure;
    }
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (const corner& c : outline) {
        const double rise = upper.rise_to(c.place()) - lower.rise_to(c.place());
        low = (std::min)(low, rise);
        high = (std::max)(high, rise);
    }
    low += upper.low - lower.high + lift;
    high += upper.high - lower.low + lift;
    const sign_tolerance tolerance(lower.low);
    if (low > tolerance.clear) {
        return contact_sign::positive;
    }
    if (high < -tolerance.clear) {
        return contact_sign::negative;
    }
    return (std::max)(high, -low) < tolerance.tie ? contact_sign::zero : contact_sign::unsure;
}

}  // namespace earthwork::detail
