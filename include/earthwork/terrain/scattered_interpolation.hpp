#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/detail/sampling/scattered_heights.hpp>
#include <earthwork/terrain/interpolation.hpp>

#include <cmath>
#include <cstdint>
#include <optional>

// Both take points or the vertices of a TIN, and give no height beyond its faces.
namespace earthwork::interpolation {

/// The mean of the nearest heights, each weighted by one over its distance to a power. Of points
/// equally far off, the earlier counts as nearer.
struct inverse_distance {
    double power = 2;
    std::size_t neighbours = 12;     ///< At most so many are used.
    std::optional<double> radius{};  ///< None further off is used. With none nearer, no height.

    /// @throws invalid_input for a setting that is not above zero, or data that is not a TIN.
    [[nodiscard]] auto prepare(const surface& data) const {
        detail::require_positive(power, "the power of the distance");
        detail::require_positive(static_cast<double>(neighbours), "the number of neighbours");
        detail::require_positive(radius.value_or(1), "the search radius");
        return
            [*this, index = detail::vertex_index(data, "inverse distance")](point2 place) mutable {
                return detail::inverse_distance_mean(
                    index.nearest(place, neighbours, radius.value_or(HUGE_VAL)), power);
            };
    }
};

/// Deryło-Stępniak and Kopcewicz (1973), section 2. Of the points within the radius, nearest first,
/// take the first two and the earliest third whose triangle holds the place; failing that, replace
/// the second by the next. With no such triangle, weight the nearest three by 1 / d². With fewer
/// than three there is no height.
struct nearest_triangle {
    double radius = 0;  ///< Must be given.

    /// @throws invalid_input for a radius that is not above zero, or data that is not a TIN.
    [[nodiscard]] auto prepare(const surface& data) const {
        detail::require_positive(radius, "the search radius");
        return [*this, index = detail::vertex_index(data, "the nearest-triangle rule")](
                   point2 place) mutable {
            return detail::nearest_triangle_height(index.nearest(place, SIZE_MAX, radius), place);
        };
    }
};

}  // namespace earthwork::interpolation
