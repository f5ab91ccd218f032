#include <earthwork/report/profile_tables.hpp>

#include "support/check.hpp"

namespace profile_tables_test {

TEST_CASE("the station table has the design less the ground at each station") {
    const ew::grade_line line{{{0, 10}, {100, 12}}};
    CHECK(ew::to_csv(ew::station_table({{0, 10}, {50, 13}, {100, 11}}, line)) ==
          "station,ground,design,working_height\r\n0,10,10,0\r\n50,13,11,-2\r\n100,11,12,1\r\n");
}

TEST_CASE("the mass curve's table lists its ordinates") {
    ew::mass_curve mass;
    mass.points = {{0, 0}, {50, 25}};
    CHECK(ew::to_csv(ew::mass_curve_table(mass)) ==
          "station,running_cut_less_fill\r\n0,0\r\n50,25\r\n");
}

}  // namespace profile_tables_test
