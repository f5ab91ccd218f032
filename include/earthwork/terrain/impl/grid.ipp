#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/terrain/grid.hpp>

#include <algorithm>
#include <limits>
#include <vector>

namespace earthwork {

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void grid_view::prepare(std::size_t size) {
    detail::check(layout_);
    if (floats_ != nullptr && options_.no_data) {
        // Printed with few digits, the lowest float can read as a double beyond it.
        constexpr double limit = (std::numeric_limits<float>::max)();
        options_.no_data = static_cast<float>(std::clamp(*options_.no_data, -limit, limit));
    }
    if (options_.column_stride == 0) {
        throw invalid_input("the grid's column stride must be 1 or more");
    }
    if (options_.row_stride == 0) {
        options_.row_stride = layout_.columns * options_.column_stride;
    }
    const auto reach = [](std::size_t nodes, std::size_t stride) {
        return static_cast<double>(nodes - 1) * static_cast<double>(stride);
    };
    const double needed = 1 + reach(layout_.columns, options_.column_stride) +
                          reach(layout_.rows, options_.row_stride);
    if (needed > static_cast<double>(size)) {
        throw invalid_input(detail::text("a grid of ", layout_.columns, " by ", layout_.rows,
                                         " nodes needs ", needed, " heights, but has ", size));
    }
    const std::size_t cells = (layout_.columns - 1) * (layout_.rows - 1);
    if (!options_.cell_diagonals.empty() && options_.cell_diagonals.size() != cells) {
        throw invalid_input(detail::text("the grid has ", cells, " cells but ",
                                         options_.cell_diagonals.size(), " diagonals"));
    }
}

EARTHWORK_INLINE grid_view grid_view::copied() const {
    const std::size_t reach = 1 + (layout_.columns - 1) * options_.column_stride +
                              (layout_.rows - 1) * options_.row_stride;
    return floats_ != nullptr
               ? owning(std::vector<float>(floats_, floats_ + reach), layout_, options_)
               : owning(std::vector<double>(doubles_, doubles_ + reach), layout_, options_);
}

}  // namespace earthwork
