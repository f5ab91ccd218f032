#include <earthwork/volume/zero_line.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

namespace zero_line_test {

using support::relative;
using support::within;

TEST_CASE("the zero line round a pyramid is one closed ring with the cut on its left") {
    std::vector<double> heights;
    for (int row = -4; row <= 4; ++row) {
        for (int column = -4; column <= 4; ++column) {
            heights.push_back(8 - std::abs(row) - std::abs(column));
        }
    }
    const ew::grid pyramid(heights, {.columns = 9, .rows = 9, .origin = {1e7, 1e7}});
    for (const double reach : {2.5, 3.0}) {  // Between nodes, and through them.
        const auto lines = ew::zero_line(pyramid, ew::level{8 - reach});
        REQUIRE(lines.size() == 1);
        CHECK(lines[0].front() == lines[0].back());
        CHECK(ew::detail::signed_area(lines[0]) == relative(2 * reach * reach));
    }
}

TEST_CASE("two planes meet in one straight line, which a hole in the boundary parts") {
    const ew::plane ramp{.x0 = 4, .slope_x = 1};
    const ew::polygon site{{{0, 0}, {10, 0}, {10, 10}, {0, 10}},
                           {{{3, 4}, {6, 4}, {6, 6}, {3, 6}}}};
    const auto lines = ew::zero_line(ew::level{0}, ramp, {.boundary = site});
    REQUIRE(lines.size() == 2);
    for (const ew::polyline& line : lines) {
        CHECK(line.back().y - line.front().y == relative(4));
        for (const ew::point2 p : line) {
            CHECK(p.x == within(4, 1e-12));
        }
    }
}

TEST_CASE("a surface has no zero line with itself") {
    CHECK(ew::zero_line(support::mulin_site(), support::mulin_site()).empty());
}

}  // namespace zero_line_test
