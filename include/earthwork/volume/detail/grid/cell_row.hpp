#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/volume/detail/grid/grid_pair.hpp>

#include <array>

namespace earthwork::detail {

/// Reads single cells from one row of a surface, which must outlive it.
class cell_row {
public:
    cell_row(const node_heights& heights, std::size_t row)
        : heights_(&heights),
          row_(row),
          rules_(heights.cell_diagonals(row)),
          bias_(diagonal_bias(heights.diagonals())) {
        if (const grid_view* const nodes = heights.nodes()) {
            floats_ = {nodes->row_data<float>(row), nodes->row_data<float>(row + 1)};
            doubles_ = {nodes->row_data<double>(row), nodes->row_data<double>(row + 1)};
            stride_ = nodes->options().column_stride;
        }
    }

    /// Anticlockwise from the south-west, as they are stored: a missing one may be the mark.
    [[nodiscard]] EARTHWORK_HOT std::array<double, 4> corners(std::size_t column) const {
        if (floats_[0] != nullptr) {
            return corners_in(floats_, column);
        }
        if (doubles_[0] != nullptr) {
            return corners_in(doubles_, column);
        }
        const double west = heights_->column_part(column);
        const double east = heights_->column_part(column + 1);
        const double south = heights_->row_part(row_);
        const double north = heights_->row_part(row_ + 1);
        return {west + south, east + south, east + north, west + north};
    }

    /// The cell's `diagonal_bias`.
    [[nodiscard]] double bias(std::size_t column) const {
        return rules_ != nullptr ? diagonal_bias(rules_[column]) : bias_;
    }

private:
    template <class Height>
    [[nodiscard]] std::array<double, 4> corners_in(const std::array<const Height*, 2>& rows,
                                                   std::size_t column) const {
        const std::size_t west = column * stride_;
        const std::size_t east = west + stride_;
        return {rows[0][west], rows[0][east], rows[1][east], rows[1][west]};
    }

    const node_heights* heights_;
    std::size_t row_;
    const diagonal* rules_;
    double bias_;
    std::array<const float*, 2> floats_{};
    std::array<const double*, 2> doubles_{};
    std::size_t stride_ = 1;
};

}  // namespace earthwork::detail
