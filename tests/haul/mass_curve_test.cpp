#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/haul/transport.hpp>

#include "support/check.hpp"

#include <algorithm>
#include <cmath>

namespace mass_curve_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

/// The least of distance, capped at `limit`, over all ways to match the heaps.
double solver_cost(const std::vector<ew::stretch>& heaps, double loosening, double limit) {
    ew::transport_table table;
    for (const ew::stretch& from : heaps) {
        table.supply.push_back(from.cut);
        table.demand.push_back(from.fill / loosening);
        for (const ew::stretch& to : heaps) {
            table.costs.push_back(std::min(std::abs(to.from - from.from), limit));
        }
    }
    return ew::solve_transport(table).cost;
}

/// What the curve's plan costs when soil that is both wasted and borrowed costs `limit`.
double curve_cost(const ew::mass_curve& curve, double limit) {
    return curve.work + limit * std::min(curve.borrow, curve.waste);
}

std::vector<ew::stretch> random_line(support::dice& luck, std::size_t count, bool heaps,
                                     bool whole) {
    const auto amount = [&](double most) {
        const double value = luck.uniform(0, most);
        return whole ? std::round(value) : value;
    };
    std::vector<ew::stretch> line;
    for (double station = 1e6; line.size() < count; station = line.back().to) {
        const double to = station + 1 + amount(4);
        line.push_back({heaps ? to : station, to, amount(5), amount(5)});
    }
    return line;
}

TEST_CASE("a cut and the fill after it make one loop, split by the free haul") {
    const auto curve = ew::make_mass_curve({{0, 100, 1000, 0}, {100, 300, 0, 1050}},
                                           {.loosening = 1.05, .free_haul = 120});
    CHECK(curve.points[1].height == relative(1000));
    CHECK(curve.balance_points == std::vector<double>{0, 300});
    REQUIRE(curve.loops.size() == 1);
    CHECK(curve.loops[0].direction == ew::haul_direction::forward);
    CHECK(curve.mean_distance == relative(150));
    CHECK(curve.overhaul_volume == relative(600));
    CHECK(curve.overhaul == relative(600 * 90));
    REQUIRE(curve.loops[0].free_haul_lines.size() == 1);
    CHECK(curve.loops[0].free_haul_lines[0].from == relative(60));
    CHECK(curve.loops[0].free_haul_lines[0].to == relative(180));
    CHECK(curve.loops[0].free_haul_lines[0].ordinate == relative(600));
    CHECK(curve.borrow + curve.waste == 0);
}

TEST_CASE("beyond the limit of economic haul, soil is wasted and borrowed") {
    const double limit = ew::limit_of_economic_haul(
        {.free_haul = 50, .overhaul = 0.02, .borrow = 1.5, .waste = 0.5});
    CHECK(limit == relative(150));
    const auto curve = ew::make_mass_curve({{0, 100, 0, 1000}, {100, 300, 1000, 0}},
                                           {.free_haul = 50, .haul_limit = limit});
    REQUIRE(curve.loops.size() == 1);
    CHECK(curve.loops[0].direction == ew::haul_direction::backward);
    CHECK(curve.loops[0].line.ordinate == relative(-500));
    CHECK(curve.borrow_stretches.at(0).to == relative(50));
    CHECK(curve.waste_stretches.at(0).from == relative(200));
    CHECK(curve.borrow == relative(500));
    CHECK(curve.waste == relative(500));
}

TEST_CASE("a surplus is wasted so that neighbouring loops are equally long") {
    const auto curve =
        ew::make_mass_curve({{0, 100, 1000, 0}, {100, 200, 0, 1000}, {200, 300, 1000, 0}});
    REQUIRE(curve.balance_points.size() == 3);
    CHECK(curve.balance_points[0] == relative(50));
    CHECK(curve.balance_points[1] == relative(150));
    CHECK(curve.balance_points[2] == relative(250));
    CHECK(curve.waste == relative(1000));
    CHECK(curve.work == relative(50000));
}

TEST_CASE("a loop with two humps has a free haul line under each") {
    const auto curve = ew::make_mass_curve(
        {{0, 40, 40, 0}, {40, 60, 0, 20}, {60, 80, 20, 0}, {80, 120, 0, 40}}, {.free_haul = 20});
    REQUIRE(curve.loops.size() == 1);
    CHECK(curve.loops[0].free_haul_lines.size() == 2);
    CHECK(curve.volume == relative(60));
    CHECK(curve.overhaul == relative(20 * 80 + 2 * 10 * 10));
}

TEST_CASE("the mass curve's work is the transportation solver's") {
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const bool whole = seed % 2 == 0;  // Whole numbers make ties.
        const auto heaps = random_line(luck, 2 + luck.below(25), true, whole);
        const double loosening = whole ? 1 : 1.07;
        CHECK(ew::make_mass_curve(heaps, {.loosening = loosening}).work ==
              within(solver_cost(heaps, loosening, 1e3), 1e-7));
        const auto limit = static_cast<double>(luck.below(20));
        CHECK(curve_cost(ew::make_mass_curve(heaps, {.loosening = loosening, .haul_limit = limit}),
                         limit) == within(solver_cost(heaps, loosening, limit), 1e-7));
    }
}

TEST_CASE(
    "soil spread along its stretches is the limit of many small heaps, and all is accounted for") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const auto line = random_line(luck, 12, false, seed % 2 == 0);
        std::vector<ew::stretch> heaps;
        double cut = 0;
        double fill = 0;
        for (const ew::stretch& part : line) {
            cut += part.cut;
            fill += part.fill;
            for (int i = 0; i < 100; ++i) {
                const double at = std::lerp(part.from, part.to, (i + 0.5) / 100);
                heaps.push_back({at, at, part.cut / 100, part.fill / 100});
            }
        }
        const ew::mass_curve_options options{.haul_limit = luck.uniform(3, 30)};
        const auto curve = ew::make_mass_curve(line, options);
        CHECK(curve_cost(curve, options.haul_limit) ==
              within(curve_cost(ew::make_mass_curve(heaps, options), options.haul_limit), 0.005));
        CHECK(curve.local_volume + curve.volume + curve.waste == relative(cut));
        CHECK(curve.local_volume + curve.volume + curve.borrow == relative(fill));
        CHECK(curve.overhaul == relative(curve.work));
        for (const ew::haul_loop& loop : curve.loops) {
            CHECK(loop.line.to - loop.line.from <= options.haul_limit + 1e-7);
        }
    }
}

TEST_CASE("a line with nothing to haul has no loops") {
    const auto curve = ew::make_mass_curve({{0, 10, 5, 5}, {20, 30, 0, 0}});
    CHECK(curve.loops.empty());
    CHECK(curve.local_volume == 5);
    CHECK(curve.mean_distance == 0);
}

TEST_CASE("stretches out of order, and distances that clash, are refused") {
    const auto refusal = [](const std::vector<ew::stretch>& line,
                            const ew::mass_curve_options& options = {}) {
        return message_of([&] { return ew::make_mass_curve(line, options); });
    };
    CHECK(refusal({}) == mentions{"at least one"});
    CHECK(refusal({{0, 10, 1, 0}, {5, 20, 0, 1}}) == mentions{"number 1 runs from 5 to 20"});
    CHECK(refusal({{0, 10, -1, 0}}) == mentions{"cut -1"});
    CHECK(refusal({{0, 10, 1, 0}}, {.free_haul = 9, .haul_limit = 5}) == mentions{"haul limit"});
    CHECK(message_of([] { return ew::limit_of_economic_haul({}); }) ==
          mentions{"price of overhaul"});
}

}  // namespace mass_curve_test
