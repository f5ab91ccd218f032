#include <earthwork/terrain/region.hpp>

#include "support/check.hpp"

namespace region_test {

using support::mentions;
using support::relative;

ew::polyline square(double x, double y, double side) {
    return {{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}};
}

ew::invalid_input refusal(const std::vector<ew::polygon>& polygons) {
    try {
        return ew::invalid_input(ew::detail::text("area ", ew::region(polygons).area()));
    } catch (const ew::invalid_input& fault) {
        return fault;
    }
}

TEST_CASE("a ring may wind either way, closed or not") {
    ew::polyline outline = square(1e7, 1e7, 10);
    ew::polyline hole = square(1e7 + 2, 1e7 + 2, 3);
    for (int variant = 0; variant < 4; ++variant) {
        const ew::region site(ew::polygon{outline, {hole}});
        CHECK(site.area() == relative(91));
        CHECK(site.contains({1e7 + 1, 1e7 + 2}));
        CHECK(site.contains({1e7 + 2, 1e7 + 3}));
        CHECK_FALSE(site.contains({1e7 + 3, 1e7 + 3}));
        CHECK_FALSE(site.contains({1e7 - 1, 1e7}));
        std::ranges::reverse(variant % 2 == 0 ? outline : hole);
        outline.push_back(outline.front());
    }
}

TEST_CASE("polygons may share an edge, and an island may lie in a hole") {
    CHECK(ew::region(std::vector<ew::polygon>{{square(0, 0, 4)}, {square(4, 1, 2)}}).area() == 20);
    CHECK(ew::region(
              std::vector<ew::polygon>{{square(0, 0, 9), {square(1, 1, 7)}}, {square(3, 3, 1)}})
              .area() == 33);
}

TEST_CASE("an invalid region is refused with the place of the fault") {
    const auto bow_tie = refusal({{{{0, 0}, {4, 4}, {4, 0}, {0, 4}}}});
    CHECK(bow_tie.what() == mentions{"crosses itself at (2, 2)"});
    CHECK(bow_tie.where().place == ew::point2{2, 2});

    CHECK(refusal({{{{0, 0}, {2, 2}, {5, 5}, {5, -1}, {2, 2}, {0, 4}}}}).what() ==
          mentions{"twist"});
    CHECK(refusal({{square(0, 0, 4), {square(6, 1, 2)}}}).where().place == ew::point2{7, 2});
    CHECK(refusal({{square(0, 0, 4)}, {square(2, 2, 4)}}).what() == mentions{"0 and 1 cross"});
    CHECK(refusal({{square(0, 0, 4)}, {square(1, 1, 2)}}).what() == mentions{"overlaps"});
    CHECK(refusal({{square(0, 0, 4), {square(7, 1, 1)}}, {square(6, 0, 4)}}).what() ==
          mentions{"hole outside"});
    CHECK(refusal({{{{0, 0}, {1, 1}, {2, 2}}}}).what() == mentions{"no area"});
    CHECK(refusal({{{{0, 0}, {1, 1}, {0, 0}}}}).what() == mentions{"2 distinct points"});
    CHECK(refusal({{{{0, 0}, {1, std::nan("")}, {0, 2}}}}).what() == mentions{"point 1"});
    CHECK(refusal({}).what() == mentions{"at least one polygon"});
}

}  // namespace region_test
