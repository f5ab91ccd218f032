#include <earthwork/terrain/interpolator.hpp>
#include <earthwork/terrain/scattered_interpolation.hpp>

#include "support/tin_checks.hpp"

namespace scattered_interpolation_test {

using ew::interpolation::inverse_distance;
using ew::interpolation::nearest_triangle;
using support::mentions;
using support::message_of;
using support::within;
using survey = std::vector<ew::point3>;

TEST_CASE("inverse distance equals a search of all the points") {
    support::dice roll(1);
    survey points = support::hill_survey(roll, 300, {1e7, 5e6});
    for (const inverse_distance rule :
         {inverse_distance{}, {.power = 1.5, .neighbours = 999, .radius = 4}}) {
        const ew::interpolator ground(points, rule);
        CHECK(ground.height_at(points[9]) == points[9].z);
        CHECK_FALSE(ground.height_at({1e7 - 0.1, 5e6}));
        for (int trial = 0; trial < 40; ++trial) {
            const ew::point2 place{1e7 + roll.uniform(0, 100), 5e6 + roll.uniform(0, 100)};
            const auto away = [&](ew::point3 p) {
                return std::hypot(p.x - place.x, p.y - place.y);
            };
            std::ranges::sort(points, {}, away);
            double sum = 0;
            double weights = 0;
            for (std::size_t i = 0;
                 i < rule.neighbours && away(points[i]) <= rule.radius.value_or(99); ++i) {
                sum += points[i].z * std::pow(away(points[i]), -rule.power);
                weights += std::pow(away(points[i]), -rule.power);
            }
            CHECK(ground.height_at(place).value_or(-1) ==
                  within(weights > 0 ? sum / weights : -1, 1e-11));
        }
    }
}

TEST_CASE("of points equally far off, inverse distance takes the earlier") {
    const survey points = support::nodes_of({.columns = 12, .rows = 12}, support::hill_height);
    const ew::interpolator ground(points, inverse_distance{.neighbours = 1});
    for (std::size_t i = 0; i < 132; ++i) {
        if (i % 12 != 11) {
            CHECK(ground.height_at({points[i].x + 0.5, points[i].y + 0.5}) == points[i].z);
        }
    }
}

TEST_CASE("the nearest-triangle rule takes each of its steps in turn") {
    const auto at_origin = [](survey points, double radius) {
        points.insert(points.end(), {{-99, -99, 0}, {99, -99, 0}, {0, 99, 0}});
        return ew::interpolator(points, nearest_triangle{radius}).height_at({0, 0}).value_or(-1);
    };
    // The third nearest makes no triangle round the place; the fourth does, in shares 6, 3 and 2.
    CHECK(at_origin({{1, 0, 11}, {0, 2, 22}, {2, 2, 500}, {-3, -3, 33}}, 9) == within(18, 1e-13));
    // No triangle on the nearest two holds it, so the second gives way. The shares are 6, 1 and 1.
    CHECK(at_origin({{1, 0, 8}, {2, 0, 500}, {-3, 1, 16}, {-3, -1, 24}}, 9) == within(11, 1e-13));
    // All lie on one side: weights of 1, 1/4 and 1/8.
    CHECK(at_origin({{1, 0, 11}, {0, 2, 22}, {2, 2, 44}, {3, 3, 500}}, 9) == within(16, 1e-13));
    CHECK(at_origin({{1, 0, 11}, {0, 2, 22}, {2, 2, 44}}, 2.5) == -1);
}

TEST_CASE("the nearest-triangle rule reproduces a plane onto a grid") {
    support::dice roll(2);
    survey points = support::hill_survey(roll, 100);
    for (ew::point3& p : points) {
        p.z = 0.1 * p.x - 0.3 * p.y;
    }
    const ew::grid nodes = ew::interpolator(points, nearest_triangle{150})
                               .resample({.columns = 11, .rows = 11, .spacing = {10, 10}});
    for (std::size_t i = 0; i < 121; ++i) {
        const ew::point2 p = nodes.layout().node(i % 11, i / 11);
        CHECK(nodes.height(i % 11, i / 11) == within(0.1 * p.x - 0.3 * p.y, 1e-10));
    }
}

TEST_CASE("duplicates among scattered points are reported, and bad settings refused") {
    const survey points{{0, 0, 1}, {4, 0, 2}, {0, 3, 3}, {0, 0, 5}};
    const ew::interpolator ground(points, inverse_distance{});
    CHECK(ground.height_at({0, 0}) == 1);
    CHECK(ground.warnings().size() == 1);
    CHECK(message_of([&] { return ew::interpolator(points, nearest_triangle{}); }) ==
          mentions{"search radius"});
    CHECK(message_of([&] { return ew::interpolator(points, inverse_distance{.neighbours = 0}); }) ==
          mentions{"neighbours"});
    CHECK(message_of([] { return ew::interpolator(ew::level{1}, inverse_distance{}); }) ==
          mentions{"needs points or a TIN"});
}

}  // namespace scattered_interpolation_test
