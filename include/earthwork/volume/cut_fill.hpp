#pragma once

#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/detail/aligned.hpp>
#include <earthwork/volume/detail/integrals.hpp>
#include <earthwork/volume/detail/pieces.hpp>
#include <earthwork/volume/volume_options.hpp>
#include <earthwork/volume/volumes.hpp>

namespace earthwork {

/// The cut and fill between any two surfaces, exact but for rounding. Nothing is resampled.
/// `missing_area` is measured against the boundary; without one, against the design's extent, or
/// the ground's if the design is a level or a plane.
/// @throws invalid_input for two levels or planes without a boundary.
/// @throws cancelled
[[nodiscard]] inline volumes cut_fill(const surface& ground, const surface& design,
                                      const volume_options& options = {}) {
    if (const auto total =
            detail::aligned_cut_fill(ground, design, options.boundary, options.run)) {
        return *total;
    }
    const detail::pieces site(ground, design, options.boundary);
    volumes total = site.sum(volumes{}, options.run, "volumes", detail::add_volumes);
    total.missing_area = site.missing_area(total.area);
    return total;
}

}  // namespace earthwork
