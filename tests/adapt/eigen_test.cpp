#include <earthwork/adapt/eigen.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

namespace eigen_test {

static_assert(ew::point_3d<Eigen::Vector3d> && ew::point_3d<Eigen::RowVector3f>);
static_assert(ew::point_3d<Eigen::Map<const Eigen::Array3d>>);
static_assert(ew::point_2d<Eigen::Vector2d> && !ew::point_3d<Eigen::Vector2d>);
static_assert(!ew::point_2d<Eigen::VectorXd> && !ew::point_2d<Eigen::Matrix3d>);

template <class Matrix>
concept viewable = requires { ew::view_as_grid(std::declval<Matrix>()); };

static_assert(viewable<const Eigen::MatrixXf&> && viewable<Eigen::Map<const Eigen::MatrixXd>>);
static_assert(!viewable<Eigen::MatrixXd>, "a temporary's heights would dangle");
static_assert(!viewable<Eigen::MatrixXi&>);

TEST_CASE("Eigen vectors and the rows of a matrix are points") {
    const std::vector<Eigen::Vector3d> points{{0, 0, 1}, {4, 0, 5}, {0, 3, 1}};
    CHECK(ew::height_at(ew::triangulate(points), Eigen::Vector2f(1, 1)) == 2);

    Eigen::MatrixXd rows(2, 3);
    rows << 1, 2, 3, 4, 5, 6;
    CHECK(ew::rows_as_points(rows) == std::vector<ew::point3>{{1, 2, 3}, {4, 5, 6}});
    CHECK(support::message_of([&] { return ew::rows_as_points(rows.transpose()); }) ==
          support::mentions{"not 2"});
}

template <class Matrix>
void check_view(const Matrix& heights) {
    const ew::grid_view view = ew::view_as_grid(heights);
    CHECK(view.row_data<typename Matrix::Scalar>(0) == heights.data());
    for (std::size_t row = 0; row < view.layout().rows; ++row) {
        for (std::size_t column = 0; column < view.layout().columns; ++column) {
            CHECK(view.height(column, row) ==
                  heights(static_cast<Eigen::Index>(row), static_cast<Eigen::Index>(column)));
        }
    }
    CHECK(static_cast<Eigen::Index>(view.layout().rows) == heights.rows());
    CHECK(static_cast<Eigen::Index>(view.layout().columns) == heights.cols());
}

TEST_CASE("a matrix in either order, a block and a transpose are viewed in place") {
    Eigen::MatrixXd heights(3, 4);
    heights << 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12;
    check_view(heights);
    check_view(heights.block(1, 1, 2, 3));
    check_view(heights.transpose());
    check_view(Eigen::Array<float, 3, 4, Eigen::RowMajor>(heights.cast<float>()));

    const ew::grid_view image =
        ew::view_as_grid(heights, {.spacing = {2, 2}}, {.order = ew::row_order::north_first});
    CHECK(ew::height_at(image, {6, 0}) == 12);
    CHECK(support::message_of([&] {
              return ew::view_as_grid(heights, {.columns = 3, .rows = 4});
          }) == support::mentions{"the matrix has 4 and 3"});
}

}  // namespace eigen_test
