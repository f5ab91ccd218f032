// What a whole estate costs to plan, on one thread. The targets: a `growth` of at most 20 from 10
// lots to 100, and at most 5 s for 24 lots.

#include <earthwork/site/plan_site.hpp>

#include <benchmark/benchmark.h>

#include <array>
#include <cmath>
#include <ctime>
#include <string>
#include <vector>

namespace estates_bench {

namespace ew = earthwork;

/// Rolling ground on a slope, on a raster of 5 m.
ew::grid ground() {
    constexpr std::size_t nodes = 181;
    const ew::grid_layout layout{nodes, nodes, {5, 5}, {-100, -100}};
    std::vector<double> heights;
    for (std::size_t i = 0; i < nodes * nodes; ++i) {
        const ew::point2 p = layout.node(i % nodes, i / nodes);
        heights.push_back(200 + 0.04 * p.x - 0.02 * p.y +
                          3 * std::sin(p.x / 61) * std::cos(p.y / 47) +
                          std::sin(p.x / 17 + p.y / 23));
    }
    return {std::move(heights), layout};
}

/// Lots of 34 m, 10 m apart, in a square.
ew::site_job estate(std::size_t lots, ew::site_aim aim, bool slopes) {
    const auto columns = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(lots))));
    ew::terrace_layout layout;
    for (std::size_t i = 0; i < lots; ++i) {
        const std::size_t row = i / columns;
        const ew::point2 low =
            44 * ew::point2{static_cast<double>(i % columns), static_cast<double>(row)};
        layout.terraces.push_back({{std::to_string(i), ew::box{low, low + ew::point2{34, 34}}}});
        layout.terraces.back().slopes =
            slopes ? ew::side_slopes{1, 0.5} : layout.terraces.back().slopes;
    }
    return {.ground = ground(),
            .design = layout,
            .aim = aim,
            .strata = {.layers = {{"loam", 3}}},
            .prices = {.haul = {{.price_per_distance = 0.01}}, .placing = 1.5},
            .cell = 20,
            .run = {.threads = 1}};
}

double seconds_for(const ew::site_job& job) {
    const std::clock_t start = std::clock();
    benchmark::DoNotOptimize(ew::plan_site(job));
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// The time is that of 100 lots.
void plan(benchmark::State& state, ew::site_aim aim, bool slopes) {
    const double ten = seconds_for(estate(10, aim, slopes));
    state.counters["10_lots"] = ten;
    state.counters["24_lots"] = seconds_for(estate(24, aim, slopes));
    state.counters["200_lots"] = seconds_for(estate(200, aim, slopes));
    const ew::site_job job = estate(100, aim, slopes);
    while (state.KeepRunning()) {
        state.counters["growth"] = seconds_for(job) / ten;
    }
}

void once(benchmark::internal::Benchmark* run) {
    run->Iterations(1)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(plan, volume_walls, ew::site_aim::volume, false)->Apply(once);
BENCHMARK_CAPTURE(plan, haul_walls, ew::site_aim::haul, false)->Apply(once);
BENCHMARK_CAPTURE(plan, cost_walls, ew::site_aim::cost, false)->Apply(once);
BENCHMARK_CAPTURE(plan, volume_slopes, ew::site_aim::volume, true)->Apply(once);
BENCHMARK_CAPTURE(plan, haul_slopes, ew::site_aim::haul, true)->Apply(once);
BENCHMARK_CAPTURE(plan, cost_slopes, ew::site_aim::cost, true)->Apply(once);

}  // namespace estates_bench
