#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>

namespace earthwork {

/// For `measure_area`.
struct area_options {
    std::optional<region> boundary{};
    execution run{};
};

/// The areas of a surface, from `measure_area`.
struct measured_area {
    double plan = 0;     ///< Seen from above.
    double surface = 0;  ///< Along the slopes.
    double missing = 0;  ///< In plan: the part of the boundary that has no ground.
};

/// The area of a surface, exact for its flat facets.
/// @throws invalid_input for a level or a plane without a boundary.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE measured_area measure_area(const surface& ground,
                                                          const area_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/measure_area.ipp>
#endif
