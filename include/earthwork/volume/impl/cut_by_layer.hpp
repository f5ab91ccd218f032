#pragma once

#include <earthwork/volume/cut_by_layer.hpp>

#include <span>

namespace earthwork::detail {

struct solid;

/// Sets `layers`, `unfit` and `cost` from each layer's solid.
EARTHWORK_INLINE void price_layers(layered_volumes& result, const strata& soils,
                                   std::span<const solid> solids, point2 origin);

/// A warning for each top that lacks heights over more than rounding of the site's area.
[[nodiscard]] EARTHWORK_INLINE std::vector<warning> unsurveyed_tops(const strata& soils,
                                                                    std::span<const double> areas,
                                                                    double site_area);

}  // namespace earthwork::detail
