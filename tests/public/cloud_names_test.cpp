#include <earthwork/io/read_options.hpp>
#include <earthwork/terrain/thin.hpp>

#include "support/check.hpp"

namespace cloud_names_test {

TEST_CASE("the names of clouds, thinning and polar shots are kept") {
    const ew::read_options how{
        .classes = {2, 9}, .likely_classes = {2}, .tolerance = 0.05, .angles = ew::angle_unit::gon};
    const std::vector<ew::point3> points{{0, 0, 0}, {9, 0, 0}, {0, 9, 0}, {1, 1, 0.01}};
    CHECK(ew::thin_points(points, *how.tolerance).faces().size() == 1);
    CHECK(ew::thin_points(points, 0.001, ew::triangulation_options{}).faces().size() == 3);
    const ew::grid flat(std::vector<float>(9, 1.0F), {3, 3});
    CHECK(ew::thin_grid(flat, 0.05, ew::execution{}).faces().size() == 2);
}

}  // namespace cloud_names_test
