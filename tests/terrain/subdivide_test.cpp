#include <earthwork/terrain/subdivide.hpp>

#include "support/tin_checks.hpp"

namespace subdivide_test {

using support::mentions;
using support::relative;

TEST_CASE("a quadrilateral is halved, then quartered until its edges are short enough") {
    const ew::plane slope{.slope_x = 0.1, .slope_y = 0.2};
    const ew::tin mesh =
        ew::subdivide(ew::interpolator(slope), ew::box{{0, 0}, {160, 120}}, {.longest_edge = 49});
    CHECK(mesh.faces().size() == 2 * 4 * 4 * 4);  // The diagonal of 200 comes down to 25.
    CHECK(mesh.vertices().size() == 81);
    CHECK(support::fault_of(mesh) == "");
    for (const ew::point3& p : mesh.vertices()) {
        CHECK(p.z == slope.height({p.x, p.y}));
    }
}

TEST_CASE("a concave region with a hole keeps its area") {
    const ew::polygon site{{{0, 0}, {90, 7}, {40, 40}, {3, 80}}, {{{10, 10}, {30, 12}, {15, 30}}}};
    const ew::tin mesh = ew::subdivide(ew::interpolator(ew::level{1}), site, {.longest_edge = 9});
    CHECK(mesh.area() == relative(ew::region(site).area()));
    CHECK(support::fault_of(mesh, support::any_edge) == "");
}

TEST_CASE("a subdivision reaches the very rim of the data, and reports what lies beyond") {
    const std::vector<ew::point3> points{
        {1e7 + 0.1, 0.3, 1}, {1e7 + 70.7, 9.1, 2}, {1e7 + 61.3, 50.9, 3}, {1e7 - 3.3, 44.7, 4}};
    const ew::interpolator ground(points);
    const ew::tin whole = ew::subdivide(ground, points, {.longest_edge = 5});
    CHECK(whole.area() == relative(ew::region(points).area()));
    CHECK(whole.warnings().empty());

    const ew::tin part =
        ew::subdivide(ground, ew::box{{1e7, 10}, {1e7 + 99, 40}}, {.longest_edge = 5});
    CHECK(part.warnings().at(0).message == mentions{"of 2048 triangles have a corner without"});
    const auto refusal = [&](double longest) {
        return support::message_of([&] {
            return ew::subdivide(ground, ew::box{{0, 0}, {9, 9}}, {.longest_edge = longest});
        });
    };
    CHECK(refusal(20) == mentions{"2 of 2 triangles"});
    CHECK(refusal(0) == mentions{"above zero"});
    CHECK(refusal(1e-9) == mentions{"100 million"});
}

}  // namespace subdivide_test
