// The exact overlay of two TINs. Building the index is part of what is timed.
// Targets: three times as fast as the plain pieces, and 1.6 times as fast again on two threads.

#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include "terrain/fresh_copy.hpp"
#include "terrain/surveys.hpp"

#include <array>

namespace terrain_bench {

/// With `design_seed` 1 the design has the ground's places, and with any other they are unrelated.
/// `plain` overlays every face, and looks for no tracts.
void overlay(benchmark::State& state, pattern kind, unsigned design_seed, unsigned threads,
             bool plain = false) {
    std::vector points = survey(kind, state.range(0), design_seed);
    for (ew::point3& p : points) {
        p.z = std::cos(p.x / 40) * std::sin(p.y / 90);
    }
    const std::array both{ew::triangulate(survey(kind, state.range(0))), ew::triangulate(points)};
    std::array fresh = both;
    std::size_t bytes = 0;
    while (state.KeepRunning()) {
        state.PauseTiming();
        fresh = {fresh_copy(both[0]), fresh_copy(both[1])};
        heap_peak();
        state.ResumeTiming();
        const ew::execution run{.threads = threads};
        benchmark::DoNotOptimize(plain ? ew::detail::pieces(fresh[0], fresh[1], {})
                                             .sum(ew::volumes{}, run, "", ew::detail::add_volumes)
                                       : ew::cut_fill(fresh[0], fresh[1], {.run = run}));
        bytes = heap_peak();
    }
    state.counters["bytes_a_point"] =
        static_cast<double>(bytes) / static_cast<double>(points.size());
    state.counters["pieces"] =
        ew::detail::pieces(fresh[0], fresh[1], {}).sum(0.0, {}, "", [](double& n, const auto&) {
            ++n;
        });
}

BENCHMARK_CAPTURE(overlay, random, pattern::random, 2, 1)->Apply(tenfold)->UseRealTime();
BENCHMARK_CAPTURE(overlay, plain_pieces, pattern::random, 2, 1, true)->Apply(full_size);
BENCHMARK_CAPTURE(overlay, two_threads, pattern::random, 2, 2)->Apply(full_size)->UseRealTime();
BENCHMARK_CAPTURE(overlay, clusters, pattern::clusters, 2, 1)->Apply(tenfold);
BENCHMARK_CAPTURE(overlay, same_places, pattern::random, 1, 1)->Apply(tenfold);
BENCHMARK_CAPTURE(overlay, same_lines, pattern::lines, 1, 1)->Apply(tenfold);
// Two fans of slivers cut each other into a number of pieces that grows as the square.
BENCHMARK_CAPTURE(overlay, lines, pattern::lines, 2, 1)
    ->Arg(3'000)
    ->Arg(30'000)
    ->Iterations(3)
    ->Unit(benchmark::kMillisecond);

}  // namespace terrain_bench
