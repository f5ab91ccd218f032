#pragma once

#include <earthwork/adapt/detail/eigen_concepts.hpp>
#include <earthwork/core/point.hpp>
#include <earthwork/terrain/grid.hpp>

#include <Eigen/Core>

#include <vector>

namespace earthwork {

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
                                     grid_options options = {});

/// For a short message when a type is wrong.
template <class Matrix>
    requires(!detail::eigen_heights<Matrix>)
void view_as_grid(Matrix&&, grid_layout = {}, grid_options = {}) = delete;  // Needs a named matrix.

/// The rows of a matrix with three columns, as points.
/// @throws invalid_input if it has another number of columns.
template <class Derived>
[[nodiscard]] std::vector<point3> rows_as_points(const Eigen::DenseBase<Derived>& matrix);

}  // namespace earthwork

#include <earthwork/adapt/impl/eigen.hpp>
