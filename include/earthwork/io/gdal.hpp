#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/layer.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/terrain/grid.hpp>

#include <filesystem>
#include <vector>

namespace earthwork {

/// Writes a grid as a compressed GeoTIFF of doubles, with a pixel centred on each node and NaN for
/// missing heights. Needs `earthwork::gdal`.
/// @throws invalid_input for uneven spacing; file_error; cancelled
EARTHWORK_INLINE void write_geotiff(const std::filesystem::path& path, const grid_view& nodes,
                                    const write_options& options = {});

/// Writes layers as a GeoPackage (`.gpkg`) or a DXF drawing (`.dxf`). DXF has no fields and no CRS:
/// it gets each feature's label as text, its polygons as closed lines, and a `.prj` file beside it,
/// unless another's has that name. Needs `earthwork::gdal`.
/// @throws invalid_input for a feature without one value for each field or with heights that do not
/// fit it, or a colour out of range; file_error; cancelled
EARTHWORK_INLINE void write_layers(const std::filesystem::path& path,
                                   const std::vector<map_layer>& layers,
                                   const write_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/gdal.ipp>
#endif
