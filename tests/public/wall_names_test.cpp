#include <earthwork/volume/grade_pads.hpp>

#include <doctest/doctest.h>

#include <limits>

namespace wall_names_test {

namespace ew = earthwork;

TEST_CASE("the names of a grading's walls and reach") {
    const double wall = std::numeric_limits<double>::infinity();
    const ew::pad_grading graded =
        ew::grade_pads(ew::level{0}, {{ew::box{{0, 0}, {10, 10}}, ew::level{2}, {wall, wall}},
                                      {ew::box{{50, 0}, {60, 10}}, ew::level{2}, {1, 0.5}}});
    const ew::wall_faces& walls = graded.walls;
    CHECK(walls.around == doctest::Approx(80));
    CHECK(walls.between == 0);
    CHECK(walls.area() == graded.pads[0].walls.area());
    CHECK(walls.height == doctest::Approx(2));
    CHECK(walls.place.x < 11);
    CHECK(graded.pads[0].wall_growth == doctest::Approx(40));
    CHECK(graded.pads[1].reach == doctest::Approx(4).epsilon(0.001));
    CHECK(graded.pads[1].reach_place.x > 45);
}

}  // namespace wall_names_test
