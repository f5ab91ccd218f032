#include <earthwork/haul/transport.hpp>
#include <earthwork/haul/verify_transport.hpp>

#include "support/check.hpp"
#include "support/haul_fields.hpp"
#include "support/shortest_path_transport.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace transport_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

// Mulin (1974), tables 11, 18 and 20, the last two with the distances of table 21.
ew::transport_table table_11() {
    return {.supply = {950, 550, 500},
            .demand = {480, 540, 310, 370, 300},
            .costs = {
                90, 84, 72, 56, 46,  //
                39, 43, 66, 40, 55,  //
                41, 54, 45, 38, 36,  //
            }};
}

ew::transport_table stage_1() {
    return {.supply = {14420, 16250, 4020, 17090, 9440, 12920, 3850, 14580, 9500, 2890, 1360},
            .demand = {11520, 14400, 5000, 15000, 21350, 6050, 14000, 19000},
            .costs = {
                300, 400, 223, 316, 412, 283, 360, 447,  //
                200, 300, 142, 223, 316, 223, 283, 360,  //
                100, 200, 100, 142, 223, 200, 223, 283,  //
                316, 412, 200, 300, 400, 223, 316, 412,  //
                223, 316, 100, 200, 300, 142, 223, 316,  //
                360, 447, 223, 316, 412, 200, 300, 400,  //
                283, 360, 142, 223, 316, 100, 200, 300,  //
                424, 500, 283, 360, 447, 223, 316, 412,  //
                360, 424, 223, 283, 360, 142, 223, 316,  //
                447, 500, 316, 360, 424, 223, 283, 360,  //
                412, 447, 300, 316, 360, 200, 223, 283,  //
            }};
}

ew::transport_table stage_2() {
    return {.supply = {12970, 3280, 7450, 21250},
            .demand = {2700, 8550, 12290, 4520, 6900, 3980, 1980, 4030},
            .costs = {
                223, 316, 412, 300, 400, 223, 316, 412,  //
                142, 223, 316, 200, 300, 142, 223, 316,  //
                223, 283, 360, 223, 316, 100, 200, 300,  //
                283, 360, 447, 316, 412, 200, 300, 400,  //
            }};
}

double moved_by(const ew::transport_plan& plan) {
    double moved = 0;
    for (const ew::transport_route& route : plan.routes) {
        moved += route.volume;
    }
    return moved;
}

/// By how much the worst pair's potentials exceed its cost, empty terminals included.
double worst_violation(const ew::transport_table& table, const ew::transport_plan& plan) {
    double worst = 0;
    for (std::size_t i = 0; i < table.supply.size(); ++i) {
        for (std::size_t j = 0; j < table.demand.size(); ++j) {
            worst = std::max(
                worst, plan.source_potentials[i] + plan.sink_potentials[j] - table.cost(i, j));
        }
    }
    return worst;
}

void check_optimal(const ew::transport_table& table, const ew::transport_plan& plan) {
    CHECK(ew::verify_transport(table, plan).fault == "");
    CHECK(plan.gap < 1e-11);
    CHECK(worst_violation(table, plan) < 1e-9);
    CHECK(plan.routes.size() < std::max<std::size_t>(1, table.supply.size() + table.demand.size()));
}

/// Odd seeds give small whole numbers, which tie all the time.
ew::transport_table random_table(std::uint64_t seed) {
    support::dice dice(seed);
    const auto draw = [&] {
        return seed % 2 == 1 ? static_cast<double>(dice.below(4)) : dice.uniform(0, 10);
    };
    ew::transport_table table{std::vector<double>(1 + dice.below(12)),
                              std::vector<double>(1 + dice.below(12))};
    std::ranges::generate(table.supply, draw);
    std::ranges::generate(table.demand, draw);
    const double closed = 0.35 * static_cast<double>(seed % 3);
    table.costs.resize(table.supply.size() * table.demand.size());
    for (double& cost : table.costs) {
        cost = dice.uniform() < closed ? ew::forbidden : draw() - (seed % 5 == 0 ? 2 : 0);
    }
    return table;
}

/// Scattered, on a coarse lattice with repeats, or in one line. Some places are empty.
ew::transport_points random_points(std::uint64_t seed) {
    support::dice dice(seed);
    ew::transport_points points;
    for (auto* side : {&points.sources, &points.sinks}) {
        side->resize(20 + dice.below(130));
        for (auto& [place, volume] : *side) {
            place = {dice.uniform(0, 100), dice.uniform(0, 60), dice.uniform(0, 3)};
            volume = std::max(0.0, dice.uniform(-1, 9));
            if (seed % 3 == 1) {
                place = {std::floor(place.x / 10), std::floor(place.y / 10), std::floor(place.z)};
                volume = std::ceil(volume / 4);
            }
            place.y = seed % 6 == 2 ? 0.3 * place.x : place.y;
        }
    }
    return points;
}

template <class Policy>
void check_against_table(const Policy& policy) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        CAPTURE(seed);
        const ew::transport_points points = random_points(seed);
        const ew::transport_table table = support::table_of(points, policy);
        const ew::transport_plan plan = ew::solve_transport(points, policy);
        const ew::transport_plan expected = ew::solve_transport(table);
        check_optimal(table, plan);
        CHECK(plan.cost == within(expected.cost, 1e-8));
        CHECK(plan.unsent == within(expected.unsent, 1e-9));
    }
}

TEST_CASE("Mulin's table 11 has the least work that he prints") {
    const ew::transport_plan plan = ew::solve_transport(table_11());
    CHECK(plan.cost == 98910);
    check_optimal(table_11(), plan);
}

TEST_CASE("both stages of Mulin's site need less work than his competing rows give") {
    const ew::transport_plan first = ew::solve_transport(stage_1());
    const ew::transport_plan second = ew::solve_transport(stage_2());
    CHECK(first.cost == 31825400);
    CHECK(first.cost < 31895190);
    CHECK(second.cost == 14835770);
    CHECK(second.cost < 14878010);
    check_optimal(stage_1(), first);
    check_optimal(stage_2(), second);
}

TEST_CASE("random tables, with ties, forbidden pairs and unequal totals, match shortest paths") {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        CAPTURE(seed);
        const ew::transport_table table = random_table(seed);
        const ew::transport_plan plan = ew::solve_transport(table);
        const support::shortest_path_transport expected(table);
        CHECK(moved_by(plan) == within(expected.moved, 1e-9));
        CHECK(plan.cost == within(expected.cost, 1e-8));
        check_optimal(table, plan);
    }
}

TEST_CASE("a long chain of dear routes is taken before any volume is left over") {
    constexpr std::size_t n = 200;
    ew::transport_table table{std::vector(n, 1.0), std::vector(n, 1.0),
                              std::vector(n * n, ew::forbidden)};
    for (std::size_t i = 0; i < n; ++i) {
        table.costs[i * n + i] = 5;
        if (i + 1 < n) {
            table.costs[i * n + i + 1] = 0;
        }
    }
    const ew::transport_plan plan = ew::solve_transport(table);
    CHECK(plan.cost == 5 * n);
    CHECK(plan.unsent == 0);
    check_optimal(table, plan);
}

TEST_CASE("huge costs that stand for forbidden pairs do not blur the small ones") {
    for (std::uint64_t seed = 4; seed < 100; seed += 6) {
        CAPTURE(seed);
        ew::transport_table table = random_table(seed);
        const ew::transport_plan expected = ew::solve_transport(table);
        std::ranges::replace(table.costs, ew::forbidden, 1e15);
        if (expected.unsent == 0 || expected.unmet == 0) {
            const ew::transport_plan plan = ew::solve_transport(table);
            CHECK(plan.cost == relative(expected.cost));
            CHECK(plan.gap < 1e-9);
        }
    }
}

TEST_CASE("totals that differ by rounding are equal, and others are not") {
    const ew::transport_plan rounded =
        ew::solve_transport(ew::transport_table{{0.1, 0.2}, {0.3}, {1, 2}});
    CHECK(rounded.unsent == 0);
    CHECK(rounded.unmet == 0);
    CHECK(rounded.cost == relative(0.5));
    const ew::transport_plan surplus =
        ew::solve_transport(ew::transport_table{{0.1, 0.200001}, {0.3}, {1, 2}});
    CHECK(surplus.unsent == relative(1e-6, 1e-6));
}

TEST_CASE("a problem with nothing on one side moves nothing") {
    CHECK(ew::solve_transport(ew::transport_table{}).routes.empty());
    CHECK(ew::solve_transport(ew::transport_table{.supply = {2, 3}}).unsent == 5);
    ew::transport_points points = support::smooth_field(16);
    points.sources.clear();
    const ew::transport_plan plan = ew::solve_transport(points);
    CHECK(plan.routes.empty());
    CHECK(plan.gap == 0);
    CHECK(ew::verify_transport(points, plan).fault == "");
}

TEST_CASE("the policies measure what they say") {
    constexpr ew::point3 low{1, 1, 0};
    constexpr ew::point3 high{4, -3, 2};
    CHECK(ew::haul_cost::straight_line{}(low, high) == 5);
    CHECK(ew::haul_cost::along_axes{}(low, high) == 7);
    CHECK(ew::haul_cost::uphill(10)(low, high) == 25);
    CHECK(ew::haul_cost::uphill(10)(high, low) == 5);
    static_assert(ew::bounded_cost_policy<ew::haul_cost::uphill>);
    static_assert(!ew::cost_policy<ew::transport_options>);
}

/// Straight lines, but none longer than a machine's reach.
struct within_reach : ew::haul_cost::straight_line {
    double operator()(const ew::point3& from, const ew::point3& to) const {
        if (const double distance = straight_line::operator()(from, to); distance < 9) {
            return distance;
        }
        return ew::forbidden;
    }
};

TEST_CASE("places and a policy give the plan of the full table") {
    check_against_table(ew::haul_cost::straight_line{});
    check_against_table(ew::haul_cost::along_axes{});
    check_against_table(ew::haul_cost::uphill(12));
    check_against_table(within_reach{});
    check_against_table([](const ew::point3& from, const ew::point3& to) {
        return (from.x < 50) == (to.x < 50) ? std::sqrt(std::abs(to.y - from.y)) : ew::forbidden;
    });
}

TEST_CASE("the smooth field has the mean distance that a dense solver finds") {
    const ew::transport_points field = support::smooth_field(64);
    const ew::transport_plan plan = ew::solve_transport(field);
    CHECK(plan.cost / moved_by(plan) == within(0.3022995767, 1e-10));
    CHECK(plan.gap < 1e-12);
    CHECK(ew::verify_transport(field, plan).fault == "");
}

TEST_CASE("a site near 1e7 costs what it costs at the origin") {
    ew::transport_points field = support::noisy_field(32);
    const double at_origin = ew::solve_transport(field).cost;
    for (auto* side : {&field.sources, &field.sinks}) {
        for (ew::transport_point& point : *side) {
            point.place = {1e7 + 64 * point.place.x, 9e6 + 64 * point.place.y, 0};
        }
    }
    const ew::transport_plan plan = ew::solve_transport(field);
    CHECK(plan.cost == relative(64 * at_origin, 1e-12));
    CHECK(plan.gap < 1e-11);
}

TEST_CASE("a plan to a gap is within it, and its bound is true") {
    for (const ew::transport_points& field :
         {support::scattered_field(28), support::noisy_field(28)}) {
        const double least = ew::solve_transport(field).cost;
        for (const double gap : {0.3, 1e-2, 1e-4}) {
            CAPTURE(gap);
            const ew::transport_plan plan = ew::solve_transport(field, {.gap = gap});
            CHECK(plan.gap <= gap);
            CHECK(plan.lower_bound <= least * (1 + 1e-12));
            CHECK((gap < 0.1 || plan.cost > least));
            CHECK(ew::verify_transport(field, plan).fault == "");
        }
    }
}

TEST_CASE("cancelling at any moment gives a feasible plan with a true bound") {
    const ew::transport_points field = support::smooth_field(24);
    const ew::transport_table table = support::table_of(field, ew::haul_cost::straight_line{});
    const double least = ew::solve_transport(field).cost;
    for (const int patience : {0, 1, 3, 8, 14, 20}) {
        CAPTURE(patience);
        int calls = 0;
        const ew::transport_options options{
            .run = {.on_progress = [&](const ew::progress&) { return calls++ < patience; }}};
        const ew::transport_plan by_place = ew::solve_transport(field, options);
        CHECK(calls <= patience + 1);
        calls = 0;
        for (const ew::transport_plan& plan : {by_place, ew::solve_transport(table, options)}) {
            CHECK(plan.unsent == 0);
            CHECK(plan.lower_bound <= least * (1 + 1e-12));
            CHECK((patience > 3 || plan.gap > 1e-6));
            CHECK(ew::verify_transport(table, plan).fault == "");
        }
    }
}

TEST_CASE("progress rises, and the plan is the same on any number of threads") {
    const ew::transport_points field = support::noisy_field(66);
    std::vector<double> fractions;
    const auto note = [&](const ew::progress& now) {
        fractions.push_back(now.fraction);
        return true;
    };
    const ew::transport_plan one = ew::solve_transport(field, {.gap = 0.05, .run = {1, note}});
    const ew::transport_plan three =
        ew::solve_transport(field, {.gap = 0.05, .run = {.threads = 3}});
    CHECK(one.routes == three.routes);
    CHECK(one.source_potentials == three.source_potentials);
    CHECK(std::ranges::is_sorted(fractions));
    CHECK(fractions.back() == within(0.75, 0.25));
}

TEST_CASE("a faulty transportation problem is named") {
    constexpr double nan = std::numeric_limits<double>::quiet_NaN();
    const auto refusal = [](const ew::transport_table& table, double gap = 0) {
        return message_of([&] { return ew::solve_transport(table, {.gap = gap}); });
    };
    CHECK(refusal({{1, 1}, {2}, {1}}) == mentions{"need 2 costs, not 1"});
    CHECK(refusal({{1, -1}, {2}, {1, 1}}) == mentions{"supply of source 1"});
    CHECK(refusal({{1}, {nan}, {1}}) == mentions{"demand of sink 0"});
    CHECK(refusal({{1}, {1, 1}, {1, nan}}) == mentions{"from source 0 to sink 1"});
    CHECK(refusal({{1}, {1}, {1e300}}) == mentions{"from source 0 to sink 0"});
    CHECK(refusal({{1e308, 1e308}, {1}, {1, 1}}) == mentions{"total volume"});
    CHECK(refusal({{1}, {1}, {1}}, -0.1) == mentions{"the gap"});

    ew::transport_points points{{{{1, 2, 0}, 1}}, {{{3, 4, 0}, 1}}};
    const auto broken = [&](const ew::point3&, const ew::point3&) { return nan; };
    CHECK(message_of([&] { return ew::solve_transport(points, broken); }) ==
          mentions{"from (1, 2) to (3, 4)"});
    points.sinks[0].place.y = nan;
    CHECK(message_of([&] { return ew::solve_transport(points); }) == mentions{"sink 0"});
    CHECK(message_of([] { return ew::haul_cost::uphill(-1); }) == mentions{"uphill"});
}

}  // namespace transport_test
