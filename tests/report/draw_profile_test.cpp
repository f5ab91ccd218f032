#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/report/draw_profile.hpp>

#include "support/markup.hpp"

#include <limits>

namespace draw_profile_test {

using support::markup;
using support::mentions;

const ew::profile ridge{{0, 10}, {100, 14}, {300, 8}};
const ew::profile road{{0, 11}, {300, 11}};

TEST_CASE("a profile has the zero points and the extremes that similar triangles give") {
    const markup drawing(ew::draw_profile(ridge, road, {.unit = ew::length_unit::metre}));
    CHECK(drawing.count("Length 300 m · Deepest cut 3.00 m · Highest fill 3.00 m") == 1);
    for (const char* words : {"25.0", "200.0", "−3.00", "+3.00", "14.00", "Height, m"}) {
        INFO(words);
        CHECK(drawing.count(words) == 1);
    }
}

TEST_CASE("a grade line is drawn with its grades, its lengths and its curve") {
    ew::grade_line_design design{.line = {{{0, 10, 0}, {120, 13, 40}, {300, 8.5, 0}}}};
    for (int station = 0; station <= 300; station += 10) {
        design.design.push_back({1.0 * station, design.line.height(station)});
    }
    const markup drawing(ew::draw_profile(ridge, design, {.unit = ew::length_unit::metre}));
    // The parabola passes 5% of 40 / 8 under its vertex.
    for (const char* words : {"+2.50%", "−2.50%", "180", "Curve 40 m", "12.75"}) {
        INFO(words);
        CHECK(drawing.count(words) == 1);
    }
}

TEST_CASE("the mass curve is drawn with its haul and its waste") {
    const auto mass = ew::make_mass_curve({{0, 200, 800, 0}, {200, 300, 0, 500}});
    const markup drawing(ew::draw_profile(ridge, road, mass, {.unit = ew::length_unit::metre}));
    CHECK(drawing.words() == mentions{"Work 56,250 m³·m · Waste 300 m³"});  // 500 (125 + 100) / 2
    CHECK(drawing.count("500 m³") == 1);
    CHECK(drawing.count("Waste 300 m³") == 1);
    CHECK(drawing.count("75") == 1);
    CHECK(drawing.count("Borrow") == 0);
}

TEST_CASE("a dense and noisy profile with a gap gives a small drawing with few figures") {
    support::dice roll(5);
    ew::profile ground;
    for (int i = 0; i <= 6000; ++i) {
        ground.push_back({i / 20.0, i / 500 == 4 ? std::numeric_limits<double>::quiet_NaN()
                                                 : roll.uniform(10, 12)});
    }
    const std::string svg = ew::draw_profile(ground, road);
    CHECK(svg.size() < 400'000);
    CHECK(markup(svg).all("text").size() < 200);
}

TEST_CASE("a profile that is out of order or has one point is refused") {
    CHECK(support::message_of([] {
              return ew::draw_profile({{5, 1}, {2, 1}}, road);
          }) == mentions{"point 1 of the ground"});
    CHECK(support::message_of([] {
              return ew::draw_profile(ridge, {{5, 1}});
          }) == mentions{"the design needs two points"});
}

}  // namespace draw_profile_test
