#include <earthwork/haul/verify_transport.hpp>

#include "support/check.hpp"

#include <limits>

namespace verify_transport_test {

using support::mentions;

/// Two sources and two sinks, for which the straight pairs are cheaper than the crossed ones.
ew::transport_table two_by_two() {
    return {.supply = {3, 2}, .demand = {2, 3}, .costs = {1, 4, 5, 2}};
}

ew::transport_plan optimum() {
    return {.routes = {{0, 0, 2, 1}, {0, 1, 1, 4}, {1, 1, 2, 2}},
            .cost = 10,
            .lower_bound = 10,
            .source_potentials = {0, -2},
            .sink_potentials = {1, 4}};
}

template <class Spoil>
std::string fault_after(const Spoil& spoil) {
    ew::transport_plan plan = optimum();
    spoil(plan);
    return ew::verify_transport(two_by_two(), plan).fault;
}

TEST_CASE("the verifier passes an optimum worked by hand") {
    const ew::transport_verdict verdict = ew::verify_transport(two_by_two(), optimum());
    CHECK(static_cast<bool>(verdict));
    CHECK(verdict.cost == 10);
    CHECK(verdict.lower_bound == 10);
}

TEST_CASE("a dearer plan passes only if it owns up to its gap") {
    ew::transport_plan plan = optimum();
    plan.routes = {{0, 1, 3, 4}, {1, 0, 2, 5}};
    CHECK(ew::verify_transport(two_by_two(), plan).fault == mentions{"cost 22, not 10"});
    plan.cost = 22;
    CHECK(ew::verify_transport(two_by_two(), plan).fault == mentions{"bound of 10, not 22"});
    plan.gap = 12.0 / 22;
    CHECK(ew::verify_transport(two_by_two(), plan).fault == "");
}

TEST_CASE("a spoiled plan fails the verifier") {
    using plan = ew::transport_plan;
    constexpr double nan = std::numeric_limits<double>::quiet_NaN();
    CHECK(fault_after([](plan& p) { p.routes[0].volume += 1e-6; }) == mentions{"source 0 is over"});
    CHECK(fault_after([](plan& p) { p.routes[0].sink = 1; }) == mentions{"sink 1 is over"});
    CHECK(fault_after([](plan& p) { p.routes.pop_back(); }) == mentions{"leave 2 at the sources"});
    CHECK(fault_after([](plan& p) { p.routes[1].volume = -1; }) == mentions{"no route may carry"});
    CHECK(fault_after([](plan& p) { p.routes[1].sink = 2; }) == mentions{"to sink 2"});
    CHECK(fault_after([](plan& p) { p.sink_potentials[1] += 1; }) == mentions{"prove a bound"});
    CHECK(fault_after([](plan& p) { p.source_potentials[1] -= 1; }) == mentions{"prove a bound"});
    CHECK(fault_after([](plan& p) { p.sink_potentials.clear(); }) == mentions{"one potential"});
    CHECK(fault_after([&](plan& p) { p.sink_potentials[0] = nan; }) == mentions{"sink 0"});
    CHECK(fault_after([&](plan& p) { p.gap = nan; }) != "");
    CHECK(fault_after([](plan& p) {
              p.routes.pop_back();
              p.unsent = p.unmet = 2;
          }) == mentions{"source 1 could still send to sink 1"});
}

TEST_CASE("a route on a forbidden pair fails the verifier") {
    ew::transport_table table = two_by_two();
    table.costs[1] = ew::forbidden;
    CHECK(ew::verify_transport(table, optimum()).fault == mentions{"from source 0 to sink 1"});
}

}  // namespace verify_transport_test
