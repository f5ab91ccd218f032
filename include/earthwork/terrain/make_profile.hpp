#pragma once

#include <earthwork/terrain/detail/messages/wrong_surface.hpp>
#include <earthwork/terrain/profile.hpp>
#include <earthwork/terrain/surface.hpp>

namespace earthwork {

/// The ground along a polyline, exactly: it has a point at each bend of the line, and at each edge
/// of the surface that the line crosses. Stations run in plan from 0 to the line's length. Each
/// part without ground, at either end too, is one point whose height is NaN. A wall in a TIN is two
/// points at one station.
/// @throws invalid_input if the line has no length, or a point that is not finite.
template <range_of_points_2d Line = polyline>
[[nodiscard]] profile make_profile(const surface& ground, Line&& line);

/// For a short message when a type is wrong.
profile make_profile(const surface&, detail::wrong_points_2d<>);
template <class Line = polyline>
profile make_profile(detail::wrong_surface, Line&&);

}  // namespace earthwork

#include <earthwork/terrain/impl/make_profile.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/make_profile.ipp>
#endif
