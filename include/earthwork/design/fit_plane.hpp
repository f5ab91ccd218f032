#pragma once

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/core/point.hpp>
#include <earthwork/design/plane_options.hpp>
#include <earthwork/terrain/plane.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/volumes.hpp>

#include <concepts>
#include <ranges>
#include <span>
#include <string>
#include <vector>

namespace earthwork {

/// A plane and its earthwork, from `fit_plane`.
struct plane_design {
    /// About the centroid of the ground. It has `slope()` and `fall_azimuth()`.
    earthwork::plane plane{};
    volumes total{};
    std::vector<std::string> binding{};  ///< The equations, and the limits that hold it back.
    /// The share of the aim that a move by up to the mean working height could still gain, or the
    /// imbalance as a share of the earthwork if that is more. Usually under 1e-9, and under 1e-6 if
    /// it is proven.
    double residual = 0;
    std::vector<warning> warnings{};
    /// Whether no design that keeps the constraints is better, to within the residual.
    bool proven = true;
    std::string unproven_reason{};  ///< Empty if it is proven.
};

/// The best plane on a ground, by default in balance and with the least squared working height over
/// the area. That one keeps the slopes of least squares and is lifted to balance, unless a
/// constraint on a height prevents it.
/// @throws infeasible naming the constraints that clash; invalid_input for an option out of range
/// or no ground inside the boundary; not_converged if the constraints leave no more room than
/// rounding; cancelled.
[[nodiscard]] EARTHWORK_INLINE plane_design fit_plane(const surface& ground,
                                                      const plane_options& options = {});

/// The best plane through points, each standing for the area that is its weight. Volumes are sums
/// of weight times working height. Points outside the boundary are left out.
/// @throws as above, and invalid_input if the points are all in a line or a weight is negative.
template <range_of_points_3d Points, range_of_numbers Weights>
[[nodiscard]] plane_design fit_plane(Points&& points, Weights&& weights,
                                     const plane_options& options = {});

/// The same for weights that make a span, such as a pointer and a count in braces.
template <range_of_points_3d Points>
[[nodiscard]] plane_design fit_plane(Points&& points, std::span<const double> weights,
                                     const plane_options& options = {});

/// The same with every weight 1.
template <range_of_points_3d Points>
[[nodiscard]] plane_design fit_plane(Points&& points, const plane_options& options = {});

/// For a short message when a type is wrong.
plane_design fit_plane(detail::wrong_points_3d<surface>, const plane_options& = {});
template <range_of_numbers Weights>
plane_design fit_plane(detail::wrong_points_3d<>, Weights&&, const plane_options& = {});
template <range_of_points_3d Points>
plane_design fit_plane(Points&&, detail::wrong_weights, const plane_options& = {});

}  // namespace earthwork

#include <earthwork/design/impl/fit_plane.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/fit_plane.ipp>
#endif
