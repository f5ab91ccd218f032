#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/volume_options.hpp>
#include <earthwork/volume/volumes.hpp>

namespace earthwork {

/// The cut and fill between any two surfaces, exact but for rounding. Nothing is resampled.
/// `missing_area` is measured against the boundary; without one, against the design's extent, or
/// the ground's if the design is a level or a plane.
/// @throws invalid_input for two levels or planes without a boundary.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE volumes cut_fill(const surface& ground, const surface& design,
                                                const volume_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/cut_fill.ipp>
#endif
