#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/thin.hpp>

#include <concepts>
#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

namespace earthwork {

namespace detail {

struct thinned_points {
    tin mesh;
    std::vector<std::uint32_t> kept;  ///< Which point each of its first vertices is. They rise.
};

[[nodiscard]] EARTHWORK_INLINE thinned_points thin_span(std::span<const point3> points,
                                                        double tolerance,
                                                        const triangulation_options& options);

}  // namespace detail

template <range_of_points_3d Points>
tin thin_points(Points&& points, double tolerance, const triangulation_options& options) {
    if constexpr (std::convertible_to<Points&, std::span<const point3>>) {
        return detail::thin_span(points, tolerance, options).mesh;
    } else {
        return detail::thin_span(detail::copy_points<point3>(points), tolerance, options).mesh;
    }
}

}  // namespace earthwork
