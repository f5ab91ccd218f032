#include <earthwork/haul/mean_haul.hpp>
#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"
#include "support/pads.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace mean_haul_test {

using support::mentions;
using support::message_of;
using support::relative;
using enum ew::mean_haul_method;

/// Cells with the column and row totals of Mulin (1974), ch. V.4, and his centres of gravity.
ew::cartogram printed_site() {
    const std::array cut_by_column{93220, 50810, 7240, 0, 0};
    const std::array fill_by_column{0, 910, 18140, 54250, 77970};
    const std::array cut_by_row{28720.0, 21200.0, 23380.0, 25770.0, 17520.0, 34680.0};
    const std::array fill_by_row{8920.0, 12480.0, 23550.0, 39050.0, 41350.0, 25920.0};
    ew::cartogram cells{.layout = {.columns = 6, .rows = 7, .spacing = {100, 100}}};
    for (std::size_t row = 0; row < 6; ++row) {
        for (std::size_t column = 0; column < 5; ++column) {
            cells.cells.push_back({.cut = cut_by_column[column] * cut_by_row[row] / 151270,
                                   .fill = fill_by_column[column] * fill_by_row[row] / 151270,
                                   .cut_centre = {92, 312},
                                   .fill_centre = {403, 362}});
        }
    }
    return cells;
}

TEST_CASE("the three mean hauls of Mulin's printed totals") {
    ew::cartogram cells = printed_site();
    for (int turn = 0; turn < 2; ++turn) {
        CHECK(ew::mean_haul(cells, static_moments) == relative(314.9936507));
        CHECK(ew::mean_haul(cells, kutinov) == relative(300.2411381));
        CHECK(ew::mean_haul(cells, mulin) == relative(300.5751306));
        std::ranges::reverse(cells.cells);
    }
}

TEST_CASE("Mulin's ground gives his printed mean hauls, and no plan beats the static moments") {
    const auto cells = ew::make_cartogram(support::mulin_site(), ew::level{0}, {.cell = 100});
    const auto plan = ew::plan_haul(cells, {.loosening = cells.total.fill / cells.total.cut});
    const auto found = ew::compare_mean_hauls(cells, plan);
    CHECK(found.static_moments <= found.plan);
    CHECK(found.kutinov == relative(298, 0.005));
    CHECK(found.mulin.value() == relative(300, 0.005));
    CHECK(found.warnings.empty());
}

TEST_CASE("Kutinov's mean haul on small cells is the static moments' on large ones") {
    const auto cells_of = [](double side) {
        return ew::make_cartogram(support::mulin_site(), ew::level{0}, {.cell = side});
    };
    // Kutinov's error is 4% on cells of 100, and falls with the square of the side.
    CHECK(ew::mean_haul(cells_of(10), kutinov) ==
          relative(ew::mean_haul(cells_of(100), static_moments), 5e-4));
}

TEST_CASE("a tilted square hauls two thirds of its side, whichever way it falls") {
    for (const ew::plane& ground : {ew::plane{.slope_x = 0.1}, ew::plane{.slope_y = -0.1}}) {
        const auto cells = ew::make_cartogram(
            ground, ew::level{0}, {.cell = 2, .boundary = ew::box{{-30, -30}, {30, 30}}});
        CHECK(ew::mean_haul(cells, static_moments) == relative(40));
        CHECK(ew::mean_haul(cells, kutinov) == relative(40 - 4.0 / 90));
        CHECK(ew::mean_haul(cells, mulin) == relative(40 - 4.0 / 90));
    }
}

TEST_CASE("zero lines side by side are taken in balanced strips") {
    // Ground of cos(k x) over whole waves hauls 2 / k on average, whichever way the strips run.
    const double k = std::numbers::pi / 30;
    for (const bool east : {true, false}) {
        for (const double waves : {1.0, 2.0}) {
            const auto ridges = [&](ew::point2 p) {
                return std::cos(waves * k * (east ? p.x : p.y));
            };
            const auto cells = ew::make_cartogram(support::ground_grid(ridges, 30, 0.5),
                                                  ew::level{0}, {.cell = 0.5});
            CHECK(ew::mean_haul(cells, kutinov) < 1e-6);
            CHECK(ew::mean_haul(cells, mulin) == relative(2 / (waves * k), 2e-3));
        }
    }
}

TEST_CASE("a closed zero line is taken in four sectors") {
    // Soil on a round site moves along the radii: 8/15 of the radius for a paraboloid. Projected on
    // the axes of its sectors, that is shorter by the mean cosine over 45 degrees each way.
    ew::polyline rim;
    for (int i = 0; i < 180; ++i) {
        rim.push_back(
            {30 * std::cos(i * std::numbers::pi / 90), 30 * std::sin(i * std::numbers::pi / 90)});
    }
    for (const double sign : {1.0, -1.0}) {
        const auto dome = [&](ew::point2 p) {
            return sign * (4.5 - (p.x * p.x + p.y * p.y) / 100);
        };
        const auto cells = ew::make_cartogram(support::ground_grid(dome, 30, 1), ew::level{0},
                                              {.cell = 1, .boundary = rim});
        const double radial = 30 * 8.0 / 15;
        CHECK(ew::mean_haul(cells, mulin) ==
              relative(radial * std::sqrt(8.0) / std::numbers::pi, 0.035));
    }
}

TEST_CASE("a round hill on a square site is taken in sectors too") {
    const auto dome = [](ew::point2 p) { return 6 - (p.x * p.x + p.y * p.y) / 100; };
    for (const double cell : {2.0, 5.0}) {
        const auto hill =
            ew::make_cartogram(support::ground_grid(dome, 30, 1), ew::level{0}, {.cell = cell});
        const double share = ew::mean_haul(hill, mulin) / ew::plan_haul(hill).mean_distance;
        CHECK(share > std::sqrt(0.5));  // What projecting a diagonal leaves.
        CHECK(share < 1);
    }
}

TEST_CASE("Mulin's method refuses a saddle, and a zero line from corner to corner") {
    const auto saddle = [](ew::point2 p) { return p.x * p.y / 100; };
    const auto hill =
        ew::make_cartogram(support::ground_grid(saddle, 30, 5), ew::level{0}, {.cell = 5});
    CHECK(message_of([&] { return ew::mean_haul(hill, mulin); }) == mentions{"% of the soil"});
    const auto found = ew::compare_mean_hauls(hill, ew::plan_haul(hill));
    CHECK(found.static_moments < 1e-9);
    CHECK(found.plan > 15);
    CHECK_FALSE(found.mulin);
    CHECK(found.warnings.at(0).message == mentions{"one zero line"});

    const auto askew = ew::make_cartogram(ew::plane{.slope_x = 0.1, .slope_y = 0.1}, ew::level{0},
                                          {.cell = 5, .boundary = ew::box{{-30, -30}, {30, 30}}});
    CHECK(message_of([&] { return ew::mean_haul(askew, mulin); }) == mentions{"no grid line"});
}

TEST_CASE("a site far from balance gets a warning, and one without fill no haul") {
    const auto low = ew::make_cartogram(support::mulin_site(), ew::level{-0.5}, {.cell = 100});
    CHECK(ew::compare_mean_hauls(low, ew::plan_haul(low)).warnings.at(0).message ==
          mentions{"balanced"});
    const auto pit = ew::make_cartogram(support::mulin_site(), ew::level{-9}, {.cell = 100});
    CHECK(ew::mean_haul(pit, kutinov) == 0);
}

TEST_CASE("a cartogram that is not whole has no mean haul") {
    ew::cartogram cells = printed_site();
    cells.cells[3].cut = -1;
    CHECK(message_of([&] { return ew::mean_haul(cells, kutinov); }) == mentions{"cell 3"});
    cells.cells.pop_back();
    CHECK(message_of([&] { return ew::mean_haul(cells, kutinov); }) == mentions{"29 cells"});
}

}  // namespace mean_haul_test
