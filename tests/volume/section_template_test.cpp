#include <earthwork/volume/section_template.hpp>
#include <earthwork/volume/section_volumes.hpp>

#include "support/check.hpp"

#include <array>
#include <cmath>

namespace section_template_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

constexpr ew::section_template road{.width = 12, .slopes = {.cut = 1, .fill = 0.5}};

TEST_CASE("an embankment has the textbook areas and volume") {
    const std::array ground{204.8, 206.2, 207.5, 207.2, 208.3};
    const std::array areas{36.08, 28.08, 22.50, 49.28, 46.98};
    std::vector<ew::measured_section> sections;
    for (std::size_t i = 0; i < ground.size(); ++i) {
        const double station = 100 * static_cast<double>(i);
        sections.push_back({station, ew::section_areas(road, 207 + 0.01 * station - ground[i])});
        CHECK(sections[i].area.fill == relative(areas[i]));
    }
    CHECK(ew::section_volumes(sections).fill == relative(14139));
}

TEST_CASE("a road on a hillside is in cut on one side and in fill on the other") {
    const auto areas = ew::section_areas(road, 0, 0.25);
    CHECK(areas.cut == relative(4.5 + 1.5));
    CHECK(areas.fill == relative(4.5 + 4.5));
    const ew::profile design = ew::design_section({{-20, -5}, {20, 5}}, 0, road);
    CHECK(design.front().station == relative(-12));
    CHECK(design.back().station == relative(8));
}

TEST_CASE("a template laid on a straight section has the areas of the formula") {
    support::dice luck(3);
    for (int i = 0; i < 100; ++i) {
        CAPTURE(i);
        const double height = luck.uniform(-4, 4);
        const double slope = luck.uniform(-0.4, 0.4);
        const ew::profile ground{
            {-99, -99 * slope}, {-6, -6 * slope}, {7, 7 * slope}, {99, 99 * slope}};
        const auto laid = ew::section_areas(ground, ew::design_section(ground, height, road));
        const auto formula = ew::section_areas(road, height, slope);
        CHECK(laid.cut == within(formula.cut, 1e-10));
        CHECK(laid.fill == within(formula.fill, 1e-10));
        CHECK(laid.width == relative(formula.width));
    }
}

TEST_CASE("a slope stops at the first ground that it meets, and is refused if it meets none") {
    const ew::profile shelf{{-11, 0}, {11, 0}, {12, -20}, {90, -20}};
    CHECK(ew::design_section(shelf, 2, road).back().station == relative(10));
    CHECK(message_of([&] { return ew::design_section(shelf, 3, road); }) ==
          mentions{"left fill slope has not met the ground where that ends, 11 from"});
    CHECK(message_of([] {
              return ew::design_section({{-20, 0}, {5, 0}}, 1, road);
          }) == mentions{"no ground under the right edge"});
}

TEST_CASE("a template along a grade line holds wedges and pyramids") {
    const auto line = ew::template_volumes({{0, 1}, {40, -3}}, {{0, 0}, {25, 0}, {40, 0}}, road);
    CHECK(line.cut == relative(12 * 10 / 2.0 + 10 / 3.0));
    CHECK(line.fill == relative(36 * 30 / 2.0 + 18 * 30 / 3.0));
    CHECK(line.stretches.size() == 3);
    CHECK(line.warnings.empty());
}

TEST_CASE("a grade line without ground is left out with a warning") {
    const ew::profile ground{{0, 0}, {10, 0}, {15, std::nan("")}, {20, 0}, {30, 0}};
    const auto line = ew::template_volumes(ground, {{0, 1}, {40, 1}}, road);
    CHECK(line.fill == relative(20 * 14));
    REQUIRE(line.warnings.size() == 2);
    CHECK(line.warnings[0].message == mentions{"10 to 20"});
    CHECK(line.warnings[1].message == mentions{"30 to 40"});
}

TEST_CASE("an interval splits a template's stretches, and moves no soil") {
    const ew::profile ground{{0, 0}, {90, 0}};
    const ew::profile wedge{{0, 0}, {90, 3}};
    const ew::section_template strip{1, {HUGE_VAL, HUGE_VAL}};
    const ew::line_volumes line = ew::template_volumes(ground, wedge, strip, {.interval = 31});
    REQUIRE(line.stretches.size() == 3);
    CHECK(line.stretches[1].from == support::relative(30));
    CHECK(line.stretches[1].fill == support::relative(45));
    CHECK(line.fill == support::relative(135));
    CHECK(support::message_of([&] {
              return ew::template_volumes(ground, wedge, strip, {.interval = 0});
          }) == support::mentions{"too short"});
}

}  // namespace section_template_test
