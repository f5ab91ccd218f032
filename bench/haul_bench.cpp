// The transportation solver beside POT's emd and LEMON's network simplex, each with its set-up.
// T is the faster peer's time for 10,000 cells; `of_T` is a time over that. `MB` is the peak
// memory of the whole process, `gap` is the proven one, and the label is the mean cost.
//
// Targets on a smooth field: T / 20 for 10,000 cells; 2 T and 500 MB for 100,000; 3 T and 2 GB for
// a million.

#include <earthwork/haul/transport.hpp>

#include "support/haul_fields.hpp"

#include <benchmark/benchmark.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <limits>
#include <random>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace haul_bench {

namespace ew = earthwork;

double peer_seconds = std::numeric_limits<double>::infinity();

template <class Work>
double seconds_for(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

void forget_peak_memory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    std::ofstream("/proc/self/clear_refs") << 5;
}

/// Of the whole process, or 0 where the system does not say.
double peak_megabytes() {
    std::ifstream status("/proc/self/status");
    double kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == "VmHWM:") {
            status >> kilobytes;
        }
    }
    return kilobytes / 1024;
}

void show_mean_cost(benchmark::State& state, double mean) {
    state.SetLabel(ew::detail::text("mean cost ", mean));
}

void show_plan(benchmark::State& state, const ew::transport_plan& plan) {
    double moved = 0;
    for (const ew::transport_route& route : plan.routes) {
        moved += route.volume;
    }
    state.counters["gap"] = plan.gap;
    show_mean_cost(state, plan.cost / moved);
}

/// The mean cost by LEMON, on its leanest graph and in the whole numbers that it needs.
template <class CostOf>
double lemon_mean_cost(const std::vector<double>& supply, const std::vector<double>& demand,
                       const CostOf& cost_of) {
    using graph = lemon::StaticDigraph;
    constexpr double scale = 1e9;
    const auto sources = static_cast<int>(supply.size());
    const auto nodes = static_cast<int>(supply.size() + demand.size());
    std::vector<std::pair<int, int>> pairs;
    pairs.reserve(supply.size() * demand.size());
    for (int i = 0; i < sources; ++i) {
        for (int j = sources; j < nodes; ++j) {
            pairs.emplace_back(i, j);
        }
    }
    graph network;
    network.build(nodes, pairs.begin(), pairs.end());
    graph::ArcMap<std::int64_t> costs(network);
    int arc = 0;
    for (std::size_t i = 0; i < supply.size(); ++i) {
        for (std::size_t j = 0; j < demand.size(); ++j) {
            costs[graph::arc(arc++)] = static_cast<std::int64_t>(scale * cost_of(i, j));
        }
    }
    graph::NodeMap<std::int64_t> volumes(network);
    std::int64_t surplus = 0;
    double moved = 0;
    for (int node = 0; node < nodes; ++node) {
        const auto i = static_cast<std::size_t>(node);
        const double volume = node < sources ? supply[i] : -demand[i - supply.size()];
        surplus += volumes[graph::node(node)] = std::llround(scale * volume);
        moved += std::max(0.0, volume);
    }
    volumes[graph::node(0)] -= surplus;
    lemon::NetworkSimplex<graph, std::int64_t, std::int64_t> simplex(network);
    simplex.costMap(costs).supplyMap(volumes).run();
    return simplex.totalCost<double>() / (scale * scale * moved);
}

void pot_10000_cells(benchmark::State& state) {
    for ([[maybe_unused]] auto turn : state) {
        std::array<char, 256> line{};
        FILE* script =
            popen("/usr/bin/python3 '" EARTHWORK_SOURCE_DIR "/bench/haul_pot.py' 100", "r");
        const bool answered =
            script != nullptr && std::fgets(line.data(), line.size(), script) != nullptr;
        if (script == nullptr || pclose(script) != 0 || !answered) {
            state.SkipWithError("haul_pot.py failed: is python3-pot installed?");
            break;
        }
        double seconds = 0;
        double mean = 0;
        double megabytes = 0;
        std::istringstream(line.data()) >> seconds >> mean >> megabytes;
        state.counters["MB"] = megabytes;
        state.SetIterationTime(seconds);
        peer_seconds = std::min(peer_seconds, seconds);
        show_mean_cost(state, mean);
    }
}

void lemon_10000_cells(benchmark::State& state) {
    const ew::transport_points field = support::smooth_field(100);
    std::vector<double> supply(field.sources.size());
    std::vector<double> demand(field.sinks.size());
    std::ranges::transform(field.sources, supply.begin(), &ew::transport_point::volume);
    std::ranges::transform(field.sinks, demand.begin(), &ew::transport_point::volume);
    const auto distance = [&](std::size_t i, std::size_t j) {
        return ew::haul_cost::straight_line{}(field.sources[i].place, field.sinks[j].place);
    };
    forget_peak_memory();
    for ([[maybe_unused]] auto turn : state) {
        const double seconds =
            seconds_for([&] { show_mean_cost(state, lemon_mean_cost(supply, demand, distance)); });
        peer_seconds = std::min(peer_seconds, seconds);
    }
    state.counters["MB"] = peak_megabytes();
}

/// Arguments: cells along a side, the gap's negative power of ten or 0 for the optimum, threads.
template <class Policy>
void time_field(benchmark::State& state, const ew::transport_points& field, const Policy& policy) {
    const ew::transport_options options{
        .gap = state.range(1) == 0 ? 0 : std::pow(10.0, -static_cast<double>(state.range(1))),
        .run = {.threads = static_cast<unsigned>(state.range(2))}};
    ew::transport_plan plan;
    double seconds = 0;
    forget_peak_memory();
    for ([[maybe_unused]] auto turn : state) {
        seconds += seconds_for([&] { plan = ew::solve_transport(field, policy, options); });
    }
    state.counters["MB"] = peak_megabytes();
    if (std::isfinite(peer_seconds)) {
        state.counters["of_T"] = seconds / static_cast<double>(state.iterations()) / peer_seconds;
    }
    show_plan(state, plan);
}

std::size_t side(const benchmark::State& state) {
    return static_cast<std::size_t>(state.range(0));
}

void smooth(benchmark::State& state) {
    time_field(state, support::smooth_field(side(state)), ew::haul_cost::straight_line{});
}

void noisy(benchmark::State& state) {
    time_field(state, support::noisy_field(side(state)), ew::haul_cost::straight_line{});
}

void scattered(benchmark::State& state) {
    time_field(state, support::scattered_field(side(state)), ew::haul_cost::straight_line{});
}

void along_axes(benchmark::State& state) {
    time_field(state, support::smooth_field(side(state)), ew::haul_cost::along_axes{});
}

void uphill(benchmark::State& state) {
    ew::transport_points field = support::smooth_field(side(state));
    std::swap(field.sources, field.sinks);  // So that every route climbs.
    time_field(state, field, ew::haul_cost::uphill(0.2));
}

/// 1,000 by 1,000, with random costs, or with the distances between two overlapping squares.
ew::transport_table dense_table(bool distances) {
    constexpr std::size_t n = 1000;
    std::mt19937_64 engine(1);
    const auto draw = [&] { return support::unit_draw(engine); };
    ew::transport_table table;
    std::vector<ew::point3> places;
    for (std::size_t i = 0; i < n; ++i) {
        table.supply.push_back(1 + draw());
        places.insert(places.end(), {{draw(), draw()}, {draw() + 0.5, draw()}});
    }
    for (std::size_t i = 0; i < n; ++i) {
        table.demand.push_back((table.supply[i] + table.supply[(i + 1) % n]) / 2);
        for (std::size_t j = 0; j < n; ++j) {
            table.costs.push_back(
                distances ? ew::haul_cost::straight_line{}(places[2 * i], places[2 * j + 1])
                          : draw());
        }
    }
    return table;
}

void dense(benchmark::State& state) {
    const ew::transport_table table = dense_table(state.range(0) != 0);
    for ([[maybe_unused]] auto turn : state) {
        show_plan(state, ew::solve_transport(table, {.run = {.threads = 1}}));
    }
}

void lemon_dense(benchmark::State& state) {
    const ew::transport_table table = dense_table(state.range(0) != 0);
    const auto cost_of = [&](std::size_t i, std::size_t j) { return table.cost(i, j); };
    for ([[maybe_unused]] auto turn : state) {
        show_mean_cost(state, lemon_mean_cost(table.supply, table.demand, cost_of));
    }
}

void ten_thousand(benchmark::internal::Benchmark* run) {
    run->ArgNames({"side", "digits", "threads"})->Unit(benchmark::kMillisecond)->UseRealTime();
    run->Args({100, 0, 1});
}

void hundred_thousand(benchmark::internal::Benchmark* run) {
    run->Apply(ten_thousand)->Args({316, 6, 1});
}

BENCHMARK(pot_10000_cells)->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(lemon_10000_cells)->Iterations(1)->Unit(benchmark::kMillisecond);
BENCHMARK(smooth)
    ->Apply(hundred_thousand)
    ->Args({316, 6, 2})
    ->Args({1000, 3, 1})
    ->Args({1000, 3, 2});
// Noise leaves no level to skip, so a million cells would take minutes.
BENCHMARK(noisy)->Apply(hundred_thousand)->Args({500, 3, 1});
BENCHMARK(scattered)->Apply(hundred_thousand)->Args({1000, 3, 1});
BENCHMARK(along_axes)->Apply(ten_thousand);
BENCHMARK(uphill)->Apply(ten_thousand);
BENCHMARK(dense)->ArgName("distances")->DenseRange(0, 1)->Unit(benchmark::kMillisecond);
BENCHMARK(lemon_dense)->ArgName("distances")->DenseRange(0, 1)->Unit(benchmark::kMillisecond);

}  // namespace haul_bench
