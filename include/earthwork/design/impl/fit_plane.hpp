#pragma once

#include <earthwork/design/detail/sqp/fitted.hpp>
#include <earthwork/design/fit_plane.hpp>

#include <span>
#include <utility>
#include <vector>

namespace earthwork {

namespace detail {

/// `fit_plane` on a surface.
[[nodiscard]] EARTHWORK_INLINE fitted<plane_design> plane_on_surface(const surface& ground,
                                                                     const plane_options& options);

[[nodiscard]] EARTHWORK_INLINE plane_design plane_on_points(std::vector<point3> points,
                                                            std::vector<double> weights,
                                                            const plane_options& options);

}  // namespace detail

template <range_of_points_3d Points, range_of_numbers Weights>
plane_design fit_plane(Points&& points, Weights&& weights, const plane_options& options) {
    std::vector<point3> copy = detail::copy_points<point3>(std::forward<Points>(points));
    std::vector<double> areas;
    areas.reserve(copy.size());
    for (auto&& weight : weights) {
        areas.push_back(static_cast<double>(weight));
    }
    return detail::plane_on_points(std::move(copy), std::move(areas), options);
}

template <range_of_points_3d Points>
plane_design fit_plane(Points&& points, std::span<const double> weights,
                       const plane_options& options) {
    return detail::plane_on_points(detail::copy_points<point3>(std::forward<Points>(points)),
                                   {weights.begin(), weights.end()}, options);
}

template <range_of_points_3d Points>
plane_design fit_plane(Points&& points, const plane_options& options) {
    std::vector<point3> copy = detail::copy_points<point3>(std::forward<Points>(points));
    std::vector<double> weights(copy.size(), 1);
    return detail::plane_on_points(std::move(copy), std::move(weights), options);
}

}  // namespace earthwork
