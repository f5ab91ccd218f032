#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/terrain/grid.hpp>

#include <Eigen/Core>

#include <concepts>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

template <class Derived>
std::true_type is_eigen_dense(const Eigen::DenseBase<Derived>*);

/// A matrix or an array, or a map, block or expression of one.
template <class Type>
concept eigen_dense = requires(const Type* pointer) { detail::is_eigen_dense(pointer); };

template <class Type>
concept eigen_point = eigen_dense<Type> && (Type::IsVectorAtCompileTime != 0) &&
                      (Type::SizeAtCompileTime == 2 || Type::SizeAtCompileTime == 3);

/// A matrix whose heights are in memory, and outlive the expression that names it.
template <class Matrix, class Plain = std::remove_cvref_t<Matrix>>
concept eigen_heights = eigen_dense<Plain> && height_type<typename Plain::Scalar> &&
                        ((Plain::Flags & Eigen::DirectAccessBit) != 0) &&
                        (std::is_lvalue_reference_v<Matrix> ||
                         !std::derived_from<Plain, Eigen::PlainObjectBase<Plain>>);

}  // namespace detail

/// Eigen's vectors of fixed size 2 or 3 are points, and so are maps and expressions of them.
template <detail::eigen_point Vector>
struct point_traits<Vector> {
    static auto x(const Vector& p) { return p(0); }
    static auto y(const Vector& p) { return p(1); }
    static auto z(const Vector& p)
        requires(Vector::SizeAtCompileTime == 3)
    {
        return p(2);
    }
};

/// A matrix, map or block of float or double as a grid, without a copy: `heights(r, c)` is row r
/// and column c, with row 0 in the south unless `options.order` says otherwise. The matrix gives
/// the layout its `columns` and `rows`, and the options their strides.
/// @throws invalid_input if the layout states another size, or as `grid_view` does.
template <detail::eigen_heights Matrix>
[[nodiscard]] grid_view view_as_grid(Matrix&& heights, grid_layout layout = {},
                                     grid_options options = {}) {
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

/// The rows of a matrix with three columns, as points.
/// @throws invalid_input if it has another number of columns.
template <class Derived>
[[nodiscard]] std::vector<point3> rows_as_points(const Eigen::DenseBase<Derived>& matrix) {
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
