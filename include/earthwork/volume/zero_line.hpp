#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/volume_options.hpp>

#include <vector>

namespace earthwork {

/// Where the cut ends because the ground comes down to the design, as joined polylines that run
/// with the cut on their left.
/// @throws invalid_input as `cut_fill` does.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE std::vector<polyline> zero_line(const surface& ground,
                                                               const surface& design,
                                                               const volume_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/zero_line.ipp>
#endif
