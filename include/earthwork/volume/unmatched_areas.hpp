#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/volume_options.hpp>
#include <earthwork/volume/volumes.hpp>

namespace earthwork {

/// In plan and inside any boundary: how much of each surface has no counterpart in the other, and
/// so is in no volume. Unlike `volumes::missing_area`, neither counts the empty margins of a
/// raster.
struct unmatched_areas {
    double ground = 0;  ///< It has ground and no design.
    double design = 0;  ///< It has a design and no ground.
};

/// Both are 0 if either surface is a level or a plane.
/// @param exact What `cut_fill` or `make_cartogram` gives for these surfaces and this boundary.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE unmatched_areas
measure_unmatched(const surface& ground, const surface& design, const volumes& exact,
                  const volume_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/unmatched_areas.ipp>
#endif
