#pragma once

#include <earthwork/volume/detail/pieces/own_area.hpp>
#include <earthwork/volume/unmatched_areas.hpp>

namespace earthwork {

EARTHWORK_INLINE unmatched_areas measure_unmatched(const surface& ground, const surface& design,
                                                   const volumes& exact,
                                                   const volume_options& options) {
    // With nothing missing, all of the boundary, or else all of the design, has its counterpart.
    const bool whole = exact.missing_area == 0;
    if (ground.as_plane() != nullptr || design.as_plane() != nullptr ||
        (whole && options.boundary)) {
        return {};
    }
    return {detail::unmatched_part(detail::own_area(ground, options), exact.area),
            whole ? 0 : detail::unmatched_part(detail::own_area(design, options), exact.area)};
}

}  // namespace earthwork
