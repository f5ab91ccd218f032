// What a design costs, in volume evaluations of the same ground. All on one thread.
//
// Targets: 15 evaluations for a plane, and 40 for 200 terraces. Ten times the stations of a grade
// line cost at most 15 times the time.

#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/design/fit_plane.hpp>
#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <random>
#include <string>
#include <vector>

namespace design_bench {

namespace ew = earthwork;

constexpr double side = 4096;
const ew::execution one_thread{.threads = 1};

/// Hills on a slope, with `roughness` of noise at every node.
double hills(double x, double y, double roughness, std::mt19937_64& random) {
    return 200 + 0.004 * x - 0.002 * y + 6 * std::sin(x / 310) * std::cos(y / 270) +
           2 * std::sin(x / 83 + y / 127) +
           roughness * std::uniform_real_distribution(-1.0, 1.0)(random);
}

ew::grid hill_grid(double roughness) {
    constexpr std::size_t nodes = 4097;
    std::mt19937_64 random(1);
    std::vector<double> heights;
    heights.reserve(nodes * nodes);
    for (std::size_t row = 0; row < nodes; ++row) {
        for (std::size_t column = 0; column < nodes; ++column) {
            heights.push_back(
                hills(static_cast<double>(column), static_cast<double>(row), roughness, random));
        }
    }
    return {std::move(heights), {.columns = nodes, .rows = nodes}};
}

/// Of a million triangles.
const ew::tin& hill_tin() {
    static const ew::tin mesh = [] {
        std::mt19937_64 random(2);
        std::uniform_real_distribution place(0.0, side);
        std::vector<ew::point3> points(500'000);
        for (ew::point3& p : points) {
            p = {place(random), place(random), 0};
            p.z = hills(p.x, p.y, 0.05, random);
        }
        return ew::triangulate(points);
    }();
    return mesh;
}

/// Times `work`, and reports its least processor time over that of `unit`, run in turn with it.
template <class Work, class Unit>
void compare(benchmark::State& state, const char* name, const Work& work, const Unit& unit) {
    const auto seconds = [](const auto& action) {
        const std::clock_t start = std::clock();
        benchmark::DoNotOptimize(action());
        return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    };
    double least_work = HUGE_VAL;
    double least_unit = HUGE_VAL;
    while (state.KeepRunning()) {
        least_unit = std::min({least_unit, seconds(unit), seconds(unit)});
        const double taken = seconds(work);
        least_work = std::min(least_work, taken);
        state.SetIterationTime(taken);
    }
    state.counters["least_ms"] = 1e3 * least_work;
    state.counters["unit_ms"] = 1e3 * least_unit;
    state.counters[name] = least_work / least_unit;
}

void plane_on(benchmark::State& state, const ew::surface& ground) {
    const ew::plane_options options{
        .loosening = 1.05, .aim = ew::plane_aim::volume, .run = one_thread};
    const ew::plane best = ew::fit_plane(ground, options).plane;
    compare(
        state, "evaluations", [&] { return ew::fit_plane(ground, options).total.cut; },
        [&] { return ew::cut_fill(ground, best, {.run = one_thread}).cut; });
}

void plane_on_triangles(benchmark::State& state) {
    plane_on(state, hill_tin());
}

void plane_on_grid(benchmark::State& state, double roughness) {
    plane_on(state, hill_grid(roughness));
}

/// Twenty by ten, each held within a step of its neighbours.
void terraces_on_triangles(benchmark::State& state) {
    std::vector<ew::terrace> terraces;
    ew::terrace_options options{.loosening = 1.05, .run = one_thread};
    const ew::point2 size{side / 20, side / 10};
    for (int row = 0; row < 10; ++row) {
        for (int column = 0; column < 20; ++column) {
            const std::string name = std::to_string(terraces.size());
            if (column > 0) {
                options.steps.push_back({name, terraces.back().name, {-2.5, 2.5}});
            }
            if (row > 0) {
                options.steps.push_back({name, terraces[terraces.size() - 20].name, {-2.5, 2.5}});
            }
            terraces.push_back({name, ew::box{{column * size.x, row * size.y},
                                              {(column + 1) * size.x, (row + 1) * size.y}}});
        }
    }
    const ew::tin& ground = hill_tin();
    compare(
        state, "evaluations", [&] { return ew::fit_terraces(ground, terraces, options).total.cut; },
        [&] { return ew::cut_fill(ground, ew::level{204}, {.run = one_thread}).cut; });
}

/// The first `stations` of a road, in sections of 100.
auto road_problem(std::size_t stations, ew::grade_line_options options) {
    std::mt19937_64 random(3);
    ew::profile ground;
    for (std::size_t i = 0; i < stations; ++i) {
        const double station = 2 * static_cast<double>(i);
        ground.push_back({station, hills(station, station / 2, 0.05, random) - 0.003 * station});
        if (i > 0 && i % 100 == 0) {
            options.breaks.push_back(station);
        }
    }
    return [ground, options] { return ew::fit_grade_line(ground, options).cut; };
}

void long_profile(benchmark::State& state, const ew::grade_line_options& options) {
    compare(state, "times_a_tenth", road_problem(100'000, options), road_problem(10'000, options));
}

void settings(benchmark::internal::Benchmark* run) {
    run->UseManualTime()->Iterations(5)->Unit(benchmark::kMillisecond);
}

const ew::grade_line_options least_area{.max_grade = 0.025, .loosening = 1.05};
const ew::grade_line_options joined{.aim = ew::grade_aim::joined_sections};
const ew::grade_line_options road{.max_grade = 0.025,
                                  .max_grade_change = 0.03,
                                  .curve_lengths = {80},
                                  .road = ew::section_template{10, {1, 0.5}},
                                  .loosening = 1.05};

BENCHMARK(plane_on_triangles)->Apply(settings);
BENCHMARK_CAPTURE(plane_on_grid, hills, 0.05)->Apply(settings);
BENCHMARK_CAPTURE(plane_on_grid, noise, 100)->Apply(settings);
BENCHMARK(terraces_on_triangles)->Apply(settings);
BENCHMARK_CAPTURE(long_profile, least_area, least_area)->Apply(settings);
BENCHMARK_CAPTURE(long_profile, joined, joined)->Apply(settings);
BENCHMARK_CAPTURE(long_profile, road, road)->Apply(settings);

}  // namespace design_bench
