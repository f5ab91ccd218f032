#include <earthwork/terrain/cross_sections.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/make_profile.hpp>
#include <earthwork/terrain/make_tin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

namespace make_profile_test {

using support::mentions;
using support::message_of;
using support::within;

/// A ridge of height 5 along x = 10, over a square of side 20.
ew::tin roof() {
    return ew::triangulate(
        {{0, 0, 0}, {10, 0, 5}, {20, 0, 0}, {0, 20, 0}, {10, 20, 5}, {20, 20, 0}});
}

std::string shown(const ew::profile& line) {
    std::string all;
    for (const auto [station, height] : line) {
        all += std::isnan(height) ? ew::detail::text(station, ":gap ")
                                  : ew::detail::text(station, ':', height, ' ');
    }
    return all;
}

/// Between each two points the profile is the surface, and in each gap there is none.
void check_against_heights(const ew::surface& ground, ew::point2 from, ew::point2 to) {
    const ew::profile line = ew::make_profile(ground, {from, to});
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    CHECK(line.front().station == 0);
    CHECK(line.back().station == length);
    for (std::size_t i = 1; i < line.size(); ++i) {
        CHECK(line[i].station > line[i - 1].station);
        for (const double share : {0.1, 0.5, 0.9}) {
            const double station = std::lerp(line[i - 1].station, line[i].station, share);
            const double height = line[i - 1].height * (1 - share) + line[i].height * share;
            CHECK(ew::height_at(ground, from + (station / length) * (to - from)).value_or(-1) ==
                  within(std::isnan(height) ? -1 : height, 1e-6));
        }
    }
}

TEST_CASE("a profile has a point at each break and bend, and marks where it is off the ground") {
    CHECK(shown(ew::make_profile(roof(), {{-4, 10}, {18, 10}, {18, 10}, {18, 30}})) ==
          "0:gap 4:0 9:2.5 14:5 19:2.5 22:1 28:1 32:1 42:gap ");
    CHECK(shown(ew::make_profile(roof(), {{30, 0}, {30, 5}})) == "0:gap 5:gap ");
    CHECK(shown(ew::make_profile(ew::plane{.slope_y = 0.5}, {{0, 0}, {3, 4}})) == "0:0 5:2 ");
}

TEST_CASE("a profile along edges and along the rim has each vertex once") {
    CHECK(shown(ew::make_profile(roof(), {{0, 0}, {10, 0}, {10, 20}, {20, 20}})) ==
          "0:0 10:5 30:5 40:0 ");
    const ew::grid_layout layout{.columns = 9, .rows = 6, .origin = {1e7, 5e6}, .rotation = 21};
    const ew::grid ground = support::grid_over(layout, support::hill_height);
    for (const std::size_t row : {0U, 2U, 5U}) {
        const ew::profile line =
            ew::make_profile(ground, {layout.node(0, row), layout.node(8, row)});
        REQUIRE(line.size() == 9);
        for (std::size_t column = 0; column < 9; ++column) {
            CHECK(line[column].height == ground.height(column, row));
        }
    }
}

TEST_CASE("a wall is two points at one station") {
    const ew::tin stepped =
        ew::make_tin({{0, 0, 1}, {2, -2, 1}, {2, 2, 1}, {2, -2, 3}, {2, 2, 3}, {4, 0, 3}},
                     {{0, 1, 2}, {3, 4, 5}});
    CHECK(shown(ew::make_profile(stepped, {{0, 0}, {4, 0}})) == "0:1 2:1 2:3 4:3 ");
}

TEST_CASE("profiles agree with the heights of TINs with holes and grids with voids") {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        support::dice roll(seed);
        const ew::point2 origin = seed % 2 == 0 ? ew::point2{} : ew::point2{1e7, 5e6};
        const auto at = [&](double x, double y) { return origin + ew::point2{x, y}; };
        const ew::polygon site{{at(0, 0), at(100, 0), at(100, 100), at(0, 100)},
                               {{at(30, 30), at(70, 35), at(50, 70)}}};
        const std::vector points = support::hill_survey(roll, 200, origin);
        const ew::tin mesh = ew::triangulate(points, {.boundary = site});
        const ew::grid nodes = support::grid_over(
            {.columns = 21, .rows = 15, .spacing = {5, 7}, .origin = origin, .rotation = 10},
            [&](ew::point2 p) { return roll.below(25) == 0 ? HUGE_VAL : support::hill_height(p); });
        for (const ew::surface& ground : {ew::surface(mesh), ew::surface(nodes)}) {
            check_against_heights(ground, at(-20, roll.uniform(0, 99)),
                                  at(120, roll.uniform(0, 99)));
            check_against_heights(ground, at(roll.uniform(0, 99), 90), at(roll.uniform(0, 99), 5));
            check_against_heights(ground, ew::to_point2(points[7]), ew::to_point2(points[8]));
        }
    }
}

TEST_CASE("cross-sections stand square to the line, with offsets positive to the right") {
    const auto sections = ew::make_cross_sections(
        roof(), {{8, 0}, {8, 12}}, {.interval = 5, .stations = {5, 7}, .left = 10, .right = 4});
    REQUIRE(sections.size() == 5);
    CHECK(sections[2].station == 7);
    CHECK(sections[4].centre == ew::point2{8, 12});
    CHECK(sections[0].azimuth == 0);
    CHECK(shown(sections[0].ground) == "-10:gap -8:0 2:5 4:4 ");
}

TEST_CASE("a cross-section at a bend halves the angle") {
    const auto sections = ew::make_cross_sections(ew::plane{.slope_x = 1}, {{0, 0}, {0, 9}, {9, 9}},
                                                  {.right = std::sqrt(8.0)});
    REQUIRE(sections.size() == 3);
    CHECK(sections[1].azimuth == within(45, 1e-12));
    CHECK(sections[1].ground.back().height == within(2, 1e-12));
}

TEST_CASE("lines and sections without length are refused") {
    const auto refusal = [](const ew::polyline& line, const ew::cross_section_options& options) {
        return message_of([&] { return ew::make_cross_sections(roof(), line, options); });
    };
    CHECK(refusal({{1, 1}, {1, 1}}, {.left = 1}) == mentions{"two distinct points"});
    CHECK(refusal({{1, 1}, {1, HUGE_VAL}}, {.left = 1}) == mentions{"point 1"});
    CHECK(refusal({{1, 1}, {1, 5}}, {}) == mentions{"width"});
    CHECK(refusal({{1, 1}, {1, 5}}, {.interval = 0, .left = 1}) == mentions{"interval"});
    CHECK(refusal({{1, 1}, {1, 5}}, {.stations = {6}, .left = 1}) == mentions{"station 6 is off"});
}

}  // namespace make_profile_test
