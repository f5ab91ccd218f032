#pragma once

#include <earthwork/design/detail/ground/ground_patch.hpp>
#include <earthwork/design/detail/plane/plane_search.hpp>
#include <earthwork/design/plane_options.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace earthwork {

struct plane_design {
    /// About the centroid of the ground. It has `slope()` and `fall_azimuth()`.
    earthwork::plane plane{};
    volumes total{};
    std::vector<std::string> binding{};  ///< The equations, and the limits that hold it back.
    /// The share of the aim that a move by up to the mean working height could still gain, or the
    /// imbalance as a share of the earthwork if that is more. Usually under 1e-9, never over 1e-6.
    double residual = 0;
    std::vector<warning> warnings{};
};

namespace detail {

/// The central moments, if they fix a plane.
[[nodiscard]] inline ground_moments spread_of(const ground_moments& sums, std::string_view what) {
    if (sums.weight > 0) {
        const ground_moments m = sums.central();
        if (m.xx * m.yy - m.xy * m.xy > 1e-14 * (m.xx + m.yy) * (m.xx + m.yy)) {
            return m;
        }
    }
    throw invalid_input(text("a plane needs three ", what, " that are not in a line"));
}

/// Of the nodes that belong to a triangle and lie inside the boundary, each counted once.
[[nodiscard]] inline ground_moments node_moments(const surface& ground, point2 origin,
                                                 const std::optional<region>& boundary) {
    ground_moments sums;
    const auto add = [&](point2 place, double z) {
        if (!std::isnan(z) && (!boundary || boundary->contains(place))) {
            sums.add(point3{place.x - origin.x, place.y - origin.y, z}, 1);
        }
    };
    if (const tin* mesh = ground.as_tin()) {
        std::vector<bool> seen(mesh->vertices().size());
        for (const face& corners : mesh->faces()) {
            for (const std::uint32_t i : corners) {
                add(to_point2(mesh->vertices()[i]), seen[i] ? no_height : mesh->vertices()[i].z);
                seen[i] = true;
            }
        }
    } else if (const grid_view* nodes = ground.as_grid()) {
        for (std::size_t row = 0; row < nodes->layout().rows; ++row) {
            for (std::size_t column = 0; column < nodes->layout().columns; ++column) {
                add(nodes->layout().node(column, row), nodes->height(column, row));
            }
        }
    }
    return sums;
}

[[nodiscard]] inline plane_design design_plane(const pad_ground& ground,
                                               const ground_moments& squares,
                                               const plane_options& options) {
    plane_choice found = plane_search(ground, squares, options).solve();
    plane_design design{found.best, {}, std::move(found.evidence.binding), found.evidence.residual};
    if (!found.evidence.convex && options.aim == plane_aim::volume) {
        design.warnings.push_back(only_locally_best());
    }
    return design;
}

[[nodiscard]] inline plane_design plane_on_points(std::vector<point3> points,
                                                  std::vector<double> weights,
                                                  const plane_options& options) {
    check(options);
    require_finite(points, "point");
    if (weights.size() != points.size()) {
        throw invalid_input(
            text("there are ", points.size(), " points but ", weights.size(), " weights"));
    }
    const point2 origin = points.empty() ? point2{} : to_point2(points.front());
    ground_moments weighted;
    ground_moments plain;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!std::isfinite(weights[i]) || weights[i] < 0) {
            throw invalid_input(text("weight ", i, " must be zero or more, not ", weights[i]),
                                {.elements = {i}});
        }
        if (options.boundary && !options.boundary->contains(to_point2(points[i]))) {
            weights[i] = 0;
        }
        points[i] = {points[i].x - origin.x, points[i].y - origin.y, points[i].z};
        weighted.add(points[i], weights[i]);
        plain.add(points[i], weights[i] > 0 ? 1 : 0);
    }
    const auto cut_under = [&](const plane& design) {
        cut_sums sums;
        for (std::size_t i = 0; i < points.size(); ++i) {
            const cut_corner<double> p = corner_under(design, points[i]);
            sums.add_whole(p, p.depth > 0 ? weights[i] : 0);
        }
        return sums;
    };
    const pad_ground ground{origin, spread_of(weighted, "points"), cut_under};
    plane_design design = design_plane(
        ground, options.aim == plane_aim::node_squares ? plain.central() : ground.moments, options);
    const plane local = seen_from(design.plane, origin);
    design.total.area = weighted.weight;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double volume = weights[i] * corner_under(local, points[i]).depth;
        (volume > 0 ? design.total.cut : design.total.fill) += std::abs(volume);
    }
    return design;
}

}  // namespace detail

/// The best plane on a ground, by default in balance and with the least squared working height over
/// the area. That one keeps the slopes of least squares and is lifted to balance, unless a
/// constraint on a height prevents it.
/// @throws infeasible naming the constraints that clash; invalid_input for an option out of range
/// or no ground inside the boundary; not_converged; cancelled.
[[nodiscard]] inline plane_design fit_plane(const surface& ground,
                                            const plane_options& options = {}) {
    detail::check(options);
    const detail::ground_patch patch(
        ground, options.boundary,
        options.boundary ? detail::bunch_bounds(ground) : std::vector<box>{}, options.run);
    if (!(patch.moments().weight > 0)) {
        throw invalid_input(options.boundary ? "there is no ground inside the boundary"
                                             : "the ground has no cell with all its heights");
    }
    const auto cut_under = [&](const plane& design) {
        return patch.cut_under(design, options.run);
    };
    const detail::pad_ground pad{patch.origin(), patch.moments().central(), cut_under};
    plane_design design = detail::design_plane(
        pad,
        options.aim == plane_aim::node_squares
            ? detail::spread_of(detail::node_moments(ground, pad.origin, options.boundary), "nodes")
            : pad.moments,
        options);
    design.total =
        cut_fill(ground, design.plane, {.boundary = options.boundary, .run = options.run});
    if (design.total.missing_area > 0 && options.boundary) {
        design.warnings.push_back(
            {detail::text("an area of ", detail::about{design.total.missing_area},
                          " inside the boundary has no ground, and is left "
                          "out of the design")});
    }
    return design;
}

/// The best plane through points, each standing for the area that is its weight. Volumes are sums
/// of weight times working height. Points outside the boundary are left out.
/// @throws as above, and invalid_input if the points are all in a line or a weight is negative.
template <range_of_points_3d Points>
[[nodiscard]] plane_design fit_plane(Points&& points, std::span<const double> weights,
                                     const plane_options& options = {}) {
    return detail::plane_on_points(detail::copy_points<point3>(std::forward<Points>(points)),
                                   {weights.begin(), weights.end()}, options);
}

/// The same with every weight 1.
template <range_of_points_3d Points>
[[nodiscard]] plane_design fit_plane(Points&& points, const plane_options& options = {}) {
    std::vector<point3> copy = detail::copy_points<point3>(std::forward<Points>(points));
    std::vector<double> weights(copy.size(), 1);
    return detail::plane_on_points(std::move(copy), std::move(weights), options);
}

}  // namespace earthwork
