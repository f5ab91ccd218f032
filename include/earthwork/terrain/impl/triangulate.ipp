#pragma once

#include <earthwork/terrain/detail/triangulation/tin_builder.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <utility>

namespace earthwork::detail {

EARTHWORK_INLINE tin triangulate_points(std::vector<point3> points,
                                        const triangulation_options& options) {
    return tin_builder(std::move(points), options).build();
}

}  // namespace earthwork::detail
