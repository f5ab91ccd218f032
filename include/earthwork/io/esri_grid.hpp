#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/terrain/grid.hpp>

#include <filesystem>
#include <string>

namespace earthwork {

/// A grid as the text of an Esri ASCII grid: each node is the centre of a pixel, and each height
/// has the digits that read back as the same number. Cells that are not square get `dx` and `dy`.
/// @throws invalid_input for a grid that is turned or unevenly spaced.
[[nodiscard]] EARTHWORK_INLINE std::string to_esri_grid(const grid_view& nodes);

/// Writes `to_esri_grid`, and a `.prj` beside it if the CRS is WKT, or there is none but a unit.
/// @throws invalid_input; file_error, as when that `.prj` belongs to another file; cancelled
EARTHWORK_INLINE void write_esri_grid(const std::filesystem::path& path, const grid_view& nodes,
                                      const write_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/esri_grid.ipp>
#endif
