#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <vector>

namespace earthwork {

namespace detail {

[[nodiscard]] EARTHWORK_INLINE tin triangulate_points(std::vector<point3> points,
                                                      const triangulation_options& options);

}  // namespace detail

template <range_of_points_3d Points>
tin triangulate(Points&& points, const triangulation_options& options) {
    return detail::triangulate_points(detail::copy_points<point3>(points), options);
}

}  // namespace earthwork
