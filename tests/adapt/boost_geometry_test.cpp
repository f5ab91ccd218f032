#include <earthwork/adapt/boost_geometry.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/check.hpp"

#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/multi_polygon.hpp>
#include <boost/geometry/geometries/point_xy.hpp>
#include <boost/geometry/geometries/polygon.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/register/ring.hpp>

#include <deque>

namespace boost_geometry_test {

struct peg {
    double east, north;
};

struct plain {
    double x, y;
};

struct fence : std::deque<peg> {};

}  // namespace boost_geometry_test

BOOST_GEOMETRY_REGISTER_POINT_2D(boost_geometry_test::peg, double, cs::cartesian, east, north)
BOOST_GEOMETRY_REGISTER_POINT_2D(boost_geometry_test::plain, double, cs::cartesian, x, y)
BOOST_GEOMETRY_REGISTER_RING(boost_geometry_test::fence)

namespace boost_geometry_test {

namespace bg = boost::geometry;
using xy = bg::model::d2::point_xy<double>;
using xyz = bg::model::point<float, 3, bg::cs::cartesian>;
using lon_lat = bg::model::point<double, 2, bg::cs::geographic<bg::degree>>;

static_assert(ew::point_2d<xy> && !ew::point_3d<xy> && ew::point_3d<xyz>);
static_assert(ew::point_2d<peg> && ew::point_2d<plain>);
static_assert(!ew::point_2d<lon_lat> && !ew::adapted_region<bg::model::polygon<lon_lat>>);
static_assert(!ew::point_2d<int> && !ew::adapted_region<xy>);

TEST_CASE("Boost.Geometry points triangulate inside a Boost.Geometry box") {
    const std::vector<xyz> points{{0, 0, 1}, {8, 0, 2}, {0, 8, 3}};
    const ew::tin mesh = ew::triangulate(points, {.boundary = bg::model::box<xy>({1, 1}, {3, 4})});
    CHECK(mesh.vertices()[2] == ew::point3{0, 8, 3});
    CHECK(mesh.area() == support::relative(6));
}

TEST_CASE("rings, polygons and multipolygons of any winding and closure are regions") {
    const bg::model::polygon<xy> closed{{{0, 0}, {0, 9}, {9, 9}, {9, 0}, {0, 0}},
                                        {{1, 1}, {3, 1}, {3, 3}, {1, 3}, {1, 1}}};
    CHECK(ew::region(closed).area() == 77);
    CHECK(ew::region(closed.outer()).area() == 81);

    using open = bg::model::polygon<peg, false, false>;
    const bg::model::multi_polygon<open> two{open{{{0, 0}, {4, 0}, {0, 3}}},
                                             open{{{5, 5}, {7, 5}, {5, 7}}}};
    CHECK(ew::region(two).area() == 8);
    CHECK(ew::region(fence{{{0, 0}, {4, 0}, {0, 3}}}).area() == 6);
    CHECK(support::message_of([] {
              return ew::region(fence{{{0, 0}, {4, 4}, {4, 0}, {0, 4}}});
          }) == support::mentions{"crosses itself at (2, 2)"});
}

}  // namespace boost_geometry_test
