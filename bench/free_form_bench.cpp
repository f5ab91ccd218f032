// Free-form grading beside Clarabel, on one thread and to a gap of 1e-3. Ours is the whole call:
// the mesh, the proof and the exact balance. Clarabel's is its set-up and solve alone. The ground
// is the reference survey of a park where EARTHWORK_REAL_DATA names its folder, and otherwise
// generated.

#include <earthwork/design/fit_free_form.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/terrain/height_at.hpp>

#include "support/free_form_site.hpp"

#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace free_form_bench {

namespace ew = earthwork;
using support::park_corner;

ew::surface make_ground() {
    if (const char* folder = std::getenv("EARTHWORK_REAL_DATA")) {
        return ew::read_surface(
                   std::filesystem::path(folder) / "points/independence_park_pnezd_ft.asc",
                   {.leave_out = {"379"}})
            .surface;
    }
    const ew::grid_layout layout{501, 501, {1, 1}, park_corner};
    std::vector<double> heights;
    for (std::size_t i = 0; i < layout.columns * layout.rows; ++i) {
        heights.push_back(
            support::park_hills(layout.node(i % layout.columns, i / layout.columns) - park_corner));
    }
    return ew::grid(std::move(heights), layout);
}

const ew::surface& ground() {
    static const ew::surface made = make_ground();
    return made;
}

struct timed {
    double seconds = 0;
    double optimum = 0;
    double vertices = 0;
};

timed ours(double spacing, double haul) {
    const ew::surface& on = ground();
    const std::clock_t start = std::clock();
    const ew::free_form_design design = ew::fit_free_form(
        on, support::park_layout(spacing, park_corner), support::park_options(haul, park_corner));
    return {static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC,
            design.proven ? design.upper_bound : 0, static_cast<double>(design.vertices)};
}

/// No seconds if it failed.
timed clarabel(double haul) {
    const std::filesystem::path heights =
        std::filesystem::temp_directory_path() / "earthwork_free_form_heights.txt";
    {
        std::ofstream file(heights);
        file.precision(17);
        for (int row = 0; row <= 100; ++row) {
            for (int column = 0; column <= 100; ++column) {
                file << ew::height_at(ground(), park_corner + ew::point2{5.0 * column, 5.0 * row})
                            .value()
                     << '\n';
            }
        }
    }
    const std::string call = "'" EARTHWORK_SOURCE_DIR
                             "/build/clarabel/bin/python' -B '" EARTHWORK_SOURCE_DIR
                             "/bench/free_form_clarabel.py' '" +
                             heights.string() + "' " + std::to_string(haul) + " 1e-3";
    timed found;
    if (FILE* const pipe = popen(call.c_str(), "r")) {
        found.seconds =
            std::fscanf(pipe, "%lf %lf", &found.seconds, &found.optimum) == 2 ? found.seconds : 0;
        pclose(pipe);
    }
    std::filesystem::remove(heights);
    return found;
}

void beside_clarabel(benchmark::State& state, double haul, double target) {
    timed own;
    while (state.KeepRunning()) {
        own = ours(5, haul);
        state.SetIterationTime(own.seconds);
    }
    const timed peer = clarabel(haul);
    if (peer.seconds == 0 || own.optimum == 0) {
        state.SkipWithError(own.optimum == 0 ? "the design is not proven"
                                             : "Clarabel is not in build/clarabel");
        return;
    }
    state.counters["clarabel_s"] = peer.seconds;
    state.counters["optimum_ratio"] = own.optimum / peer.optimum;
    state.counters["speed_up"] = peer.seconds / own.seconds;
    state.counters["speed_up_target"] = target;
}

/// The time is that of 100,000 vertices.
void growth(benchmark::State& state) {
    const timed few = ours(5, 0);
    while (state.KeepRunning()) {
        const timed many = ours(1.58, 0);
        state.SetIterationTime(many.seconds);
        state.counters["vertices"] = many.vertices;
        state.counters["growth"] = many.seconds / few.seconds;
        if (many.optimum == 0) {
            state.SkipWithError("the design is not proven");
        }
    }
    rusage used{};
    getrusage(RUSAGE_SELF, &used);
    state.counters["growth_limit"] = 60;
    state.counters["peak_MB"] = static_cast<double>(used.ru_maxrss) / 1024;
    state.counters["peak_MB_limit"] = 2048;
}

void once(benchmark::internal::Benchmark* run) {
    run->Iterations(1)->UseManualTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(beside_clarabel, least_volume, 0, 3)->Apply(once);
BENCHMARK_CAPTURE(beside_clarabel, with_haul, 0.01, 5)->Apply(once);
BENCHMARK(growth)->Apply(once);

}  // namespace free_form_bench
