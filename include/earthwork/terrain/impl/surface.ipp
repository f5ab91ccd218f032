#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/terrain/surface.hpp>

namespace earthwork {

EARTHWORK_INLINE surface::surface(const plane& flat) : flat_(flat) {
    for (const double coefficient : {flat.x0, flat.y0, flat.z0, flat.slope_x, flat.slope_y}) {
        detail::require_finite(coefficient, "the height, place or slope of a level or plane");
    }
}

EARTHWORK_INLINE std::optional<box> surface::bounds() const {
    if (const tin* mesh = as_tin()) {
        return mesh->bounds();
    }
    if (const grid_view* nodes = as_grid()) {
        return nodes->layout().bounds();
    }
    return std::nullopt;
}

}  // namespace earthwork
