#include <earthwork/terrain/measure_area.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

namespace measure_area_test {

using support::relative;

TEST_CASE("a pyramid with slopes of 3 in 4 has five quarters of its plan area") {
    const ew::tin mesh = ew::triangulate({{0, 0, 0}, {8, 0, 0}, {8, 8, 0}, {0, 8, 0}, {4, 4, 3}});
    const ew::measured_area whole = ew::measure_area(mesh);
    CHECK(whole.plan == 64);
    CHECK(whole.surface == relative(80));
    CHECK(whole.missing == 0);

    const ew::measured_area part = ew::measure_area(mesh, {.boundary = ew::box{{3, 2}, {10, 6}}});
    CHECK(part.plan == relative(20));
    CHECK(part.surface == relative(25));
    CHECK(part.missing == relative(8));
}

TEST_CASE("a plane, and a turned grid of it, have the plan area over the cosine of the slope") {
    const ew::plane slope{.slope_x = 0.3, .slope_y = -0.4};
    const ew::grid nodes =
        support::grid_over({.columns = 101, .rows = 71, .origin = {1e7, 5e6}, .rotation = 25},
                           [&](ew::point2 p) { return slope.height(p); });
    CHECK(ew::measure_area(nodes).surface == relative(7000 * std::sqrt(1.25)));
    CHECK(ew::measure_area(nodes, {.run = {.threads = 1}}).surface ==
          ew::measure_area(nodes, {.run = {.threads = 3}}).surface);
    CHECK(ew::measure_area(slope, {.boundary = ew::region{{0, 0}, {4, 0}, {1, 5}}}).surface ==
          relative(10 * std::sqrt(1.25)));
}

}  // namespace measure_area_test
