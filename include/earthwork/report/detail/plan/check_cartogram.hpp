#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/terrain/grid_layout.hpp>
#include <earthwork/volume/cartogram.hpp>

namespace earthwork::detail {

/// @throws invalid_input unless the cells and nodes fill an evenly spaced layout.
inline void check_cartogram(const cartogram& cells) {
    check(cells.layout);
    if (cells.cells.size() != cells.columns() * cells.rows() ||
        cells.nodes.size() != cells.layout.columns * cells.layout.rows ||
        !cells.layout.column_offsets.empty() || !cells.layout.row_offsets.empty()) {
        throw invalid_input("the cartogram's cells and nodes do not fill an even layout");
    }
}

}  // namespace earthwork::detail
