#pragma once

#include <earthwork/core/detail/messages/wrong_type.hpp>
#include <earthwork/terrain/tin.hpp>
#include <earthwork/terrain/triangulation_options.hpp>

#include <vector>

namespace earthwork {

/// The Delaunay triangulation of points in plan, constrained by any breaklines and contours. It is
/// exact, and does not depend on the order of the points: of four on one circle, the diagonal goes
/// to the most easterly, and then the most northerly. Many points are shared among threads, with
/// the same faces in the same order on any number of them.
///
/// Vertex i is point i. Of points at one place the first is used, and the others are in no face.
/// Heights that disagree, there or where lines meet, become the TIN's warnings, whose elements are
/// the two positions in the ranges that the message names.
/// @throws invalid_input for a coordinate that is not finite, or input that covers no area.
/// @throws cancelled
template <range_of_points_3d Points = std::vector<point3>>
[[nodiscard]] tin triangulate(Points&& points, const triangulation_options& options = {});

/// For a short message when a type is wrong.
tin triangulate(detail::wrong_points_3d<>, const triangulation_options& = {});

}  // namespace earthwork

#include <earthwork/terrain/impl/triangulate.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/triangulate.ipp>
#endif
