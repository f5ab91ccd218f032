#pragma once

#include <earthwork/terrain/detail/sampling/profile_cutter.hpp>
#include <earthwork/terrain/make_profile.hpp>

#include <utility>

namespace earthwork::detail {

EARTHWORK_INLINE profile profile_of(const surface& ground, polyline line) {
    return profile_along(ground, stationed_line(std::move(line)));
}

}  // namespace earthwork::detail
