#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/detail/index/vertex_index.hpp>

#include <span>

namespace earthwork::detail {

/// The mean of the heights, nearest first, weighted by one over the distance to a power.
[[nodiscard]] EARTHWORK_INLINE double inverse_distance_mean(std::span<const nearby_vertex> around,
                                                            double power);

/// The rule of `interpolation::nearest_triangle`, for vertices nearest first.
[[nodiscard]] EARTHWORK_INLINE double nearest_triangle_height(std::span<const nearby_vertex> around,
                                                              point2 place);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/scattered_heights.ipp>
#endif
