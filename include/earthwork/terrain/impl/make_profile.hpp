#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/make_profile.hpp>

namespace earthwork {

namespace detail {

[[nodiscard]] EARTHWORK_INLINE profile profile_of(const surface& ground, polyline line);

}  // namespace detail

template <range_of_points_2d Line>
profile make_profile(const surface& ground, Line&& line) {
    return detail::profile_of(ground, detail::copy_points<point2>(line));
}

}  // namespace earthwork
