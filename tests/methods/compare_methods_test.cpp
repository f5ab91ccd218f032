#include <earthwork/volume/compare_methods.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/named_methods.hpp>

#include "support/methods.hpp"
#include "support/mulin.hpp"

#include <numbers>

namespace compare_methods_test {

using support::relative;
using support::within;

TEST_CASE("on Mulin's site squares are 2% out in total, and 2,083 in the worst cell") {
    const auto result = ew::compare_methods(support::mulin_site(), ew::level{0}, {.cell = 100});
    CHECK(result.exact.cut == relative(151211.0043));
    CHECK(result.exact == result.total);
    CHECK(result.warnings.empty());
    REQUIRE(result.methods.size() == 10);
    CHECK(result.methods[0].cut_error == 0);
    CHECK(result.methods[0].worst.error() == 0);
    const ew::compared_method& squares = result.methods[1];
    CHECK(squares.cut_error == within(148082.9159 - 151211.0043, 1e-4));
    CHECK(squares.fill_error == within(159457.9159 - 159377.6709, 1e-4));
    // His table 12 has two such cells, numbered 4 and 12.
    CHECK(squares.worst.error() == relative(25000.0 / 12));
    CHECK(squares.worst.centre.x == 50);
    CHECK(squares.worst.found.cut == relative(15000));
}

TEST_CASE("larger cells are measured against the finer ground under them") {
    // One spike, in the middle of the south-east cell of 2 by 2, which no method can see.
    const ew::grid ground = support::grid_of(
        {.columns = 6, .rows = 5}, [](double x, double y) { return x == 3 && y == 1 ? 4 : 1; });
    const auto result = ew::compare_methods(ground, ew::level{0}, {.cell = 2});
    const double spike = result.total.cut - 20;
    CHECK(spike == relative(2));  // A pyramid 3 high, on four half cells.
    support::check_same_volumes(result.exact, {18, 0, 16, 4});
    for (const ew::compared_method& entry : result.methods) {
        CAPTURE(std::string(entry.name));
        CHECK(entry.total == ew::cut_fill_by(ground, ew::level{0}, entry.name, {.cell = 2}));
        CHECK(entry.cut_error == relative(-spike));
        CHECK(entry.worst.centre == ew::point2{3, 1});
        CHECK(entry.worst.exact.cut == relative(4 + spike));
    }
    REQUIRE(result.warnings.size() == 1);
    CHECK(result.warnings[0].message == support::mentions{"cover 16 of the site's area of 20"});
}

TEST_CASE("the comparison leaves Simpson out on uneven spacing, and says so") {
    const ew::grid ground({1.0, 2.0, 3.0, 4.0, 5.0, 6.0},
                          {.columns = 3, .rows = 2, .column_offsets = {0, 1, 3}});
    const auto result = ew::compare_methods(ground, ew::level{3});
    CHECK(result.methods.size() == 9);
    CHECK(!result.spacing);
    REQUIRE(result.warnings.size() == 1);
    CHECK(result.warnings[0].message == support::mentions{"simpson is left out"});
}

TEST_CASE("the comparison does not depend on the threads") {
    support::dice random(3);
    const ew::grid ground(support::rough_heights(random, 10000, 0.01),
                          {.columns = 100, .rows = 100});
    const auto one = ew::compare_methods(ground, ew::level{0.9}, {.run = {.threads = 1}});
    const auto many = ew::compare_methods(ground, ew::level{0.9}, {.run = {.threads = 3}});
    for (std::size_t i = 0; i < one.methods.size(); ++i) {
        CHECK(one.methods[i].total == many.methods[i].total);
        CHECK(one.methods[i].worst.centre == many.methods[i].worst.centre);
    }
    CHECK(one.spacing->gross == many.spacing->gross);
}

TEST_CASE("the spacing error of a dome is estimated to within a tenth") {
    const auto dome = [](double x, double y) { return 1 - x * x - y * y; };
    const double cut = std::numbers::pi / 2;
    const double fill = cut + 9 * 0.5;
    for (const std::size_t cells : {40U, 61U}) {
        CAPTURE(cells);
        const double step = 3 / static_cast<double>(cells);
        const ew::grid ground = support::grid_of({.columns = cells + 1,
                                                  .rows = cells + 1,
                                                  .spacing = {step, step},
                                                  .origin = {-1.5, -1.5}},
                                                 dome);
        const ew::volumes found = ew::cut_fill(ground, ew::level{0});
        const auto estimate = ew::estimate_spacing_error(ground, ew::level{0});
        REQUIRE(estimate);
        CHECK(estimate->cut == relative(found.cut - cut, 0.1));
        CHECK(estimate->fill == relative(found.fill - fill, 0.1));
        CHECK(estimate->gross == relative(estimate->fill - estimate->cut, 0.01));
    }
}

TEST_CASE("plane ground has no spacing error") {
    const ew::grid ground = support::grid_of({.columns = 8, .rows = 9},
                                             [](double x, double y) { return 0.3 * x - 0.2 * y; });
    CHECK(ew::estimate_spacing_error(ground, ew::level{0.1})->gross == within(0, 1e-13));
}

}  // namespace compare_methods_test
