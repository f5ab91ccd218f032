#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/surface_source.hpp>
#include <earthwork/volume/unmatched_areas.hpp>
#include <earthwork/volume/volume_options.hpp>
#include <earthwork/volume/volumes.hpp>

#include <string_view>

namespace earthwork {

/// `cut_fill_by` for rasters too large for memory: either surface, or both, may stay in its file,
/// and only a few strips are held at once. The progress stage is `strips`.
/// @param method `triangles` is exact. A grid formula runs on a raster's own cells, and by strips
/// only against a level with no boundary.
/// @throws invalid_input for a formula that strips cannot sum.
/// @throws file_error if the strips hold voids that their file does not declare.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE volumes cut_fill_by_strips(const surface_source& ground,
                                                          const surface_source& design,
                                                          std::string_view method = "triangles",
                                                          const volume_options& options = {});

/// The earthwork where both surfaces have heights, and the areas where only one has.
struct volumes_with_unmatched {
    volumes total{};
    unmatched_areas unmatched{};
};

/// The exact `cut_fill_by_strips` and `measure_unmatched` in one pass. Of a second large raster it
/// also reads the rows beyond the first, as far as any boundary goes.
/// @throws file_error and cancelled as `cut_fill_by_strips` does.
[[nodiscard]] EARTHWORK_INLINE volumes_with_unmatched cut_fill_with_unmatched(
    const surface_source& ground, const surface_source& design, const volume_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/cut_fill_by_strips.ipp>
#endif
