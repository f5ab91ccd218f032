#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/road/measure_road.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/hills.hpp"
#include "support/random_roads.hpp"

namespace design_road_test {

using support::level_profile;
using support::level_template;
using support::mentions;
using support::message_of;
using support::relative;
using support::route;
using support::within;

std::string words_of(const ew::road_design& road) {
    std::string all;
    for (const ew::warning& doubt : road.warnings) {
        all += doubt.message + '\n';
    }
    return all;
}

TEST_CASE("a ring road on a plane has the volume of Pappus") {
    // An embankment 2 high with slopes of 2H:1V, 2 wide inside its centre line and 6 outside.
    const ew::alignment ring = route({512'000, 6'204'000}, 20).arc(40, 360).done();
    const ew::road_design road =
        ew::lay_road(ew::level{10}, ring, {{{6, 0}}, {{2, 0}}, {1, 0.5}}, level_profile(ring, 12));
    CHECK(words_of(road).empty());
    const double area = 8 * 2 + 2 * 4;
    const ew::road_volumes all = ew::measure_road(ew::level{10}, road.surface, ring, {20});
    // Chords of a degree lose 5e-5.
    CHECK(all.total.fill == relative(2 * std::numbers::pi * 42 * area, 6e-5));
    CHECK(all.by_corrected_end_areas.fill == relative(2 * std::numbers::pi * 42 * area, 1e-4));
    CHECK(all.by_end_areas.fill == relative(2 * std::numbers::pi * 40 * area, 1e-4));
    CHECK(all.stretches[3].fill == relative(20 * area * 42 / 40, 1e-4));
    CHECK(all.before_start.area + all.after_end.area == 0);
    CHECK(all.warnings.empty());
}

TEST_CASE("on a hillside the template is cut on one side and filled on the other") {
    const ew::plane hill{.z0 = 50, .slope_y = 0.25};
    const ew::alignment line = route({}, 90).line(100).done();
    const ew::road_design road =
        ew::lay_road(hill, line, level_template(8, {1, 0.5}), level_profile(line, 50));
    const ew::road_volumes all = ew::measure_road(hill, road.surface, line);
    CHECK(all.total.cut == relative(100 * (2 + 0.5 / 0.75)));
    CHECK(all.total.fill == relative(100 * (2 + 0.5 / 0.25)));
    CHECK(all.by_end_areas.cut == relative(all.total.cut));
    CHECK(all.sections.back().design.back().station == relative(8));
}

TEST_CASE("lanes, shoulders, pavement and ditches have their areas") {
    const std::vector<ew::road_strip> side{{3, 0.02}, {1, 0.04}};
    const ew::road_template shape{side, side, {1, 0.5}, 0.5, {0.4, 0.6}};
    const ew::alignment line = route({}, 33).line(50).done();
    const auto volumes = [&](double height) {
        return ew::cut_fill(
            ew::level{0},
            ew::lay_road(ew::level{0}, line, shape, level_profile(line, height)).surface);
    };
    CHECK(volumes(-1).cut == relative(100 * (3 * 1.53 + 1.58 + 0.8 * 1.8 + 0.6 * 2 + 2)));
    CHECK(volumes(2).fill == relative(100 * (3 * 1.47 + 1.42 + 1.4 * 1.4)));
    // A low fill keeps the lower part of its ditch.
    CHECK(volumes(0.8).cut == relative(100 * (0.2 * 0.2 + 0.6 * 0.2 + 0.02)));
}

TEST_CASE("a cutting that folds inside a tight ring is a whole cone, with a warning") {
    const ew::alignment ring = route({}, 0).arc(10, 360).done();
    const ew::road_design road =
        ew::lay_road(ew::level{9}, ring, level_template(8, {1, 1}), level_profile(ring, 0));
    CHECK(words_of(road) == mentions{"folds"});
    const double bowl = std::numbers::pi * 3 * (14 * 14 + 14 * 23 + 23 * 23);
    const double island = std::numbers::pi * 6 * 6 * 2;
    CHECK(ew::cut_fill(ew::level{9}, road.surface).cut == relative(bowl - island, 1e-3));
}

TEST_CASE("the slopes of a hairpin's legs meet between them") {
    const ew::alignment line = route({}, 0).line(60).arc(8, 180).line(60).done();
    const ew::road_design road =
        ew::lay_road(ew::level{0}, line, level_template(6, {1, 0.5}), level_profile(line, 4));
    CHECK(words_of(road) == mentions{"folds"});
    for (const double x : {4.0, 7.99, 8.0, 10.0}) {
        const double out = std::min(x, 16 - x) - 3;
        CHECK(ew::height_at(road.surface, ew::point2{x, 31}).value_or(0) ==
              within(4 - out / 2, 0.05));
    }
}

TEST_CASE("a road round a square corner has no hole, and about the area of a round join") {
    const ew::alignment line = ew::make_alignment({{0, 0}, {60.7, 0}, {60.7, 50}});
    const ew::road_design road = ew::lay_road(
        ew::level{0}, line, level_template(8, {HUGE_VAL, HUGE_VAL}), level_profile(line, 1));
    CHECK(road.surface.area() == within(8 * 110.7 - 16 + 4 * std::numbers::pi, 2.5));
}

TEST_CASE("a road balances where its slopes graze a rough hillside, and says that they do") {
    support::dice roll(2);
    std::vector<double> heights;
    for (int i = 0; i < 41 * 41; ++i) {
        const int row = i / 41;
        heights.push_back(2.45 * row + 3 * std::sin(i % 41 / 4.0) + roll.uniform(0, 0.8));
    }
    const ew::grid ground(heights, {41, 41, {5, 5}});
    const ew::road_design road = ew::fit_road(ground, route({10, 100}, 90).line(180).done(),
                                              level_template(5, {1, 0.5}), {.breaks = {60, 120}});
    const ew::volumes all = ew::cut_fill(ground, road.surface);
    CHECK(all.fill == relative(all.cut, 1e-5));
    CHECK(words_of(road) == mentions{"just misses the ground"});
}

TEST_CASE("a road says where it leaves the survey, or its profile") {
    const ew::tin ground = support::hills(1);
    const ew::alignment line = route({-30, 45}, 90).line(140).done();
    const ew::road_template shape = level_template(8, {1, 0.5});
    CHECK(words_of(ew::lay_road(ground, line, shape, level_profile(line, 51))) ==
          mentions{"at stations 0 to 28 the ground ends"});
    CHECK(words_of(
              ew::lay_road(ground, line, shape, ew::vertical_alignment({{50, 51}, {900, 52}}))) ==
          mentions{"at stations 0 to 50 there is no design profile"});
    CHECK(words_of(ew::fit_road(ground, line, shape)) ==
          mentions{"no ground under the centre line"});
    CHECK(words_of(ew::lay_road(ew::plane{.slope_y = 0.6}, line, shape, level_profile(line, 28))) ==
          mentions{"as steep as the slope"});
    CHECK(message_of([&] {
              return ew::fit_road(ground, route({0, -9}, 90).line(9).done(), shape);
          }) == mentions{"no ground"});
    CHECK(message_of([&] { return ew::fit_road(ground, line, {}); }) == mentions{"width"});
}

TEST_CASE("on ground that is level across, the fit is that of the profile") {
    std::vector<double> heights;
    ew::profile centre;
    for (int i = 0; i < 31; ++i) {
        centre.push_back({10.0 * i, 20 + 3 * std::sin(i / 3.0) + 0.1 * i});
    }
    for (std::size_t i = 0; i < 62; ++i) {
        heights.push_back(centre[i % 31].height);
    }
    const ew::grid ground(heights, {31, 2, {10, 100}});
    const ew::grade_line_options limits{.breaks = {100, 200},
                                        .curve_lengths = {40},
                                        .road = ew::section_template{8, {1, 0.5}},
                                        .loosening = 0.9,
                                        .tie_start = true};
    const ew::grade_line_design known = ew::fit_grade_line(centre, limits);
    const ew::road_design road = ew::fit_road(ground, route({0, 50}, 90).line(300).done(),
                                              level_template(8, {1, 0.5}), limits);
    CHECK(ew::cut_fill(ground, road.surface).cut == relative(known.cut, 2e-3));
    for (const ew::grade_vertex& vertex : known.line.vertices) {
        CHECK(road.profile.height(vertex.station) ==
              within(known.line.height(vertex.station), 0.02));
    }
}

TEST_CASE("no nearby line moves less of the real ground than the fitted one") {
    const ew::tin ground = support::hills(7);
    const ew::alignment line = route({12, 30}, 50).arc(70, 80).done();
    const ew::road_template shape = level_template(6, {1, 0.5});
    const ew::road_design best =
        ew::fit_road(ground, line, shape, {.breaks = {50}, .balance = ew::line_balance::none});
    const auto moved = [&](const std::vector<ew::vertical_intersection>& points) {
        const ew::volumes all = ew::cut_fill(
            ground, ew::lay_road(ground, line, shape, ew::vertical_alignment(points)).surface);
        return all.cut + all.fill;
    };
    for (std::size_t move = 0; move < 6; ++move) {
        std::vector<ew::vertical_intersection> points = best.profile.points();
        points[move / 2].height += move % 2 == 0 ? 0.03 : -0.03;
        CHECK(moved(points) > moved(best.profile.points()));
    }
}

TEST_CASE("each section of a road can balance by itself, with soil brought in") {
    const ew::tin ground = support::hills(8);
    const ew::alignment line = route({10, 40}, 80).line(100).done();
    const ew::road_design road = ew::fit_road(ground, line, level_template(6, {1, 0.5}),
                                              {.breaks = {50},
                                               .balance = ew::line_balance::each_section,
                                               .loosening = 0.9,
                                               .imported = 40});
    for (const ew::stretch& part : ew::measure_road(ground, road.surface, line, {50}).stretches) {
        CHECK(part.fill == relative(0.9 * (part.cut + 20), 1e-5));
    }
}

TEST_CASE("a mass curve takes a small imbalance for rounding only if it is told to") {
    const std::vector<ew::stretch> stretches{{0, 10, 1000, 0}, {10, 20, 0, 1000.52}};
    CHECK(ew::make_mass_curve(stretches).borrow == relative(0.52));
    CHECK(ew::make_mass_curve(stretches, {.balance_tolerance = 1e-3}).borrow == 0);
    CHECK(ew::make_mass_curve(stretches, {.balance_tolerance = 1e-4}).borrow == relative(0.52));
}

}  // namespace design_road_test
