// A road of 20 km with a section every 10 m, on one thread. The targets: its volumes by station
// take at most 5 times the plain volume of the same pair, and fitting its grade line in 100
// sections at most 30 times one evaluation, which is to lay the road and measure it.

#include <earthwork/road/design_road.hpp>
#include <earthwork/road/measure_road.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <random>
#include <vector>

namespace road_bench {

namespace ew = earthwork;

constexpr double length = 20'000;
const ew::execution one_thread{.threads = 1};

/// Bends to either side in turn, each a clothoid, an arc, a clothoid and a straight.
ew::alignment centre_line() {
    std::vector<ew::alignment_element> elements;
    ew::alignment_point at{{500'000, 6'200'000}, 45};
    for (int bend = 0; bend < 40; ++bend) {
        const double k = (bend % 2 == 0 ? 1 : -1) / 500.0;
        for (ew::alignment_element element : std::vector<ew::alignment_element>{
                 {{}, 0, 80, 0, k}, {{}, 0, 200, k, k}, {{}, 0, 80, k, 0}, {{}, 0, 140}}) {
            element.start = at.place;
            element.azimuth = at.azimuth;
            elements.push_back(element);
            at = ew::alignment({element}).at(element.length);
        }
    }
    return ew::alignment(elements);
}

/// A million triangles, in a strip so far to each side of the line.
ew::tin survey(const ew::alignment& line, double reach) {
    std::mt19937_64 engine(1);
    const auto share = [&] { return std::ldexp(static_cast<double>(engine() >> 11U), -53); };
    std::vector<ew::point3> points;
    for (int i = 0; i < 500'000; ++i) {
        const ew::point2 p = line.place({(length + 20) * share() - 10, reach * (2 * share() - 1)});
        points.push_back({p.x, p.y,
                          200 + 25 * std::sin(p.x / 700) + 9 * std::sin(p.y / 130 + p.x / 310) +
                              1.5 * std::sin(p.x / 23) * std::cos(p.y / 31)});
    }
    return ew::triangulate(points, {.longest_edge = 30});
}

template <class Work>
double least_seconds(int times, const Work& work) {
    double least = HUGE_VAL;
    for (int i = 0; i < times; ++i) {
        const std::clock_t start = std::clock();
        benchmark::DoNotOptimize(work());
        least = std::min(least, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return least;
}

void road(benchmark::State& state, double reach) {
    const ew::alignment line = centre_line();
    const ew::tin ground = survey(line, reach);
    const std::vector<ew::road_strip> side{{3.5, 0.025}, {1.5, 0.04}};
    const ew::road_template shape{side, side, {1, 0.5}, 0.5, {0.4, 0.5}};
    ew::grade_line_options given{.max_grade = 0.06, .curve_lengths = {80}, .run = one_thread};
    ew::grade_line_options chosen = given;
    chosen.sections = 100;
    for (int i = 1; i < 100; ++i) {
        given.breaks.push_back(length * i / 100);
    }
    const ew::road_design design = ew::fit_road(ground, line, shape, given);
    const auto measure = [&](const ew::tin& surface) {
        return ew::measure_road(ground, surface, line, {.interval = 10, .run = one_thread});
    };

    while (state.KeepRunning()) {
        const double plain = least_seconds(
            3, [&] { return ew::cut_fill(ground, design.surface, {.run = one_thread}); });
        const double by_station = least_seconds(3, [&] { return measure(design.surface); });
        const double evaluation = least_seconds(2, [&] {
            return measure(ew::lay_road(ground, line, shape, design.profile, one_thread).surface);
        });
        const auto fit = [&](const ew::grade_line_options& limits) {
            return least_seconds(1, [&] { return ew::fit_road(ground, line, shape, limits); });
        };
        state.counters["plain_s"] = plain;
        state.counters["evaluation_s"] = evaluation;
        state.counters["by_station(target<=5)"] = by_station / plain;
        state.counters["fit_given_breaks(target<=30)"] = fit(given) / evaluation;
        state.counters["fit_chosen_breaks(target<=30)"] = fit(chosen) / evaluation;
    }
}

BENCHMARK_CAPTURE(road, strip_of_60_m, 30)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(road, strip_of_300_m, 150)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace road_bench
