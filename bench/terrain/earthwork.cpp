// Triangulation, interpolation and resampling, on one thread unless a name says otherwise.
//
// Targets: to triangulate 1.5 times as fast as CGAL and as fast as Triangle, in 150 bytes a point;
// to interpolate twice as fast as CGAL; to resample in the time of 3 copies. Two threads are 1.6
// times as fast as one, and ten times the points cost at most 15 times the time.

#include <earthwork/terrain/interpolator.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "terrain/fresh_copy.hpp"
#include "terrain/surveys.hpp"

#include <algorithm>

namespace terrain_bench {

const ew::interpolation_options one_thread{.run = {.threads = 1}};

void triangulate_on(benchmark::State& state, pattern kind, unsigned threads) {
    const std::vector points = survey(kind, state.range(0));
    heap_peak();
    while (keep_running_cold(state)) {
        benchmark::DoNotOptimize(ew::triangulate(points, {.run = {.threads = threads}}));
    }
    state.counters["bytes_a_point"] =
        static_cast<double>(heap_peak()) / static_cast<double>(points.size());
}

void triangulate(benchmark::State& state, pattern kind) {
    triangulate_on(state, kind, 1);
}

void triangulate_on_two_threads(benchmark::State& state, pattern kind) {
    triangulate_on(state, kind, 2);
}

/// Wavy contours round a hill, and a boundary that crosses them.
void triangulate_contours(benchmark::State& state) {
    ew::triangulation_options options{.boundary = ew::box{{-300, -300}, {300, 300}},
                                      .run = {.threads = 1}};
    const auto rings = static_cast<int>(std::sqrt(state.range(0)));
    for (int ring = 1; ring <= rings; ++ring) {
        ew::contour& next = options.contours.emplace_back(ew::contour{.height = 0.1 * ring});
        for (int i = 0; i <= rings; ++i) {
            const double radius =
                (500.0 * ring / rings) * (1 + std::sin(i % rings * 44.0 / rings) / 9);
            next.line.push_back(radius * ew::detail::direction_of(i % rings * 360.0 / rings));
        }
    }
    while (keep_running_cold(state)) {
        benchmark::DoNotOptimize(ew::triangulate({}, options));
    }
}

/// Building the TIN's index is part of what is timed.
void interpolate(benchmark::State& state, pattern kind) {
    const ew::tin mesh = ew::triangulate(survey(kind, state.range(0)));
    const std::vector places = queries(kind, state.range(0));
    ew::tin fresh = mesh;
    while (keep_running_cold(state)) {
        state.PauseTiming();
        fresh = fresh_copy(mesh);
        state.ResumeTiming();
        benchmark::DoNotOptimize(ew::interpolator(fresh).heights_at(places, one_thread));
    }
}

const ew::grid_layout finer{
    .columns = 4096, .rows = 4096, .spacing = {0.499, 0.499}, .origin = {0.3, 0.2}};

ew::grid coarse_grid() {
    std::vector<double> heights(std::size_t{2049} * 2049);
    std::ranges::generate(heights, [i = 0]() mutable { return std::sin(++i); });
    return {std::move(heights), {.columns = 2049, .rows = 2049}};
}

void resample(benchmark::State& state) {
    const ew::interpolator ground(coarse_grid(), ew::interpolation::bilinear{});
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(ground.resample(finer, one_thread));
    }
}

void copy_output(benchmark::State& state) {
    const std::vector<double> heights(finer.columns * finer.rows, 1);
    while (state.KeepRunning()) {
        std::vector<double> copy = heights;
        benchmark::DoNotOptimize(copy);
    }
}

/// The same pair without the page faults of fresh memory.
void resample_in_place(benchmark::State& state) {
    const ew::grid source = coarse_grid();
    std::vector<double> out(finer.columns * finer.rows, 1);
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(ew::detail::bilinear_reader(source).fill_rows(finer, 0, out));
        benchmark::ClobberMemory();
    }
}

void copy_output_in_place(benchmark::State& state) {
    const std::vector<double> heights(finer.columns * finer.rows, 1);
    std::vector<double> out(heights.size(), 2);
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(std::copy(heights.begin(), heights.end(), out.begin()));
        benchmark::ClobberMemory();
    }
}

BENCHMARK_CAPTURE(triangulate, random, pattern::random)->Apply(tenfold);
BENCHMARK_CAPTURE(triangulate, lattice, pattern::lattice)->Apply(tenfold);
BENCHMARK_CAPTURE(triangulate, clusters, pattern::clusters)->Apply(tenfold);
BENCHMARK_CAPTURE(triangulate, lines, pattern::lines)->Apply(tenfold);
BENCHMARK_CAPTURE(triangulate_on_two_threads, random, pattern::random)->Apply(full_size);
BENCHMARK_CAPTURE(triangulate_on_two_threads, lattice, pattern::lattice)->Apply(full_size);
BENCHMARK_CAPTURE(triangulate_on_two_threads, clusters, pattern::clusters)->Apply(full_size);
BENCHMARK_CAPTURE(triangulate_on_two_threads, lines, pattern::lines)->Apply(full_size);
BENCHMARK(triangulate_contours)->Apply(tenfold);
BENCHMARK_CAPTURE(interpolate, random, pattern::random)->Apply(tenfold);
BENCHMARK_CAPTURE(interpolate, clusters, pattern::clusters)->Apply(tenfold);
BENCHMARK_CAPTURE(interpolate, lines, pattern::lines)->Apply(tenfold);
BENCHMARK(resample)->Unit(benchmark::kMillisecond);
BENCHMARK(copy_output)->Unit(benchmark::kMillisecond);
BENCHMARK(resample_in_place)->Unit(benchmark::kMillisecond);
BENCHMARK(copy_output_in_place)->Unit(benchmark::kMillisecond);

}  // namespace terrain_bench
