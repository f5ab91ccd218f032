#pragma once

#include <earthwork/core/detail/require.hpp>
#include <earthwork/terrain/detail/delaunay.hpp>

namespace earthwork {

struct triangulation_options {
    double height_tolerance = 0.001;
    execution run{};
};

template <range_of_points_3d Points>
[[nodiscard]] tin triangulate(Points&& points, const triangulation_options& options = {}) {
    detail::tin_parts parts{.vertices = detail::copy_points<point3>(points)};
    detail::require_finite(parts.vertices, "point");
    auto made = detail::delaunay_of(parts.vertices, options.run);
    for (const auto [point, first] : made.repeats) {
        const point3 a = parts.vertices[first];
        const point3 b = parts.vertices[point];
        if (std::abs(a.z - b.z) > options.height_tolerance) {
            parts.warnings.push_back(
                {detail::text("point ", first, " and point ", point, " disagree at ", to_point2(a),
                              ": height ", a.z, " is used, not ", b.z),
                 {.elements = {first, point}, .place = to_point2(a)}});
        }
    }
    detail::write_faces(
        std::move(made), [](const auto& mesh, std::uint32_t f) { return mesh.is_solid(f); }, parts);
    return tin(std::move(parts));
}

}  // namespace earthwork
