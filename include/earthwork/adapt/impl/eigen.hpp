#pragma once

#include <earthwork/adapt/eigen.hpp>

#include <span>
#include <utility>
#include <vector>

namespace earthwork {

template <detail::eigen_heights Matrix>
grid_view view_as_grid(Matrix&& heights, grid_layout layout, grid_options options) {
    const auto columns = static_cast<std::size_t>(heights.cols());
    const auto rows = static_cast<std::size_t>(heights.rows());
    if ((layout.columns != 0 && layout.columns != columns) ||
        (layout.rows != 0 && layout.rows != rows)) {
        throw invalid_input(detail::text("the layout has ", layout.columns, " columns and ",
                                         layout.rows, " rows, but the matrix has ", columns,
                                         " and ", rows));
    }
    layout.columns = columns;
    layout.rows = rows;
    detail::check(layout);
    if (heights.colStride() < 1 || heights.rowStride() < 1) {
        throw invalid_input("a matrix can be viewed as a grid only if its strides are 1 or more");
    }
    options.column_stride = static_cast<std::size_t>(heights.colStride());
    options.row_stride = static_cast<std::size_t>(heights.rowStride());
    const std::size_t reach =
        1 + (columns - 1) * options.column_stride + (rows - 1) * options.row_stride;
    return {std::span(std::as_const(heights).data(), reach), std::move(layout), options};
}

template <class Derived>
std::vector<point3> rows_as_points(const Eigen::DenseBase<Derived>& matrix) {
    if (matrix.cols() != 3) {
        throw invalid_input(detail::text("a matrix of points needs three columns, x, y and z, not ",
                                         matrix.cols()));
    }
    const auto& values = matrix.eval();
    std::vector<point3> points;
    points.reserve(static_cast<std::size_t>(values.rows()));
    for (Eigen::Index row = 0; row < values.rows(); ++row) {
        points.push_back({static_cast<double>(values(row, 0)), static_cast<double>(values(row, 1)),
                          static_cast<double>(values(row, 2))});
    }
    return points;
}

}  // namespace earthwork
