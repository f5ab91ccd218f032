#pragma once

#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/terrain/height_at.hpp>

namespace earthwork::detail {

EARTHWORK_INLINE std::optional<double> height_of(const surface& ground, point2 place) {
    require_finite_place(place);
    return unless_missing(height_reader(ground)(place));
}

}  // namespace earthwork::detail
