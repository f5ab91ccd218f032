#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

#include <algorithm>
#include <thread>

namespace triangulate_threads_test {

using survey = std::vector<ew::point3>;

/// Enough for the last round of insertions, and each pass over the points, to be split.
constexpr std::size_t side = 190;
constexpr std::size_t count = side * side;

template <class Place>
survey survey_of(const Place& place, ew::point2 origin = {}) {
    survey points;
    while (points.size() < count) {
        points.push_back(support::on_hills(place(), origin));
    }
    return points;
}

/// The TIN on one thread, once it is checked to be the same on more.
ew::tin same_on_any_threads(const survey& points, ew::triangulation_options options = {}) {
    options.run.threads = 1;
    ew::tin alone = ew::triangulate(points, options);
    for (const unsigned threads : {2U, 3U, 8U}) {
        CAPTURE(threads);
        options.run.threads = threads;
        const ew::tin shared = ew::triangulate(points, options);
        CHECK(std::ranges::equal(shared.vertices(), alone.vertices()));
        CHECK(std::ranges::equal(shared.faces(), alone.faces()));
        CHECK(std::ranges::equal(shared.neighbours(), alone.neighbours()));
        CHECK(std::ranges::equal(shared.warnings(), alone.warnings(), {}, &ew::warning::message,
                                 &ew::warning::message));
    }
    return alone;
}

ew::tin check_delaunay(const survey& points) {
    ew::tin mesh = same_on_any_threads(points);
    CHECK(support::fault_of(mesh) == "");
    CHECK(support::fault_in_cover(mesh) == "");
    return mesh;
}

TEST_CASE("scattered points give one Delaunay triangulation on any number of threads") {
    support::dice roll(1);
    const auto anywhere = [&] { return ew::point2{roll.uniform(0, 99), roll.uniform(0, 99)}; };
    SUBCASE("random, to the centimetre near 1e7, with faces stored in order of place") {
        const auto rounded = [&] {
            const ew::point2 p = anywhere();
            return 0.01 * ew::point2{std::round(100 * p.x), std::round(100 * p.y)};
        };
        const ew::tin mesh = check_delaunay(survey_of(rounded, {1e7, 5e6}));
        CHECK(support::mean_step(mesh) < 1);  // The points lie 0.5 apart.
    }
    SUBCASE("in clusters of many sizes") {
        check_delaunay(survey_of([&] {
            const auto k = static_cast<double>(roll.below(7));
            return 300 * ew::detail::direction_of(50 * k) + std::pow(10, -k) * anywhere();
        }));
    }
    SUBCASE("along lines, few or many") {
        for (const std::size_t lines : {3U, 60U}) {
            check_delaunay(survey_of([&] {
                const auto line = static_cast<double>(roll.below(lines));
                return ew::point2{0, line} + roll.uniform(0, 99) * ew::detail::direction_of(20);
            }));
        }
    }
    SUBCASE("mostly repeats") {
        const auto whole = [&] { return static_cast<double>(roll.below(90)); };
        check_delaunay(survey_of([&] { return ew::point2{whole(), whole()}; }));
    }
}

TEST_CASE("a lattice keeps its rising diagonals where the work of threads meets") {
    const survey points = support::nodes_of({.columns = side, .rows = side, .spacing = {0.1, 0.3}},
                                            support::hill_height);
    const ew::tin mesh = check_delaunay(points);
    CHECK(std::ranges::all_of(mesh.faces(), [](const ew::face& f) {
        return std::ranges::max(f) - std::ranges::min(f) == side + 1;
    }));
}

TEST_CASE("a turned lattice gives one Delaunay triangulation on any number of threads") {
    check_delaunay(
        support::nodes_of({.columns = side, .rows = side, .origin = {1e7, 1e7}, .rotation = 30},
                          support::hill_height));
}

TEST_CASE("breaklines and a boundary give one TIN on any number of threads") {
    support::dice roll(2);
    const ew::polygon plot{.outline = {{10, 5}, {90, 5}, {90, 85}, {10, 85}},
                           .holes = {{{20, 10}, {30, 10}, {30, 15}, {20, 15}}}};
    const ew::tin mesh =
        same_on_any_threads(support::hill_survey(roll, count),
                            {.breaklines = {{{1, 2, 50}, {99, 97, 52}}, {{3, 90, 40}, {95, 7, 45}}},
                             .boundary = plot,
                             .longest_edge = 5});
    CHECK(support::fault_of(mesh, support::any_edge) == "");
    CHECK(mesh.area() == support::relative(80 * 80 - 50));
    CHECK(mesh.warnings().size() == 1);
}

TEST_CASE("many points in one line are refused") {
    support::dice roll(3);
    const survey points = survey_of([&] { return ew::point2{roll.uniform(0, 99), 7}; });
    CHECK(support::message_of([&] { return ew::triangulate(points, {.run = {.threads = 3}}); }) ==
          support::mentions{"lie in a line"});
}

TEST_CASE("progress of a triangulation rises on the calling thread, and can stop it late") {
    support::dice roll(4);
    const survey points = support::hill_survey(roll, count);
    for (const unsigned threads : {1U, 3U}) {
        CAPTURE(threads);
        std::vector<double> told;
        double limit = 1;
        const auto watch = [&, caller = std::this_thread::get_id()](const ew::progress& now) {
            CHECK(std::this_thread::get_id() == caller);
            CHECK(now.stage == "triangulating");
            told.push_back(now.fraction);
            return now.fraction <= limit;
        };
        const auto run = [&] { return ew::triangulate(points, {.run = {threads, watch}}); };
        run();
        CHECK(std::ranges::is_sorted(told));
        CHECK(told.back() > 0.8);
        limit = 0.3;
        CHECK(support::message_of<ew::cancelled>(run) == support::mentions{"cancelled"});
    }
}

}  // namespace triangulate_threads_test
