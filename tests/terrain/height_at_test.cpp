#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

namespace height_at_test {

using support::within;

TEST_CASE("a TIN has its points' heights, their mean in the middle of a face, and none outside") {
    support::dice roll(1);
    const std::vector points = support::hill_survey(roll, 200, {1e7, 5e6});
    const ew::tin mesh = ew::triangulate(points);
    for (const ew::point3& p : points) {
        CHECK(ew::height_at(mesh, p) == p.z);
    }
    for (const ew::face& f : mesh.faces()) {
        const auto mean = [&](double ew::point3::*axis) {
            return (points[f[0]].*axis + points[f[1]].*axis + points[f[2]].*axis) / 3;
        };
        CHECK(*ew::height_at(mesh, {mean(&ew::point3::x), mean(&ew::point3::y)}) ==
              within(mean(&ew::point3::z), 1e-6));
    }
    CHECK(ew::height_at(mesh, {1e7, 5e6 + 30}));
    CHECK_FALSE(ew::height_at(mesh, {std::nextafter(1e7, 0), 5e6 + 30}));
}

TEST_CASE("the height in a cell follows its diagonal") {
    const std::vector<double> heights{0, 0, 0, 4};
    const auto at = [&](ew::diagonal rule, ew::point2 place) {
        return ew::height_at(ew::grid_view(heights, {.columns = 2, .rows = 2}, {.diagonals = rule}),
                             place);
    };
    CHECK(at(ew::diagonal::rising, {0.75, 0.5}) == 2);
    CHECK(at(ew::diagonal::rising, {0.25, 0.5}) == 1);
    CHECK(at(ew::diagonal::falling, {0.75, 0.5}) == 1);
    CHECK(at(ew::diagonal::along_contours, {0.25, 0.5}) == 0);
}

TEST_CASE("a turned grid has heights on its rim and on the edge of a void, and none within") {
    const ew::grid_layout layout{
        .columns = 7, .rows = 7, .spacing = {0.3, 0.7}, .origin = {1e7, 5e6}, .rotation = 33};
    std::vector<double> heights;
    for (const ew::point3& node : support::nodes_of(layout, support::hill_height)) {
        heights.push_back(heights.size() == 24 ? std::nan("") : node.z);
    }
    const ew::grid_view ground(heights, layout);
    for (std::size_t i = 0; i < heights.size(); ++i) {
        CHECK(ew::height_at(ground, layout.node(i % 7, i / 7)).value_or(-1) ==
              within(i == 24 ? -1 : heights[i], 1e-12));
    }
    CHECK_FALSE(ew::height_at(ground, 0.5 * (layout.node(2, 2) + layout.node(3, 3))));
    CHECK_FALSE(ew::height_at(ground, layout.node(7, 3)));
    CHECK_FALSE(ew::height_at(ground, {1.7e308, 1.7e308}));
}

TEST_CASE("a plane has a height at every finite place") {
    CHECK(ew::height_at(ew::plane{.z0 = 1, .slope_x = 0.5}, {1e6, 0}) == 500'001);
    CHECK(support::message_of([] {
              return ew::height_at(ew::level{1}, {0, HUGE_VAL});
          }) == support::mentions{"not a finite place"});
}

}  // namespace height_at_test
