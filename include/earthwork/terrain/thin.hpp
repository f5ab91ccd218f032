#pragma once

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/tin.hpp>
#include <earthwork/terrain/triangulation_options.hpp>

#include <vector>

namespace earthwork {

/// A TIN of few of the points, which passes within `tolerance` in height of every one. It covers
/// the same ground as `triangulate(points, options)` and holds the same lines. Its vertices are the
/// points that were kept, in their order, and then any that the lines and the boundary add.
///
/// One place cannot have two heights, so points that stand over one another may be missed by more.
/// A warning counts them. `options.longest_edge` applies to the triangles of all the points, which
/// are then made first.
/// @throws invalid_input as `triangulate` does, or if the tolerance is not above zero.
/// @throws cancelled
template <range_of_points_3d Points = std::vector<point3>>
[[nodiscard]] tin thin_points(Points&& points, double tolerance,
                              const triangulation_options& options = {});

/// For a short message when a type is wrong.
tin thin_points(detail::wrong_points_3d<>, double, const triangulation_options& = {});

/// The same for the nodes of a grid. The TIN covers exactly the cells that have four heights.
/// @throws invalid_input if there is no such cell, or the tolerance is not above zero.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE tin thin_grid(const grid_view& nodes, double tolerance,
                                             const execution& run = {});

}  // namespace earthwork

#include <earthwork/terrain/impl/thin.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/thin.ipp>
#endif
