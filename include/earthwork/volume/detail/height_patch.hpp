#pragma once

#include <earthwork/terrain/detail/cell_scan.hpp>
#include <earthwork/terrain/grid.hpp>

#include <cmath>
#include <cstddef>
#include <vector>

namespace earthwork::detail {

/// Rows of adjacent doubles from south to north, in which a missing height is not finite.
struct height_rows {
    const double* start;
    std::size_t stride;

    [[nodiscard]] height_rows from(std::size_t column, std::size_t row) const {
        return {start + (row * stride + column), stride};
    }
};

/// Copies the heights of a window of cells. It keeps its memory from one window to the next.
class height_patch {
public:
    /// From the window's south-west node. They last until the next call.
    [[nodiscard]] height_rows read(const grid_view& nodes, const cell_window& cells) {
        const std::size_t stride = cells.columns() + 1;
        if (const std::size_t size = stride * (cells.rows() + 1); heights_.size() < size) {
            heights_.resize(size);
        }
        if (nodes.row_data<float>(0) != nullptr) {
            copy<float>(nodes, cells);
        } else {
            copy<double>(nodes, cells);
        }
        return {heights_.data(), stride};
    }

private:
    template <class Height>
    void copy(const grid_view& nodes, const cell_window& cells) {
        const std::size_t step = nodes.options().column_stride;
        const double no_data = nodes.options().no_data.value_or(HUGE_VAL);
        double* to = heights_.data();
        for (std::size_t row = cells.south; row <= cells.north; ++row) {
            const auto* from = nodes.row_data<Height>(row);
            for (std::size_t column = cells.west; column <= cells.east; ++column) {
                const auto z = static_cast<double>(from[column * step]);
                *to++ = z == no_data ? no_height : z;
            }
        }
    }

    std::vector<double> heights_;
};

}  // namespace earthwork::detail
