#include <earthwork/volume/side_slope.hpp>

#include "support/check.hpp"

#include <limits>

namespace side_slope_test {

using support::mentions;
using support::message_of;
using support::relative;

TEST_CASE("the stake-out table is Mulin's table 8") {
    const auto table = ew::stake_out({{0, -2.45, 0.25}, {50, -0.8, 0.25}}, {.cut = 1, .fill = 0.5});
    REQUIRE(table.rows.size() == 2);
    CHECK(table.cut == relative(95.58333333));
    CHECK(table.cut == relative(95.17, 0.005));
    CHECK(table.fill == 0);
    CHECK(table.rows[0].section.stake_out == relative(3.367202928));
    CHECK(table.rows[1].section.stake_out == relative(1.099494833));
    CHECK(table.rows[0].section.slope_length == relative(4.619764304));
    CHECK(table.rows[1].section.slope_length == relative(1.508494467));
    CHECK(table.face_area == relative(153.2064693));
}

TEST_CASE("ground that rises outwards shortens a fill slope and lengthens a cut slope") {
    CHECK(ew::side_slope_section({0, 2.1, 0.2}, {0.8, 0.8}).area == relative(2.205));
    CHECK(ew::side_slope_section({0, -2.1, 0.2}, {0.8, 0.8}).offset == relative(3.5));
}

TEST_CASE("an edge that passes from cut to fill gets a row at the zero point") {
    const auto table = ew::stake_out({{0, -1}, {40, 3}}, {.cut = 1, .fill = 0.5});
    REQUIRE(table.rows.size() == 3);
    CHECK(table.rows[1].at.station == relative(10));
    CHECK(table.cut == relative(0.5 * 10 / 3));
    CHECK(table.fill == relative(9.0 * 30 / 3));
}

TEST_CASE("a wall has a face and no volume") {
    const auto wall = ew::side_slope_section({0, 2}, {1, std::numeric_limits<double>::infinity()});
    CHECK(wall.area == 0);
    CHECK(wall.slope_length == 2);
}

TEST_CASE("a slope that never meets the ground is refused with its station") {
    CHECK(message_of([] {
              return ew::stake_out({{0, 1, 0}, {20, 1, -0.5}}, {1, 0.5});
          }) == mentions{"fill slope of 0.5 at station 20 never meets"});
    CHECK(message_of([] {
              return ew::stake_out({{5, 1}, {5, 1}}, {1, 1});
          }) == mentions{"number 1"});
    CHECK(message_of([] { return ew::side_slope_section({0, 1}, {}); }) == mentions{"above zero"});
}

}  // namespace side_slope_test
