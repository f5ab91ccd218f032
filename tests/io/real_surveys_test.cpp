#include <earthwork/volume/cut_fill.hpp>

#include "support/files.hpp"

namespace real_surveys_test {

using support::within;

/// The figures were computed with SciPy and exact prisms, and are given to four decimals.
void check(const std::string& name, const ew::read_options& options, double level,
           const ew::volumes& expected, double tolerance = 5e-5) {
    const auto file = support::real_data(name);
    CAPTURE(name);
    const ew::volumes total =
        ew::cut_fill(ew::read_surface(file, options).surface, ew::level{level});
    CHECK(total.cut == within(expected.cut, tolerance));
    CHECK(total.fill == within(expected.fill, tolerance));
    CHECK(total.area == within(expected.area, 5e-5));
}

TEST_CASE("the reference point files give their known volumes against a level" *
          support::real_surveys{}) {
    check("points/independence_park_pnezd_ft.asc", {}, 680,
          {2249373.7835, 3168580.4345, 754633.0562});
    check("points/stream_2004_pnezd_header_ft.csv", {}, 323,
          {16925.4238, 2142977.5455, 440736.4961});
    check("points/hungary_penz_bom.csv", {.columns = "penz", .leave_out = {"base_1"}}, 117,
          {63960.2115, 2452.3606, 47700.3054});
    // Each square of a lattice has two Delaunay triangulations, so this one is known to a unit.
    check("points/germany_1m_lattice_xyz.txt", {}, 366, {298, 225, 1994}, 1);
}

TEST_CASE("the reference Esri grids give their known volumes against a level" *
          support::real_surveys{}) {
    check("grids/volcano_maungawhau.asc", {.diagonals = ew::diagonal::rising}, 130,
          {5899203.9736, 5426153.9736, 516000});
    check("grids/volcano_maungawhau.asc", {.diagonals = ew::diagonal::falling}, 130,
          {5899002.3846, 5426052.3846, 516000});
    check("grids/west_bijou_gully.asc", {.diagonals = ew::diagonal::rising}, 1705,
          {66863.8786, 36872.2303, 8676});
}

}  // namespace real_surveys_test
