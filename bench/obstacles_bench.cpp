// What it costs to haul round 20 obstacles of 10 corners: the optimal plan for 10,000 cells on one
// thread, with the obstacles' own set-up. The target is a `ratio` of at most 10 to the time
// without.

#include <earthwork/haul/around.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include "support/haul_fields.hpp"
#include "support/obstacles.hpp"

#include <benchmark/benchmark.h>

#include <ctime>
#include <vector>

namespace obstacles_bench {

namespace ew = earthwork;

std::vector<ew::haul_place> places_of(const ew::transport_points& field) {
    std::vector<ew::haul_place> places;
    places.reserve(field.sources.size() + field.sinks.size());
    for (const ew::transport_point& source : field.sources) {
        places.push_back({.cut = source.volume, .cut_centre = source.place});
    }
    for (const ew::transport_point& sink : field.sinks) {
        places.push_back({.fill = sink.volume, .fill_centre = sink.place});
    }
    return places;
}

double seconds_since(std::clock_t start) {
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// @param radius Of an obstacle, as a share of the site's side.
void plan(benchmark::State& state, bool noisy, double radius, double dent) {
    const std::vector<ew::haul_place> places =
        places_of(noisy ? support::noisy_field(100) : support::smooth_field(100));
    const std::vector<ew::obstacle> obstacles =
        support::scattered_obstacles(1, 20, 10, radius, dent);
    const ew::haul_options options{.run = {.threads = 1}};
    std::clock_t start = std::clock();
    const ew::haul_plan straight = ew::plan_haul(places, options);
    const double without = seconds_since(start);
    while (state.KeepRunning()) {
        start = std::clock();
        const ew::haul_plan round =
            ew::plan_haul(places, ew::haul_cost::around(obstacles), options);
        state.counters["ratio"] = seconds_since(start) / without;
        state.counters["target"] = 10;
        state.counters["longer_by"] = round.work / straight.work - 1;
        state.counters["gap"] = round.gap;
    }
}

void once(benchmark::internal::Benchmark* run) {
    run->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(plan, sheds, false, 0.02, 0.0)->Apply(once);
BENCHMARK_CAPTURE(plan, buildings, false, 0.05, 0.0)->Apply(once);
BENCHMARK_CAPTURE(plan, jagged, false, 0.07, 0.6)->Apply(once);
BENCHMARK_CAPTURE(plan, crowded, false, 0.1, 0.3)->Apply(once);
BENCHMARK_CAPTURE(plan, noisy_ground, true, 0.05, 0.3)->Apply(once);

}  // namespace obstacles_bench
