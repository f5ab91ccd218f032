#pragma once

#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>

namespace earthwork {

/// The height of a surface as the volumes see it: linear on each triangle of a TIN, and on the two
/// triangles of each cell of a grid. The rim has heights; beyond it and in voids there is nothing.
/// @throws invalid_input if the place is not finite.
template <point_2d Place = point2>
[[nodiscard]] std::optional<double> height_at(const surface& ground, const Place& place) {
    detail::require_finite_place(to_point2(place));
    return detail::unless_missing(detail::height_reader(ground)(to_point2(place)));
}

}  // namespace earthwork
