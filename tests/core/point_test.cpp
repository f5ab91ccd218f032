#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/core/point.hpp>

#include "support/check.hpp"

namespace point_test {

struct plain {
    float x, y, z;
};

struct shot {
    double northing, easting, elevation;
};

}  // namespace point_test

template <>
struct earthwork::point_traits<point_test::shot> {
    static double x(const point_test::shot& s) { return s.easting; }
    static double y(const point_test::shot& s) { return s.northing; }
    static double z(const point_test::shot& s) { return s.elevation; }
};

namespace point_test {

static_assert(ew::point_3d<plain> && ew::point_3d<shot>);
static_assert(ew::point_2d<ew::point2> && !ew::point_3d<ew::point2>);
static_assert(!ew::point_2d<double> && !ew::point_2d<std::string>);

TEST_CASE("a point is read by its members, or by its trait") {
    CHECK(ew::to_point3(plain{1, 2, 3}) == ew::point3{1, 2, 3});
    CHECK(ew::to_point3(shot{1, 2, 3}) == ew::point3{2, 1, 3});
}

TEST_CASE("azimuths run clockwise from north, and are exact at right angles") {
    CHECK(ew::detail::direction_of(90) == ew::point2{1, 0});
    CHECK(ew::detail::direction_of(-180) == ew::point2{0, -1});
    for (const double azimuth : {0.0, 44.0, 135.0, 200.0, 359.0}) {
        CHECK(ew::detail::azimuth_of(ew::detail::direction_of(azimuth - 720)) ==
              support::within(azimuth, 1e-12));
    }
}

}  // namespace point_test
