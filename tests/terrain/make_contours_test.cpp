#include <earthwork/terrain/height_at.hpp>
#include <earthwork/terrain/make_contours.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/tin_checks.hpp"

namespace make_contours_test {

using support::mentions;
using support::message_of;
using support::within;

TEST_CASE("a pyramid's contours are closed squares with the peak on their left") {
    const ew::tin mesh = ew::triangulate({{0, 0, 0}, {8, 0, 0}, {8, 8, 0}, {0, 8, 0}, {4, 4, 4}});
    const ew::grid nodes = support::grid_over({.columns = 9, .rows = 9}, [](ew::point2 p) {
        return 4 - std::abs(p.x - 4) - std::abs(p.y - 4);
    });
    const std::vector<ew::contour> squares = ew::make_contours(mesh);
    REQUIRE(squares.size() == 3);
    for (const auto& [height, line] : squares) {
        CHECK(line.size() == 5);
        CHECK(line.front() == line.back());
        CHECK(ew::detail::signed_area(line) == support::relative(std::pow(8 - 2 * height, 2)));
    }
    // These run through nodes and along diagonals all the way.
    std::vector<ew::contour> diamonds = ew::make_contours(nodes);
    std::erase_if(diamonds, [](const ew::contour& c) { return c.height <= 0; });
    REQUIRE(diamonds.size() == 3);
    for (const auto& [height, line] : diamonds) {
        CHECK(ew::detail::signed_area(line) == support::relative(2 * std::pow(4 - height, 2)));
    }
}

TEST_CASE("contours lie at their height, and close or end on the rim") {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
        CAPTURE(seed);
        support::dice roll(seed);
        const ew::point2 origin{1e7, 5e6};
        std::vector points = support::hill_survey(roll, 300, origin);
        for (ew::point3& p : points) {
            p.z = seed % 2 == 0 ? p.z : std::round(p.z * 10) / 10;
        }
        const ew::tin mesh = ew::triangulate(points);
        const ew::box site{origin + ew::point2{10, 10}, origin + ew::point2{90, 90}};
        const auto on_rim = [&](ew::point2 p) {
            return std::max(std::abs(p.x - site.centre().x), std::abs(p.y - site.centre().y)) ==
                   within(40, 1e-7);
        };
        const auto contours =
            ew::make_contours(mesh, {.interval = 0.7, .base = 50, .boundary = site});
        CHECK(contours.size() > 13);
        for (const ew::contour& c : contours) {
            CHECK(std::remainder(c.height - 50, 0.7) == within(0, 1e-12));
            CHECK((c.line.front() == c.line.back() ||
                   (on_rim(c.line.front()) && on_rim(c.line.back()))));
            CHECK(std::ranges::all_of(c.line, [&](ew::point2 p) {
                return *ew::height_at(mesh, p) == within(c.height, 1e-7);
            }));
        }
    }
}

TEST_CASE("a plane has contours inside a boundary only") {
    const ew::plane slope{.z0 = 0.5, .slope_x = 0.25};
    const auto contours = ew::make_contours(slope, {.boundary = ew::box{{0, 0}, {8, 3}}});
    REQUIRE(contours.size() == 2);
    CHECK(contours[0].line == ew::polyline{{2, 3}, {2, 0}});
    CHECK(message_of([&] { return ew::make_contours(slope); }) == mentions{"needs a boundary"});
    for (const double interval : {0.0, 1e-9}) {
        CHECK(message_of([&] {
                  return ew::make_contours(
                      slope, {.interval = interval, .boundary = ew::box{{0, 0}, {8, 3}}});
              }) == mentions{"contour interval"});
    }
}

}  // namespace make_contours_test
