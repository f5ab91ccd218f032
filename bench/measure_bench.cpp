// Piles, change and storage, on one thread, each against one whole volume of the same surfaces.
// `volumes` is that ratio, of the least CPU times, and `target` what it should not pass.

#include <earthwork/measure/measure_change.hpp>
#include <earthwork/measure/measure_piles.hpp>
#include <earthwork/measure/measure_storage.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <functional>
#include <numbers>
#include <random>
#include <vector>

namespace {

namespace ew = earthwork;

constexpr std::size_t side = 4097;
constexpr double pixel = 0.2;
constexpr double width = pixel * (side - 1);
constexpr ew::point2 corner{500'000, 5'400'000};
const ew::execution alone{.threads = 1};

/// @param target 0 if there is none.
void against_volume(benchmark::State& state, const ew::surface& ground, const ew::surface& design,
                    double target, const std::function<double()>& job) {
    const auto seconds = [](const auto& work) {
        const std::clock_t start = std::clock();
        benchmark::DoNotOptimize(work());
        return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    };
    double volume = HUGE_VAL;
    double own = HUGE_VAL;
    while (state.KeepRunning()) {
        state.PauseTiming();
        volume = std::min(
            volume, seconds([&] { return ew::cut_fill(ground, design, {.run = alone}).cut; }));
        state.ResumeTiming();
        own = std::min(own, seconds(job));
    }
    state.counters["volume_ms"] = 1000 * volume;
    state.counters["volumes"] = own / volume;
    if (target > 0) {
        state.counters["target"] = target;
    }
}

double rolling(ew::point2 place) {
    return 480 + 2 * std::sin(place.x / 90) * std::cos(place.y / 110);
}

/// A drone's raster, with a centimetre of noise.
template <class Height>
ew::grid flown(unsigned seed, ew::point2 shift, const Height& height) {
    const ew::grid_layout layout{side, side, {pixel, pixel}, corner + shift};
    std::mt19937 engine(seed);
    std::uniform_real_distribution noise(-0.017, 0.017);
    std::vector<float> heights(side * side);
    for (std::size_t i = 0; i < heights.size(); ++i) {
        heights[i] =
            static_cast<float>(height(layout.node(i % side, i / side) - corner) + noise(engine));
    }
    return {std::move(heights), layout};
}

/// Of the nearest of 20 by 10 piles.
ew::point2 pile_centre(ew::point2 place) {
    return {(std::floor(place.x * 20 / width) + 0.5) * width / 20,
            (std::floor(place.y * 10 / width) + 0.5) * width / 10};
}

/// @param radius 9 gives piles of 250 m², as on a real stockyard, and 18 leaves little room
/// between.
void piles(benchmark::State& state, double radius, bool compare_bases, double target) {
    const ew::surface ground = flown(1, {}, [&](ew::point2 p) {
        const ew::point2 away = p - pile_centre(p);
        return rolling(p) + 0.6 * std::max(0.0, 0.9 * radius - std::hypot(away.x, away.y));
    });
    std::vector<ew::named_region> outlines;
    for (int i = 0; i < 200; ++i) {
        const int row = i / 20;
        ew::polyline ring;
        for (int k = 0; k < 16; ++k) {
            const double angle = std::numbers::pi * k / 8 + i;
            ring.push_back(corner +
                           pile_centre({(i % 20 + 0.5) * width / 20, (row + 0.5) * width / 10}) +
                           radius * ew::point2{std::cos(angle), std::sin(angle)});
        }
        outlines.push_back({std::to_string(i), ring});
    }
    against_volume(state, ground, ew::level{480}, target, [&] {
        return ew::measure_piles(ground, outlines, {.compare_bases = compare_bases, .run = alone})
            .piles[0]
            .volume;
    });
}

/// @param moved The share of the site's width over which up to a metre has come or gone.
void change(benchmark::State& state, double moved, ew::point2 shift, double threshold) {
    static const ew::surface before = flown(1, {}, rolling);
    const ew::surface after = flown(2, shift, [&](ew::point2 p) {
        return rolling(p) + (p.x < moved * width ? std::sin(p.x / 40) * std::sin(p.y / 55) : 0);
    });
    against_volume(state, before, after, 2, [&] {
        return ew::measure_change(before, after, {.threshold = threshold, .run = alone})
            .whole.detected.cut;
    });
}

/// A rough basin of a million triangles, of which the water covers three quarters.
void storage(benchmark::State& state) {
    std::mt19937 engine(3);
    std::uniform_real_distribution along(-500.0, 500.0);
    std::vector<ew::point3> points;
    for (int i = 0; i < 500'000; ++i) {
        const ew::point2 p{along(engine), along(engine)};
        points.push_back({corner.x + p.x, corner.y + p.y,
                          rolling(p) + std::hypot(p.x, p.y) / 10 + along(engine) / 25'000});
    }
    const ew::surface ground = ew::triangulate(points);
    const ew::storage_result full = ew::measure_storage(ground, corner);
    const ew::storage_options stages{.step = (full.spill.z - full.bottom.z) / 100};
    against_volume(state, ground, ew::level{510}, 10,
                   [&] { return ew::measure_storage(ground, corner, stages).capacity; });
}

void briefly(benchmark::internal::Benchmark* run) {
    run->Iterations(4)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(piles, 200_of_250_m2, 9, false, 3)->Apply(briefly);
BENCHMARK_CAPTURE(piles, 200_of_1000_m2, 18, false, 3)->Apply(briefly);
BENCHMARK_CAPTURE(piles, on_all_five_bases, 9, true, 0)->Apply(briefly);
BENCHMARK_CAPTURE(change, all_moved, 1, {}, 0.2)->Apply(briefly);
BENCHMARK_CAPTURE(change, a_fifth_moved, 0.2, {}, 0.2)->Apply(briefly);
BENCHMARK_CAPTURE(change, threshold_in_the_noise, 0.2, {}, 0.025)->Apply(briefly);
BENCHMARK_CAPTURE(change, shifted_lattice, 0.2, {0.07, 0.11}, 0.2)->Apply(briefly);
BENCHMARK(storage)->Apply(briefly);

}  // namespace
