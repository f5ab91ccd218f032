#pragma once

#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/pieces/tolerances.hpp>

namespace earthwork::detail {

/// The plan area over which a TIN or a grid has heights, inside any boundary.
[[nodiscard]] inline double own_area(const surface& shape, const volume_options& options) {
    if (shape.as_tin() != nullptr && !options.boundary) {
        return shape.as_tin()->area();
    }
    return cut_fill(shape, level{0}, options).area;  // The vector loop is the fastest count.
}

/// What `common` lacks of a surface's `own` area. The two are summed in different ways.
[[nodiscard]] inline double unmatched_part(double own, double common) {
    return own - common > negligible_share * own ? own - common : 0;
}

}  // namespace earthwork::detail
