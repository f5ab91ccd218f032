#pragma once

#include <earthwork/core/detail/numeric/sum.hpp>
#include <earthwork/terrain/detail/overlay/surface_parts.hpp>
#include <earthwork/terrain/measure_area.hpp>

#include <cmath>

namespace earthwork {

EARTHWORK_INLINE measured_area measure_area(const surface& ground, const area_options& options) {
    const auto add = [](measured_area& sum, const detail::piece& part) {
        point3 normal;  // As long as twice the area.
        for (std::size_t i = 2; i < part.size(); ++i) {
            const point2 u = part[i - 1].place() - part[0].place();
            const point2 v = part[i].place() - part[0].place();
            const double rise_u = part[i - 1].ground - part[0].ground;
            const double rise_v = part[i].ground - part[0].ground;
            normal = {normal.x + u.y * rise_v - v.y * rise_u,
                      normal.y + v.x * rise_u - u.x * rise_v, normal.z + detail::cross(u, v)};
        }
        sum.plan += normal.z / 2;
        sum.surface += std::hypot(normal.x, normal.y, normal.z) / 2;
    };
    detail::compensated_sum plan;
    detail::compensated_sum sloping;
    const detail::surface_parts parts(ground, options.boundary);
    for (const measured_area& block : parts.gather<measured_area>(options.run, "area", add)) {
        plan += block.plan;
        sloping += block.surface;
    }
    constexpr double area_tolerance = 1e-9;  // Relative: two sums of one area differ by less.
    const double missing = options.boundary ? options.boundary->area() - plan.value() : 0;
    return {plan.value(), sloping.value(), missing > area_tolerance * plan.value() ? missing : 0};
}

}  // namespace earthwork
