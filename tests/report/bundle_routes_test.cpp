#include <earthwork/report/bundle_routes.hpp>

#include "support/check.hpp"

#include <algorithm>

namespace bundle_routes_test {

using support::relative;
using support::within;

ew::haul_route route(ew::point2 from, ew::point2 to, double volume) {
    return {
        {.index = 0, .place = {from.x, from.y, 0}}, {.index = 1, .place = {to.x, to.y, 0}}, volume};
}

ew::haul_plan scattered_routes(std::size_t count, ew::point2 origin = {}) {
    support::dice roll(11);
    const auto place = [&] {
        return origin + ew::point2{roll.uniform(0, 500), roll.uniform(0, 300)};
    };
    ew::haul_plan plan;
    while (plan.routes.size() < count) {
        const ew::point2 from = place();
        const ew::point2 to = place();
        plan.routes.push_back(route(from, to, roll.uniform(1, 90)));
    }
    return plan;
}

TEST_CASE("bundling keeps the volume and the static moments of both ends, far from the origin") {
    const ew::point2 origin{9e6, 1e7};
    const ew::haul_plan plan = scattered_routes(2000, origin);
    const auto arrows = ew::bundle_routes(plan);
    CHECK(arrows.size() == 20);
    CHECK(std::ranges::is_sorted(arrows, std::greater{}, &ew::haul_arrow::volume));

    std::array<double, 5> left{};
    const auto add = [&](ew::point2 from, ew::point2 to, double volume) {
        const std::array terms{1.0, from.x - origin.x, from.y - origin.y, to.x - origin.x,
                               to.y - origin.y};
        for (std::size_t i = 0; i < terms.size(); ++i) {
            left[i] += volume * terms[i];
        }
    };
    for (const ew::haul_route& one : plan.routes) {
        add(ew::to_point2(one.from.place), ew::to_point2(one.to.place), one.volume);
    }
    const std::array whole = left;
    std::size_t routes = 0;
    for (const ew::haul_arrow& arrow : arrows) {
        add(arrow.from, arrow.to, -arrow.volume);
        routes += arrow.routes;
    }
    CHECK(routes == 2000);
    for (std::size_t i = 0; i < left.size(); ++i) {
        CHECK(left[i] == within(0, 1e-9 * whole[i]));
    }
}

TEST_CASE("up to forty routes are not bundled, unless fewer arrows are asked for") {
    CHECK(ew::bundle_routes(scattered_routes(40)).size() == 40);
    CHECK(ew::bundle_routes(scattered_routes(40), {.arrows = 7}).size() == 7);
    CHECK(ew::bundle_routes({}).empty());
    CHECK_THROWS_AS(static_cast<void>(ew::bundle_routes({}, {.arrows = 0})), ew::invalid_input);
}

TEST_CASE("two streams that run opposite ways become two arrows") {
    ew::haul_plan plan;
    for (const double y : {0.0, 1.0, 2.0}) {
        plan.routes.push_back(route({0, y}, {100, y}, 2));
        plan.routes.push_back(route({100, y}, {0, y}, 1));
    }
    const auto arrows = ew::bundle_routes(plan, {.arrows = 2});
    REQUIRE(arrows.size() == 2);
    CHECK(arrows[0].volume == 6);
    CHECK(arrows[0].to.x == relative(100));
    CHECK(arrows[1].from.x == relative(100));
    CHECK(arrows[1].from.y == relative(1));
}

TEST_CASE("a tip has an arrow of its own, and soil that stays in its cell has none") {
    ew::haul_plan plan{
        {route({0, 0}, {9, 0}, 5), route({0, 0}, {9, 0}, 3), route({0, 0}, {1, 0}, 7)}};
    plan.routes[1].to.kind = ew::place_kind::spoil_tip;
    plan.routes[2].to.index = 0;
    const auto arrows = ew::bundle_routes(plan, {.arrows = 1});
    REQUIRE(arrows.size() == 2);
    CHECK(arrows[0].volume == 5);
    CHECK(arrows[1].volume == 3);
}

}  // namespace bundle_routes_test
