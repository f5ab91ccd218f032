#include <earthwork/volume/section_volumes.hpp>

#include "support/check.hpp"

#include <cmath>

namespace section_volumes_test {

using support::mentions;
using support::message_of;
using support::relative;

constexpr ew::section_options prismoidal{ew::section_rule::prismoidal};

TEST_CASE("sections that cross hold two triangles") {
    const auto areas = ew::section_areas({{-10, 0}, {10, 4}}, {{-5, 2}, {10, 2}});
    CHECK(areas.fill == relative(2.5));
    CHECK(areas.cut == relative(10));
    CHECK(areas.width == relative(15));
    CHECK(areas.missing_width == 0);
}

TEST_CASE("a section may have a vertical step, and missing ground is counted") {
    const ew::profile ground{{0, 0}, {4, 0}, {5, std::nan("")}, {6, 0}, {9, 0}};
    const auto areas = ew::section_areas(ground, {{0, 1}, {2, 1}, {2, -2}, {10, -2}});
    CHECK(areas.fill == relative(2));
    CHECK(areas.cut == relative(10));
    CHECK(areas.missing_width == relative(3));
    CHECK(ew::section_volumes({{0, areas}, {20, {}}}).warnings.at(0).message ==
          mentions{"station 0 has no ground over a width of 3"});
}

TEST_CASE("the prismoidal rule and end areas give the textbook volumes") {
    CHECK(ew::section_volumes({{0, {6}}, {75, {21}}, {150, {40}}}, prismoidal).cut ==
          relative(3250));
    CHECK(ew::section_volumes({{0, {6}}, {150, {40}}}).cut == relative(3450));
}

TEST_CASE("a zero end makes a pyramid") {
    const auto line = ew::section_volumes({{0, {0, 60}},
                                           {50, {0, 50}},
                                           {75, {0, 25}},
                                           {100, {10, 5}},
                                           {115, {15, 0}},
                                           {150, {30, 0}}},
                                          {ew::section_rule::end_areas_with_pyramids});
    CHECK(line.cut == support::within(1058.3, 0.05));
    CHECK(line.fill == relative(4087.5));
    CHECK(line.stretches.size() == 5);
}

TEST_CASE("the prismoidal rule is exact for a cone at uneven stations") {
    std::vector<ew::measured_section> cone;
    for (const double x : {0.0, 2.0, 5.0, 9.0, 12.0}) {
        cone.push_back({x, {.fill = x * x}});
    }
    CHECK(ew::section_volumes(cone, prismoidal).fill == relative(576));
    CHECK(ew::section_volumes(cone, prismoidal).warnings.empty());
    cone.push_back({13, {.fill = 169}});
    const auto odd = ew::section_volumes(cone, prismoidal);
    CHECK(odd.fill == relative(576 + 156.5));
    CHECK(odd.warnings.at(0).message == mentions{"12 to 13"});
}

TEST_CASE("the prismoidal rule never gives a volume below zero") {
    const auto line = ew::section_volumes({{0, {10}}, {1, {0}}, {100, {0}}}, prismoidal);
    CHECK(line.cut == relative(5));
    CHECK(line.warnings.size() == 2);
}

TEST_CASE("sections out of order, or of an area below zero, are refused") {
    CHECK(message_of([] { return ew::section_volumes({{0, {1}}}); }) == mentions{"two sections"});
    CHECK(message_of([] {
              return ew::section_volumes({{9, {1}}, {3, {1}}});
          }) == mentions{"section 1 is at 3"});
    CHECK(message_of([] {
              return ew::section_volumes({{0, {1}}, {3, {-1}}});
          }) == mentions{"cut -1"});
    CHECK(message_of([] {
              return ew::section_areas({{3, 0}, {1, 0}}, {{0, 0}, {1, 0}});
          }) == mentions{"ground section go back from 3 to 1"});
}

}  // namespace section_volumes_test
