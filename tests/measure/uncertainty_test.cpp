#include <earthwork/measure/measure_change.hpp>

#include "support/surveys.hpp"

#include <vector>

namespace uncertainty_test {

using support::relative;
using support::standard_normal;
using support::surveyed;
using support::within;

double flat(ew::point2 /*place*/) {
    return 0;
}

/// Errors of that model on nodes 1 apart. Each of many balls, whose diameter is the range, adds a
/// random height to the nodes inside it: the volume that two balls share is the spherical model.
ew::grid erring(std::size_t side, const ew::survey_errors& errors, support::dice& luck,
                double tilt = 0) {
    std::vector<double> heights(side * side, errors.systematic * standard_normal(luck));
    constexpr double balls_a_node = 3;
    const double radius = errors.range / 2;
    const auto width = static_cast<double>(side - 1);
    const double balls = balls_a_node * std::pow(width + errors.range, 2) /
                         (2.0 / 3 * std::numbers::pi * radius * radius);
    for (int ball = 0; ball < balls; ++ball) {
        const ew::point3 at{luck.uniform(-radius, width + radius),
                            luck.uniform(-radius, width + radius), luck.uniform(0, radius)};
        const double rise = errors.correlated / std::sqrt(balls_a_node) * standard_normal(luck);
        const auto node = [&](double offset) {
            return static_cast<std::size_t>(std::clamp(offset, 0.0, width));
        };
        for (std::size_t row = node(at.y - radius); row <= node(at.y + radius); ++row) {
            for (std::size_t column = node(at.x - radius); column <= node(at.x + radius);
                 ++column) {
                const ew::point2 away{static_cast<double>(column) - at.x,
                                      static_cast<double>(row) - at.y};
                heights[row * side + column] +=
                    away.x * away.x + away.y * away.y + at.z * at.z < radius * radius ? rise : 0;
            }
        }
    }
    for (std::size_t i = 0; i < heights.size(); ++i) {
        heights[i] += errors.random * standard_normal(luck) + tilt * static_cast<double>(i % side);
    }
    return {heights, {side, side}};
}

TEST_CASE("the figures of the USGS's Whiskeytown study come out") {
    const ew::survey_errors errors{0.11584754, std::sqrt(0.0071469), 2.3546, 0.104254974};
    const ew::volume_uncertainty doubt = ew::uncertainty_of(682'640 * 0.0625, 0.0625, errors);
    CHECK(doubt.random == within(5.982, 5e-4));
    CHECK(doubt.correlated == within(32.59, 5e-3));
    CHECK(doubt.systematic == within(4448.04, 5e-3));
    CHECK(doubt.margin_95() == within(1.96 * std::hypot(5.982, 32.59, 4448.04), 0.5));

    // The same from a grid of as many cells, whose nodes on the rim stand for less.
    const ew::grid survey = surveyed({921, 743, {0.25, 0.25}}, flat);
    const ew::volume_uncertainty of_grid =
        ew::measure_change(survey, survey, {.errors = errors}).whole.uncertainty;
    CHECK(of_grid.random == relative(errors.random * 0.0625 * std::sqrt(919.5 * 741.5)));
    CHECK(of_grid.correlated == relative(doubt.correlated));
    CHECK(of_grid.systematic == relative(doubt.systematic));
}

TEST_CASE("each node stands for the area that the boundary and the other surface leave it") {
    const ew::grid survey = surveyed({201, 201, {2, 2}}, flat);
    const ew::survey_errors unit{.random = 1};
    const ew::box part{{20, 100}, {41, 300}};  // 10.5 by 100 cells.
    const double squares = 16 * (0.25 + 9 + 0.5625 + 0.0625) * 99.5;
    CHECK(ew::uncertainty_of(survey, ew::level{}, unit, {part}).random ==
          relative(std::sqrt(squares)));
    const ew::grid half = surveyed({2, 2, {200, 400}}, flat);
    CHECK(ew::uncertainty_of(survey, half, unit).random == relative(4 * std::sqrt(99.5 * 199.5)));
    const ew::tin two = support::tin_like(surveyed({2, 2, {3, 2}}, flat));
    CHECK(ew::uncertainty_of(two, ew::level{}, unit).random == relative(std::sqrt(10)));
    CHECK(ew::uncertainty_of(two, ew::level{}, unit, {ew::region{{0, 0}, {3, 0}, {3, 2}}}).random ==
          relative(std::sqrt(3)));
    // A site far smaller than the range moves as a whole.
    CHECK(ew::uncertainty_of(10, 0, {.correlated = 1, .range = 1e9}).net == relative(10, 1e-8));
}

TEST_CASE("the 95% interval holds the true net about 95 times in 100") {
    constexpr int trials = 600;
    const ew::grid truth = surveyed({33, 33}, flat);
    // Each error leads once, and then all three weigh alike.
    for (const ew::survey_errors& errors : std::vector<ew::survey_errors>{{0.1, 0.001, 12, 0},
                                                                          {0.01, 0.1, 3, 0},
                                                                          {0.01, 0.001, 12, 0.1},
                                                                          {0.1, 0.03, 4, 0.003}}) {
        support::dice luck(2026);
        int held = 0;
        for (int i = 0; i < trials; ++i) {
            const ew::measured_change change =
                ew::measure_change(truth, erring(33, errors, luck),
                                   {.errors = errors, .run = {.threads = 1}})
                    .whole;
            held += std::abs(change.total.net()) <= change.uncertainty.margin_95() ? 1 : 0;
        }
        CHECK(100.0 * held / trials == within(95, 2.7));  // Three standard deviations of the count.
    }
}

TEST_CASE("stable ground that is off the surveys, or all in one corner, is named") {
    support::dice luck(7);
    const ew::stable_ground found = ew::estimate_survey_errors(
        surveyed({201, 201}, [](ew::point2) { return 0.0; }), erring(201, {0.05, 0, 1, 0}, luck),
        ew::region(std::vector<ew::polygon>{{{{0, 0}, {30, 0}, {0, 30}}},
                                            {{{300, 0}, {330, 0}, {300, 30}}}}));
    CHECK(found.warnings.at(0).message == support::mentions{"not on both surveys"});
    CHECK(found.warnings.at(1).message == support::mentions{"a tilt would go unseen"});
}

TEST_CASE("stable ground gives back the errors and the bias that were put in") {
    support::dice luck(7);
    const ew::grid before = surveyed({201, 201}, [](ew::point2) { return -0.3; });
    const ew::grid after = erring(201, {0.05, 0.08, 8, 0}, luck);
    const ew::region stable(std::vector<ew::polygon>{{{{0, 0}, {200, 0}, {200, 70}, {0, 70}}},
                                                     {{{0, 130}, {200, 130}, {100, 200}}}});
    for (const ew::surface& later : std::vector<ew::surface>{after, support::tin_like(after)}) {
        const ew::change_result change =
            ew::measure_change(before, later, {.stable = stable, .remove_bias = true});
        CHECK(change.stable->bias == within(0.3, 0.01));
        CHECK(change.stable->spread == relative(std::hypot(0.05, 0.08), 0.1));
        CHECK(change.errors.random == relative(0.05, 0.15));
        CHECK(change.errors.correlated == relative(0.08, 0.15));
        CHECK(change.errors.range == relative(8, 0.25));
        CHECK(change.warnings.empty());
        CHECK(std::abs(change.whole.total.net()) < change.whole.uncertainty.margin_95());
        CHECK(change.whole.uncertainty.net < 0.01 * 40'000);
    }
    const ew::change_result kept =
        ew::measure_change(before, after, {.errors = {.random = 0.5}, .stable = stable});
    CHECK(kept.errors.random == 0.5);
    CHECK(kept.errors.systematic == relative(0.3, 0.03));

    const ew::grid tilted = erring(201, {0.02, 0.001, 30, 0}, luck, 0.002);
    CHECK(ew::estimate_survey_errors(before, tilted, stable).warnings.at(0).message ==
          support::mentions{"tilted"});
    CHECK(ew::estimate_survey_errors(before, before, stable).errors.random == 0);
    CHECK(ew::estimate_survey_errors(before, ew::level{1}, stable).bias == relative(1.3));
}

}  // namespace uncertainty_test
