#include <earthwork/terrain/triangulate.hpp>

#include "support/public.hpp"

namespace ground_names_test {

TEST_CASE("public names: gaps in a survey") {
    std::vector<ew::point3> points;
    for (int i = 0; i < 25; ++i) {
        const int row = i / 5;
        if (i != 12) {
            points.push_back({1.0 * (i % 5), 1.0 * row, 7});
        }
    }
    CHECK(ew::triangulate(points, {.longest_edge = 1.5, .open_gaps = false}).area() == 16);
    CHECK(ew::triangulate(points, {.longest_edge = 1.5, .open_gaps = true}).area() == 14);
}

}  // namespace ground_names_test
