#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/method_options.hpp>
#include <earthwork/volume/volumes.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace earthwork {

/// One cell by every method.
struct method_sheet_row {
    std::size_t column = 0;  ///< From the west, from 0.
    std::size_t row = 0;     ///< From the south, from 0.
    point2 centre{};
    volumes exact{};
    std::vector<volumes> found{};  ///< In the order of the sheet's methods.
};

/// The sheet of each cell by each method (Mulin 1974, tables 12 to 14).
struct method_sheet {
    std::vector<std::string> methods{};
    std::vector<method_sheet_row> rows{};  ///< Row by row from the south-west.
};

/// The whole cells of `compare_methods`, one by one. `pixels` has a quarter of each corner's pixel.
/// It takes some 400 bytes a cell.
/// @throws invalid_input as `compare_methods` does.
[[nodiscard]] EARTHWORK_INLINE method_sheet compare_cells(const surface& ground,
                                                          const surface& design,
                                                          const method_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/compare_cells.ipp>
#endif
