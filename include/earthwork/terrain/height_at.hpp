#pragma once

#include <earthwork/terrain/detail/messages/wrong_surface.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>

namespace earthwork {

/// The height of a surface as the volumes see it: linear on each triangle of a TIN, and on the two
/// triangles of each cell of a grid. The rim has heights; beyond it and in voids there is nothing.
/// @throws invalid_input if the place is not finite.
template <point_2d Place = point2>
[[nodiscard]] std::optional<double> height_at(const surface& ground, const Place& place);

/// For a short message when a type is wrong.
std::optional<double> height_at(const surface&, detail::wrong_point_2d);
template <class Place = point2>
std::optional<double> height_at(detail::wrong_surface, const Place&);

}  // namespace earthwork

#include <earthwork/terrain/impl/height_at.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/height_at.ipp>
#endif
