#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/detail/integrals.hpp>
#include <earthwork/volume/detail/pieces.hpp>
#include <earthwork/volume/volumes.hpp>

#include <optional>

namespace earthwork {

struct volume_options {
    std::optional<region> boundary{};  ///< Without one, all that both surfaces cover.
    execution run{};
};

/// The cut and fill between any two surfaces, exact but for rounding. Nothing is resampled.
/// `missing_area` is measured against the boundary; without one, against the design's extent, or
/// the ground's if the design is a level or a plane.
/// @throws invalid_input for two levels or planes without a boundary.
[[nodiscard]] inline volumes cut_fill(const surface& ground, const surface& design,
                                      const volume_options& options = {}) {
    const detail::pieces site(ground, design, options.boundary);
    volumes total = site.sum(volumes{}, options.run, "volumes", detail::add_volumes);
    total.missing_area = site.missing_area(total.area);
    return total;
}

}  // namespace earthwork
