#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/design/detail/ground/cut_sums.hpp>
#include <earthwork/design/detail/ground/ground_moments.hpp>
#include <earthwork/design/detail/sqp/earth_problem.hpp>

namespace earthwork::detail {

/// The earthwork under a plane, from the sums over its cut, in the plane's lift and its rises over
/// `reach` about (x0, y0). All is from the same local origin.
[[nodiscard]] inline part_earthwork earthwork_of(const plane& design, const cut_sums& sums,
                                                 const ground_moments& central, double reach) {
    const auto about = [&](double whole, double x, double y) {
        return part_vector{whole, (x - design.x0 * whole) / reach, (y - design.y0 * whole) / reach};
    };
    const part_vector in_cut = about(sums.area[0], sums.area[1], sums.area[2]);
    const double area = central.weight;
    const part_vector all = about(area, area * central.origin.x, area * central.origin.y);
    const part_matrix line{about(sums.line[0], sums.line[1], sums.line[2]),
                           about(sums.line[1], sums.line[3], sums.line[4]),
                           about(sums.line[2], sums.line[4], sums.line[5])};
    const double net = -area * corner_under(design, central.origin).depth;
    part_earthwork found{{sums.volume}, {sums.volume + net}};
    for (std::size_t i = 0; i < 3; ++i) {
        found.cut.gradient[i] = -in_cut[i];
        found.fill.gradient[i] = all[i] - in_cut[i];
        found.cut.hessian[i] = about(line[0][i], line[1][i], line[2][i]);
    }
    found.fill.hessian = found.cut.hessian;
    return found;
}

[[nodiscard]] inline plane seen_from(plane design, point2 origin) {
    design.x0 -= origin.x;
    design.y0 -= origin.y;
    return design;
}

/// Ground to lay a plane or a terrace on: an area, or weighted points.
struct pad_ground {
    point2 origin;           ///< Of the moments and the sums.
    ground_moments moments;  ///< Central.
    function_ref<cut_sums(const plane&)> cut_under;

    [[nodiscard]] point3 centroid() const {
        return {origin.x + moments.origin.x, origin.y + moments.origin.y, moments.origin.z};
    }

    /// @param design In the caller's coordinates.
    [[nodiscard]] part_earthwork earthwork_under(const plane& design, double reach) const {
        const plane local = seen_from(design, origin);
        return earthwork_of(local, cut_under(local), moments, reach);
    }
};

}  // namespace earthwork::detail
