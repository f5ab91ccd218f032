#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/height_at.hpp>

#include <optional>

namespace earthwork {

namespace detail {

[[nodiscard]] EARTHWORK_INLINE std::optional<double> height_of(const surface& ground, point2 place);

}  // namespace detail

template <point_2d Place>
std::optional<double> height_at(const surface& ground, const Place& place) {
    return detail::height_of(ground, to_point2(place));
}

}  // namespace earthwork
