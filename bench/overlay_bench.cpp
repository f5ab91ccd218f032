// The exact overlay of two unrelated TINs, beside the time that CGAL takes to triangulate them.

#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <benchmark/benchmark.h>

#include <cmath>
#include <random>
#include <vector>

namespace overlay_bench {

namespace ew = earthwork;
using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

std::vector<ew::point3> survey(std::int64_t count, unsigned seed) {
    std::mt19937_64 engine(seed);
    std::uniform_real_distribution<double> across(0, 1000);
    std::vector<ew::point3> points(static_cast<std::size_t>(count));
    for (ew::point3& p : points) {
        p.x = across(engine);
        p.y = across(engine);
        p.z = std::sin(p.x / 50 + seed) * std::cos(p.y / 70);
    }
    return points;
}

/// Fresh TINs each time, so that building the index is part of what is timed.
void overlay(benchmark::State& state) {
    const ew::volume_options options{.run = {.threads = static_cast<unsigned>(state.range(1))}};
    while (state.KeepRunning()) {
        state.PauseTiming();
        const ew::tin ground = ew::triangulate(survey(state.range(0), 1));
        const ew::tin design = ew::triangulate(survey(state.range(0), 2));
        state.ResumeTiming();
        benchmark::DoNotOptimize(ew::cut_fill(ground, design, options));
    }
}

void cgal_triangulates_both(benchmark::State& state) {
    std::array<std::vector<kernel::Point_2>, 2> places;
    for (unsigned i = 0; i < 2; ++i) {
        for (const ew::point3& p : survey(state.range(0), i + 1)) {
            places[i].emplace_back(p.x, p.y);
        }
    }
    while (state.KeepRunning()) {
        for (const auto& one : places) {
            const CGAL::Delaunay_triangulation_2<kernel> mesh(one.begin(), one.end());
            benchmark::DoNotOptimize(mesh.number_of_faces());
        }
    }
}

BENCHMARK(overlay)
    ->ArgNames({"points", "threads"})
    ->Args({100'000, 1})
    ->Args({1'000'000, 1})
    ->Args({1'000'000, 2})
    ->Iterations(3)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(cgal_triangulates_both)->Arg(1'000'000)->Iterations(3)->Unit(benchmark::kMillisecond);

}  // namespace overlay_bench
