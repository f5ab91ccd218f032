#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/tin_checks.hpp"

namespace trim_test {

using support::mentions;
using support::message_of;
using support::within;

ew::polyline star(support::dice& roll, ew::point2 centre, double least, double most) {
    ew::polyline ring;
    for (int i = 0; i < 9; ++i) {
        ring.push_back(centre + roll.uniform(least, most) * ew::detail::direction_of(40 * i));
    }
    return ring;
}

/// The cut TIN holds what the whole one holds inside the boundary.
void check_cut(const std::vector<ew::point3>& points, ew::triangulation_options options,
               const ew::region& boundary) {
    const ew::volumes whole =
        ew::cut_fill(ew::triangulate(points, options), ew::level{50}, {.boundary = boundary});
    options.boundary = boundary;
    const ew::tin mesh = ew::triangulate(points, options);
    const ew::volumes cut = ew::cut_fill(mesh, ew::level{50});
    CHECK(support::fault_of(mesh, support::any_edge) == "");
    CHECK(cut.area == within(whole.area, 1e-5));
    CHECK(cut.cut == within(whole.cut, 1e-5));
    CHECK(cut.fill == within(whole.fill, 1e-5));
}

TEST_CASE("a boundary with a hole changes no height, also where it leaves the points") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        support::dice roll(seed);
        const ew::point2 origin = seed % 2 == 0 ? ew::point2{} : ew::point2{1e7, 5e6};
        const ew::point2 centre = origin + ew::point2{50, 50};
        const ew::polygon site{star(roll, centre, 25, 90), {star(roll, centre, 5, 20)}};
        const std::vector points = support::hill_survey(roll, 150, origin);
        check_cut(points, {}, site);
        check_cut(points, {.breaklines = {{points[5], points[6], points[7], points[8]}}}, site);
        check_cut(points, {.longest_edge = 25}, site);
    }
}

TEST_CASE("a boundary may run along the edges and the rim of a turned lattice, or across them") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        support::dice roll(seed);
        const ew::grid_layout layout{.columns = 11,
                                     .rows = 11,
                                     .spacing = {7, 7},
                                     .origin = seed % 2 == 0 ? ew::point2{} : ew::point2{1e7, 5e6},
                                     .rotation = seed < 2 ? 0 : roll.uniform(0, 90)};
        const std::vector points = support::nodes_of(layout, support::hill_height);
        check_cut(points, {},
                  {layout.node(0, 0), layout.node(10, 0), layout.node(10, 10), layout.node(4, 4),
                   layout.node(0, 7)});
        check_cut(points, {}, star(roll, layout.node(5, 5), 20, 70));
        check_cut(points, {},
                  {0.5 * (layout.node(0, 0) + layout.node(3, 0)), layout.node(14, 0),
                   0.5 * (layout.node(0, 2) + layout.node(0, 9))});
    }
}

TEST_CASE("polygons that touch, and an island in a hole, are all kept") {
    support::dice roll(1);
    const auto square = [](double low, double high) {
        return ew::polyline{{low, low}, {high, low}, {high, high}, {low, high}};
    };
    const ew::region site(std::vector<ew::polygon>{{square(10, 60), {square(20, 50)}},
                                                   {square(30, 40)},
                                                   {{{60, 20}, {80, 20}, {80, 30}, {60, 30}}}});
    const ew::tin mesh = ew::triangulate(support::hill_survey(roll, 60), {.boundary = site});
    CHECK(mesh.area() == support::relative(2500 - 900 + 100 + 200));
    CHECK(mesh.warnings().empty());
    CHECK_FALSE(ew::height_at(mesh, {25, 25}));
}

TEST_CASE("a boundary beyond the points is reported, and one clear of them refused") {
    support::dice roll(2);
    const std::vector points = support::hill_survey(roll, 20);
    const ew::tin mesh = ew::triangulate(points, {.boundary = ew::box{{-10, -10}, {110, 110}}});
    CHECK(mesh.area() == support::relative(1e4));
    CHECK(mesh.vertices().size() == points.size());
    REQUIRE(mesh.warnings().size() == 1);
    CHECK(mesh.warnings()[0].message == mentions{"do not reach 4400 of the area of 14400"});
    CHECK(message_of([&] {
              return ew::triangulate(points, {.boundary = ew::box{{200, 0}, {300, 100}}});
          }) == mentions{"around (250, 50) holds no ground"});
}

TEST_CASE("the longest edge peels a bay and a stray point, but no inner gap or breakline") {
    std::vector points = support::nodes_of({.columns = 11, .rows = 11}, support::hill_height);
    std::erase_if(points, [](const ew::point3& p) {
        return (p.x > 6 && p.y > 6) || (p.x > 1 && p.x < 5 && p.y > 1 && p.y < 5);
    });
    const ew::triangulation_options closed{
        .breaklines = {{support::on_hills({10, 6}), support::on_hills({6, 10})}},
        .longest_edge = 1.2};
    CHECK(ew::triangulate(points, closed).area() == 100 - 8);

    points.push_back({500, 3, 0});
    const ew::tin mesh = ew::triangulate(points, {.longest_edge = 1.2});
    CHECK(mesh.area() == 100 - 16);
    CHECK(support::fault_of(mesh) == "");
    REQUIRE(mesh.warnings().size() == 1);
    CHECK(mesh.warnings()[0].where.elements == std::vector{points.size() - 1});
    CHECK(message_of([&] { return ew::triangulate(points, {.longest_edge = 0.5}); }) ==
          mentions{"leaves no triangle"});
}

}  // namespace trim_test
