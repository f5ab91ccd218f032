#pragma once

#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/detail/grid/aligned.hpp>
#include <earthwork/volume/detail/tracts/site_parts.hpp>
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
    const detail::site_parts parts(site, {}, options.run);
    volumes total = parts.sum(volumes{}, "volumes", [&](volumes& sum, std::size_t block) {
        parts.for_each(
            block, [&](const auto& part) { add_volumes(sum, part); }, &sum);
    });
    total.missing_area = site.missing_area(total.area);
    return total;
}

}  // namespace earthwork
