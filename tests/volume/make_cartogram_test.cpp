#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

namespace make_cartogram_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

TEST_CASE("a wedge has its centre of gravity a third of the way from its thick end") {
    const ew::plane ramp{.x0 = 10, .slope_x = 0.3};
    const auto sheet =
        ew::make_cartogram(ew::level{0}, ramp, {.cell = 40, .boundary = ew::box{{0, 0}, {40, 40}}});
    REQUIRE(sheet.cells.size() == 1);
    const ew::cartogram_cell& cell = sheet.cell(0, 0);
    CHECK(cell.cut == relative(10 * 3 * 40 / 2.0));
    CHECK(cell.fill == relative(30 * 9 * 40 / 2.0));
    CHECK(cell.cut_centre.x == relative(10 / 3.0));
    CHECK(cell.cut_centre.z == relative(-1));
    CHECK(cell.fill_centre.x == relative(30));
    CHECK(cell.fill_centre.y == relative(20));
    CHECK(cell.fill_centre.z == relative(3));
    CHECK(sheet.node(0, 1).working_height() == relative(-3));
    CHECK(sheet.node(1, 0).working_height() == relative(9));
}

TEST_CASE("the cartogram of Mulin's site lies on his squares and shows his heights") {
    const ew::grid ground = support::mulin_site(ew::diagonal::along_contours, {1e7, 5e6});
    const auto sheet = ew::make_cartogram(ground, ew::level{0}, {.cell = 100});
    CHECK(sheet.layout == ground.layout());
    CHECK(sheet.total.cut == relative(151211.0043));
    CHECK(sheet.total.fill == relative(159377.6709));
    for (std::size_t row = 0; row < 7; ++row) {
        for (std::size_t column = 0; column < 6; ++column) {
            CHECK(sheet.node(column, row).ground == within(ground.height(column, row), 1e-12));
        }
    }
}

TEST_CASE("each turned and offset cell holds the volumes inside its own outline") {
    const ew::grid ground = support::mulin_site();
    const auto sheet = ew::make_cartogram(
        ground, ew::level{0.1}, {.cell = 130, .origin = ew::point2{17, -31}, .rotation = 25});
    const ew::volumes whole = ew::cut_fill(ground, ew::level{0.1});
    CHECK(sheet.total.cut == relative(whole.cut, 1e-12));
    CHECK(sheet.total.area == relative(whole.area, 1e-12));
    const ew::grid_layout& at = sheet.layout;
    for (std::size_t r = 0; r < sheet.rows(); ++r) {
        for (std::size_t c = 0; c < sheet.columns(); ++c) {
            const ew::region outline{at.node(c, r), at.node(c + 1, r), at.node(c + 1, r + 1),
                                     at.node(c, r + 1)};
            const ew::volumes inside = ew::cut_fill(ground, ew::level{0.1}, {.boundary = outline});
            CHECK(sheet.cell(c, r).cut == within(inside.cut, 1e-7));
            CHECK(sheet.cell(c, r).fill == within(inside.fill, 1e-7));
            CHECK(sheet.cell(c, r).area == within(inside.area, 1e-7));
        }
    }
}

TEST_CASE("without a cell size the cartogram takes a round one") {
    CHECK(ew::make_cartogram(support::mulin_site(), ew::level{0}).layout.spacing.x == 50);
}

TEST_CASE("a cartogram refuses a bad cell size, and a boundary off the ground") {
    const auto refusal = [](const ew::cartogram_options& options) {
        return message_of(
            [&] { return ew::make_cartogram(support::mulin_site(), ew::level{0}, options); });
    };
    CHECK(refusal({.cell = 0}) == mentions{"cell size must be above zero"});
    CHECK(refusal({.cell = 1e-4}) == mentions{"use larger cells"});
    CHECK(refusal({.boundary = ew::box{{900, 0}, {950, 50}}}) == mentions{"no area in common"});
}

TEST_CASE("the rounding of a million cells is not taken for missing ground") {
    const ew::cartogram sheet = ew::make_cartogram(
        ew::level{1}, ew::level{0}, {.cell = 0.55, .boundary = ew::box{{0, 0}, {500, 600}}});
    CHECK(sheet.total.area == support::relative(300000, 1e-13));
    CHECK(sheet.total.missing_area == 0);
}

}  // namespace make_cartogram_test
