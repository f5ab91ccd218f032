#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/grid.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>

namespace earthwork {

/// Where and how finely `working_height_grid` samples.
struct working_height_options {
    /// The spacing of the nodes. Without one, the nodes are those of the ground or else the design,
    /// if it is a grid of upright squares, with up to 100 million on the site; otherwise 500 to
    /// 1,000 lie along the site.
    std::optional<double> cell{};
    std::optional<region> boundary{};
    execution run{};
};

/// The cut and fill map as a raster for `write_geotiff` or `write_esri_grid`: design less ground at
/// each node, so cut is below zero. Nodes off the site are NaN.
/// @throws invalid_input for a cell that is not above zero, or inputs that lie apart.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE grid working_height_grid(const surface& ground,
                                                        const surface& design,
                                                        const working_height_options& options = {});

}  // namespace earthwork

#include <earthwork/report/impl/working_height_grid.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/working_height_grid.ipp>
#endif
