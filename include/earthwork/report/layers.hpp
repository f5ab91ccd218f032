#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/io/layer.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <vector>

namespace earthwork {

/// A cartogram for GIS and CAD, as `write_layers` takes it: `cells` (squares, with the fields of
/// `cell_table`), `nodes` (points, with their three heights) and `zero_line`.
/// @throws invalid_input for cells that do not fill their layout.
[[nodiscard]] EARTHWORK_INLINE std::vector<map_layer> cartogram_layers(const cartogram& cells);

/// The same and `routes`: every route as a line from cut to fill, with the fields of `route_table`.
[[nodiscard]] EARTHWORK_INLINE std::vector<map_layer> cartogram_layers(const cartogram& cells,
                                                                       const haul_plan& plan);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/layers.ipp>
#endif
