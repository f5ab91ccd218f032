#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/thin.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

#include <list>

namespace thin_test {

using support::mentions;
using support::relative;

constexpr ew::point2 origin{512'345, 4'123'456};
constexpr double height_rounding = 1e-8;

double rolling(ew::point2 p) {
    return 50 + 3 * std::sin(p.x / 17) * std::cos(p.y / 23) + (p.x > 60 ? 1 : 0);
}

ew::point3 placed(ew::point2 p) {
    return {origin.x + p.x, origin.y + p.y, rolling(p)};
}

/// Scattered, on a lattice, or on a turned lattice, with a pond in the middle that has no points.
std::vector<ew::point3> survey(unsigned seed, std::size_t side) {
    support::dice roll(seed);
    const ew::grid_layout lattice{
        .spacing = {100.0 / static_cast<double>(side), 100.0 / static_cast<double>(side)},
        .rotation = seed % 3 == 2 ? roll.uniform(1, 10) : 0};
    std::vector<ew::point3> points;
    for (std::size_t i = 0; i < side * side; ++i) {
        const ew::point2 p = seed % 3 == 0 ? ew::point2{roll.uniform(0, 100), roll.uniform(0, 100)}
                                           : lattice.node(i % side, i / side);
        if (std::hypot(p.x - 40, p.y - 50) > 15) {
            points.push_back(placed(p));
            points.back().z += roll.uniform(-0.01, 0.01);
        }
    }
    return points;
}

/// Over the points where `whole` has ground. One that `thin` lacks counts as endless, unless it is
/// on a rim that rounding has moved.
double worst_miss(const ew::tin& thin, const ew::surface& whole,
                  const std::vector<ew::point3>& points) {
    double worst = 0;
    for (const ew::point3& p : points) {
        const ew::point2 at = ew::to_point2(p);
        const auto has_ground = [&](ew::point2 step) {
            return ew::height_at(whole, at + 1e-6 * step).has_value();
        };
        if (const auto z = ew::height_at(thin, at)) {
            worst = std::max(worst, std::abs(*z - p.z));
        } else if (has_ground({1, 1}) && has_ground({-1, 1}) && has_ground({1, -1}) &&
                   has_ground({-1, -1})) {
            return HUGE_VAL;
        }
    }
    return worst;
}

ew::triangulation_options options_for(unsigned seed) {
    ew::triangulation_options options;
    if ((seed & 1U) != 0) {
        options.breaklines = {{placed({5.1, 5.3}), placed({20.7, 80.1}), placed({110.3, 90.9})},
                              {placed({3.3, 30.1}), placed({90.7, 10.3})}};
    }
    if ((seed & 2U) != 0) {
        const auto ring = [](ew::polyline corners) {
            for (ew::point2& p : corners) {
                p = p + origin;
            }
            return corners;
        };
        options.boundary = ew::region(ew::polygon{ring({{10, -5}, {95, 20}, {80, 90}, {8, 70}}),
                                                  {ring({{60, 30}, {75, 30}, {70, 60}})}});
    }
    if ((seed & 4U) != 0) {
        options.longest_edge = 6;
        options.open_gaps = (seed & 8U) != 0;
    }
    return options;
}

TEST_CASE("thinned points cover the same ground, within the tolerance of every point") {
    for (unsigned seed = 0; seed < 48; ++seed) {
        INFO("seed ", seed);
        const std::vector points = survey(seed, 60);
        const ew::triangulation_options options = options_for(seed);
        const double tolerance = seed % 5 == 0 ? 0.005 : 0.1;
        const ew::tin whole = ew::triangulate(points, options);
        const ew::tin thin = ew::thin_points(points, tolerance, options);
        CHECK(support::fault_of(thin, seed % 8 == 0 ? nullptr : support::any_edge) == "");
        CHECK(thin.area() == relative(whole.area()));
        CHECK(worst_miss(thin, whole, points) <= tolerance + height_rounding);
        CHECK((tolerance < 0.1 || 2 * thin.faces().size() < whole.faces().size()));
        for (const ew::breakline& line : options.breaklines) {
            for (const double share : {0.13, 0.5, 0.71}) {
                const ew::point2 at =
                    (1 - share) * ew::to_point2(line[0]) + share * ew::to_point2(line[1]);
                CHECK(ew::height_at(thin, at).value_or(0) ==
                      support::within(ew::height_at(whole, at).value_or(0), 1e-6));
            }
        }
    }
}

TEST_CASE("a pyramid of many points is thinned to a few, in the order given") {
    std::list<ew::point3> points;
    for (int i = -20; i <= 20; ++i) {
        for (int j = -20; j <= 20; ++j) {
            points.push_back({1.0 * i, 1.0 * j, 20.0 - std::max(std::abs(i), std::abs(j))});
        }
    }
    const ew::tin thin = ew::thin_points(points, 1e-6);
    CHECK(thin.vertices().size() < 60);
    CHECK(std::ranges::is_sorted(thin.vertices(), {},
                                 [](const ew::point3& p) { return std::pair(p.x, p.y); }));
    CHECK(ew::thin_points(points, 21).faces().size() == 2);
}

TEST_CASE("a bowl is thinned to within three times the fewest triangles that can hold it") {
    // On z = r^2 / 100, a triangle of circumradius R misses by R^2 / 100. The largest is
    // equilateral.
    support::dice roll(5);
    std::vector<ew::point3> points(60'000);
    for (ew::point3& p : points) {
        p = {roll.uniform(-50, 50), roll.uniform(-50, 50), 0};
        p.z = (p.x * p.x + p.y * p.y) / 100;
    }
    const ew::tin thin = ew::thin_points(points, 0.09, {.run = {.threads = 1}});
    const double fewest = thin.area() / (9 * 3 * std::sqrt(3.0) / 4);
    CHECK(static_cast<double>(thin.faces().size()) < 3 * fewest);
    const ew::tin again = ew::thin_points(points, 0.09, {.run = {.threads = 3}});
    CHECK(std::ranges::equal(thin.faces(), again.faces()));
    CHECK(std::ranges::equal(thin.vertices(), again.vertices()));
}

TEST_CASE("a thinned grid keeps its voids exactly") {
    for (unsigned seed = 0; seed < 12; ++seed) {
        INFO("seed ", seed);
        support::dice roll(seed);
        const ew::grid_layout layout{41, 33, {0.7, 1.3}, origin, seed % 2 == 0 ? 0 : 31.0};
        std::vector<double> heights;
        std::vector<ew::point3> nodes;
        for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
            const ew::point2 at = layout.node(i % layout.columns, i / layout.columns);
            heights.push_back(roll.uniform() < 0.025 * seed ? NAN : rolling(2 * (at - origin)));
            if (!std::isnan(heights.back())) {
                nodes.push_back({at.x, at.y, heights.back()});
            }
        }
        const ew::grid whole(heights, layout);
        const ew::tin thin = ew::thin_grid(whole, 0.05);
        CHECK(support::fault_of(thin, support::any_edge) == "");
        CHECK(worst_miss(thin, whole, nodes) <= 0.05 + height_rounding);
        std::size_t disagree = 0;
        for (std::size_t c = 1; c < layout.columns; ++c) {
            for (std::size_t r = 1; r < layout.rows; ++r) {
                const ew::point2 middle = 0.5 * (layout.node(c - 1, r - 1) + layout.node(c, r));
                const bool has = ew::height_at(whole, middle).has_value();
                disagree += has != ew::height_at(thin, middle).has_value() ? 1U : 0U;
            }
        }
        CHECK(disagree == 0);
        CHECK((seed > 0 || 4 * thin.vertices().size() < nodes.size()));
    }
}

TEST_CASE("thinning names the points that it cannot meet, and those that bend a line") {
    std::vector<ew::point3> points{{0, 0, 0}, {10, 0, 0}, {10, 10, 0}, {0, 10, 0}, {10, 0, 3}};
    const ew::tin stacked = ew::thin_points(points, 0.1);
    REQUIRE(stacked.warnings().size() == 1);
    CHECK(stacked.warnings()[0].where.elements == std::vector<std::size_t>{4});

    points.back() = {5, 5, 1};
    const ew::tin bent = ew::thin_points(points, 0.1, {.breaklines = {{{2, 5, 0}, {8, 5, 0}}}});
    REQUIRE(bent.warnings().size() == 1);
    CHECK(bent.warnings()[0].message == mentions{"1 point stands on a breakline"});
    CHECK(ew::height_at(bent, {3.5, 5}).value_or(0) == relative(0.5));
}

TEST_CASE("thinning refuses what cannot be thinned, and can be cancelled") {
    const auto refusal = [](const std::vector<ew::point3>& points, double tolerance) {
        return support::message_of([&] { return ew::thin_points(points, tolerance); });
    };
    CHECK(refusal(survey(0, 5), 0) == mentions{"the tolerance"});
    CHECK(refusal({}, 1) == mentions{"at least three"});
    CHECK(refusal({{0, 0, 0}, {1, 1, 0}, {2, 2, 0}, {3, 3, 0}}, 1) == mentions{"all 4 points lie"});
    CHECK(refusal({{0, 0, 0}, {1, 0, NAN}, {2, 2, 0}}, 1) == mentions{"point 1 has"});
    CHECK(support::message_of([] {
              return ew::thin_grid(ew::grid(std::vector<double>{1, 2, 3, NAN}, {2, 2}), 1);
          }) == mentions{"no cell"});

    CHECK(support::message_of([] {
              return ew::thin_points({{0, 0, 0}, {2, 0, 0}, {1, 1e-30, 0}}, 1, {.longest_edge = 5});
          }) == mentions{"no wider than the rounding"});

    std::vector<double> told;
    const ew::execution run{.on_progress = [&](const ew::progress& now) {
        if (now.stage == "thinning") {
            told.push_back(now.fraction);
        }
        return told.size() < 3;
    }};
    CHECK_THROWS_AS(static_cast<void>(ew::thin_points(survey(0, 200), 0.02, {.run = run})),
                    ew::cancelled);
    CHECK(std::ranges::is_sorted(told));
}

}  // namespace thin_test
