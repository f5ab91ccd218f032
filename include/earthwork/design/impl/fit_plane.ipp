#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/design/detail/ground/prepared_ground.hpp>
#include <earthwork/design/detail/plane/plane_solver.hpp>
#include <earthwork/design/detail/sqp/evidence.hpp>
#include <earthwork/design/fit_plane.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <cmath>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork {

namespace detail {

/// The central moments, if they fix a plane.
[[nodiscard]] inline ground_moments checked_central(const ground_moments& sums,
                                                    std::string_view what) {
    // The determinant over the squared trace, at which it is only the rounding of its terms.
    constexpr double collinear = 1e-14;
    if (sums.weight > 0) {
        const ground_moments m = sums.central();
        if (m.xx * m.yy - m.xy * m.xy > collinear * (m.xx + m.yy) * (m.xx + m.yy)) {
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

[[nodiscard]] inline fitted<plane_design> design_plane(const pad_ground& ground,
                                                       const ground_moments& squares,
                                                       const plane_options& options) {
    plane_choice found = plane_solver(ground, squares, options).solve();
    plane_design design{found.best};
    const bool least_volume = options.aim == plane_aim::volume;
    add_evidence(design, found.evidence, least_volume);
    const bool local = !found.evidence.settled || (!found.evidence.convex && least_volume);
    return {std::move(design), std::move(found.evidence.binding), local};
}

inline void doubt_options(plane_design& design, const plane_options& options) {
    doubt_soil_options(design.warnings, options, options.aim == plane_aim::volume);
    doubt_slopes(design.warnings, options);
}

/// Warns if points of unlike weights are all counted alike.
inline void doubt_weights(plane_design& design, const std::vector<double>& weights,
                          const plane_options& options) {
    double first = 0;
    bool alike = true;
    for (const double weight : weights) {
        first = first > 0 ? first : weight;
        alike = alike && (weight == 0 || weight == first);
    }
    if (!alike && options.aim == plane_aim::node_squares) {
        warning doubt{
            "the weights are ignored in the squares, since node_squares counts all points alike; "
            "they give only the volumes and their balance. To fit by them, give "};
        name_option(doubt, "aim", "squares");
        design.warnings.push_back(std::move(doubt));
    }
}

EARTHWORK_INLINE plane_design plane_on_points(std::vector<point3> points,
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
    const pad_ground ground{origin, checked_central(weighted, "points"), cut_under};
    const ground_moments squares =
        options.aim == plane_aim::node_squares ? plain.central() : ground.moments;
    plane_design design = design_plane(ground, squares, options).design;
    const plane local = seen_from(design.plane, origin);
    design.total.area = weighted.weight;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double volume = weights[i] * corner_under(local, points[i]).depth;
        (volume > 0 ? design.total.cut : design.total.fill) += std::abs(volume);
    }
    doubt_options(design, options);
    doubt_weights(design, weights, options);
    return design;
}

EARTHWORK_INLINE fitted<plane_design> plane_on_surface(const surface& ground,
                                                       const plane_options& options) {
    check(options);
    const prepared_ground prepared(ground, options.boundary,
                                   options.boundary ? bunch_bounds(ground) : std::vector<box>{},
                                   options.run);
    if (!(prepared.moments().weight > 0)) {
        throw invalid_input(options.boundary ? "there is no ground inside the boundary"
                                             : "the ground has no cell with all its heights");
    }
    const auto cut_under = [&](const plane& design) {
        return prepared.cut_under(design, options.run);
    };
    const pad_ground pad{prepared.origin(), prepared.moments().central(), cut_under};
    fitted<plane_design> found = design_plane(
        pad,
        options.aim == plane_aim::node_squares
            ? checked_central(node_moments(ground, pad.origin, options.boundary), "nodes")
            : pad.moments,
        options);
    plane_design& design = found.design;
    design.total =
        cut_fill(ground, design.plane, {.boundary = options.boundary, .run = options.run});
    if (design.total.missing_area > 0 && options.boundary) {
        design.warnings.push_back(hinted("an area of ", quoted_area(design.total.missing_area),
                                         " inside the boundary has no ground, and is left "
                                         "out of the design")
                                      .as_warning());
    }
    return found;
}

}  // namespace detail

EARTHWORK_INLINE plane_design fit_plane(const surface& ground, const plane_options& options) {
    plane_design design = detail::plane_on_surface(ground, options).design;
    detail::doubt_options(design, options);
    return design;
}

}  // namespace earthwork
