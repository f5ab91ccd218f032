#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

#include <algorithm>
#include <list>

namespace triangulate_test {

using support::mentions;
using support::message_of;
using survey = std::vector<ew::point3>;

void check_delaunay(const survey& points) {
    const ew::tin mesh = ew::triangulate(points);
    CHECK(support::fault_of(mesh) == "");
    CHECK(std::ranges::equal(mesh.vertices(), points));
    CHECK(support::fault_in_cover(mesh) == "");
}

TEST_CASE("random and degenerate points triangulate as valid and Delaunay") {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        support::dice roll(seed);
        const ew::point2 origin = seed % 2 == 0 ? ew::point2{} : ew::point2{1e7, 5e6};
        const std::size_t count = seed < 12 ? 12 : 300;
        const auto made_by = [&](const auto& place) {
            survey points{support::on_hills({0, 0}, origin), support::on_hills({1, 0}, origin),
                          support::on_hills({0, 1}, origin)};
            while (points.size() < count) {
                points.push_back(support::on_hills(place(), origin));
            }
            return points;
        };
        const auto whole = [&](std::size_t below) {
            return static_cast<double>(roll.below(below));
        };
        check_delaunay(support::hill_survey(roll, count, origin));
        check_delaunay(made_by([&] { return ew::point2{whole(9), whole(9)}; }));
        check_delaunay(made_by([&] { return ew::point2{roll.uniform(-9, 9), 0}; }));
        check_delaunay(made_by([&] { return 20 * ew::detail::direction_of(whole(360)); }));
        check_delaunay(
            made_by([&] { return whole(99) * ew::detail::direction_of(50 * whole(3)); }));
        check_delaunay(made_by([&] {
            return std::pow(10, -whole(30)) * ew::point2{roll.uniform(), roll.uniform()};
        }));
        check_delaunay(support::nodes_of(
            {.columns = 15, .rows = 12, .origin = origin, .rotation = roll.uniform(0, 90)},
            support::hill_height));
    }
}

TEST_CASE("every cell of a lattice gets the rising diagonal, in any order of the points") {
    survey points =
        support::nodes_of({.columns = 20, .rows = 20, .spacing = {0.1, 0.3}}, support::hill_height);
    support::dice roll(4);
    for (std::size_t i = 1; i < points.size(); ++i) {
        std::swap(points[i], points[roll.below(i + 1)]);
    }
    const ew::tin mesh = ew::triangulate(points);
    CHECK(std::ranges::all_of(mesh.faces(), [&](const ew::face& f) {
        const auto step = [&](std::size_t i) {
            const ew::point2 v =
                ew::to_point2(points[f[i]]) - ew::to_point2(points[f[(i + 1) % 3]]);
            return v.x * v.y;
        };
        return step(0) + step(1) + step(2) > 0;
    }));
}

TEST_CASE("of duplicates the first is used, and those that disagree are reported") {
    const ew::tin mesh =
        ew::triangulate({{0, 0, 1}, {4, 0, 2}, {0, 0, 1.0005}, {0, 3, 3}, {4, 0, 7}, {4, 0, 2}});
    CHECK(std::ranges::is_permutation(mesh.faces()[0], ew::face{0, 1, 3}));
    REQUIRE(mesh.warnings().size() == 1);
    CHECK(mesh.warnings()[0].message ==
          "point 1 and point 4 disagree at (4, 0): height 2 is used, not 7");
    CHECK(mesh.warnings()[0].where.elements == std::vector<std::size_t>{1, 4});
}

TEST_CASE("any range of any point type triangulates") {
    struct peg {
        float x, y;
        int z;
    };
    CHECK(ew::triangulate(std::list<peg>{{0, 0, 1}, {4, 0, 2}, {0, 3, 3}}).area() == 6);
}

TEST_CASE("faces that follow each other in memory lie near each other") {
    support::dice roll(5);
    const ew::tin mesh = ew::triangulate(support::hill_survey(roll, 10'000));
    CHECK(support::mean_step(mesh) < 2);  // The points lie 1 apart.
}

TEST_CASE("points that make no surface are refused with the reason") {
    const auto refusal = [](const survey& points) {
        return message_of([&] { return ew::triangulate(points); });
    };
    CHECK(refusal({}) == mentions{"at least three points, but has 0"});
    CHECK(refusal({{0, 0, 0}, {1, 1, 1}}) == mentions{"but has 2"});
    CHECK(refusal({{1, 2, 0}, {1, 2, 1}, {1, 2, 2}}) == mentions{"stand at (1, 2)"});
    CHECK(refusal({{0, 0, 0}, {1, 1, 1}, {3, 3, 0}, {1, 1, 1}}) == mentions{"lie in a line"});
    CHECK(refusal({{0, 0, 0}, {1, 0, std::nan("")}, {0, 1, 0}}) == mentions{"point 1"});
}

TEST_CASE("a triangulation can be cancelled") {
    const ew::execution stop{.on_progress = [](const ew::progress&) { return false; }};
    CHECK(message_of<ew::cancelled>([&] {
              return ew::triangulate({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {.run = stop});
          }) == mentions{"cancelled"});
}

}  // namespace triangulate_test
