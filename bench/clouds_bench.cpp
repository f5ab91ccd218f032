// Reading and thinning a cloud of twenty million points on one thread, beside CGAL's Delaunay
// triangulation of them all. Each label gives a figure and its target. Times are of the processor.

#include <earthwork/io/read.hpp>
#include <earthwork/terrain/thin.hpp>

#include "support/las_files.hpp"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include <cmath>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <random>
#include <vector>

namespace clouds_bench {

namespace ew = earthwork;
using ew::detail::about;
using ew::detail::text;

constexpr std::size_t cloud_size = 20'000'000;
constexpr double tolerance = 0.0265;  // It leaves about a million triangles.
constexpr ew::point2 corner{500'000, 4'000'000};

/// Hills, hummocks and a quarry's benches, on a square kilometre.
double ground_at(double x, double y) {
    const double hills = 12 * std::sin(x / 90) * std::cos(y / 70);
    const double hummocks = 0.5 * std::sin(x / 3.1 + std::sin(y / 11)) * std::sin(y / 2.7);
    return 100 + hills + hummocks + 3 * std::tanh(8 * std::sin((x + y / 3) / 60));
}

/// In random order, which is the worst for memory, and with a centimetre of noise.
template <class Take>
void scan(std::size_t count, const Take& take) {
    std::mt19937_64 engine(1);
    const auto share = [&] { return static_cast<double>(engine() >> 11U) * 0x1p-53; };
    for (std::size_t i = 0; i < count; ++i) {
        const double x = 1000 * share();
        const double y = 1000 * share();
        take(ew::point3{corner.x + x, corner.y + y, ground_at(x, y) + 0.02 * (share() - 0.5)});
    }
}

template <class Work>
double seconds_of(const Work& work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double peak_gigabytes() {
    rusage used{};
    getrusage(RUSAGE_SELF, &used);
    return static_cast<double>(used.ru_maxrss) * 1024 / 1e9;
}

double cgal_seconds(const std::vector<ew::point3>& points) {
    using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
    std::vector<kernel::Point_2> places;
    places.reserve(points.size());
    for (const ew::point3& p : points) {
        places.emplace_back(p.x, p.y);
    }
    CGAL::Delaunay_triangulation_2<kernel> mesh;
    return seconds_of([&] { mesh.insert(places.begin(), places.end()); });
}

/// It runs first, so the peak of the process is its own, with the points.
void thin_cloud(benchmark::State& state) {
    std::vector<ew::point3> points;
    points.reserve(cloud_size);
    scan(cloud_size, [&](const ew::point3& p) { points.push_back(p); });
    std::size_t triangles = 0;
    double ours = 0;
    while (state.KeepRunning()) {
        ours = seconds_of([&] {
            triangles = ew::thin_points(points, tolerance, {.run = {.threads = 1}}).faces().size();
        });
    }
    const double peak = peak_gigabytes();
    const double theirs = cgal_seconds(points);
    state.SetLabel(text(triangles, " triangles; ", about{ours / theirs}, " of CGAL's ",
                        about{theirs}, " s (target: at most 1); ", about{peak},
                        " GB (target: under 2)"));
}

void read_las(benchmark::State& state) {
    constexpr std::size_t count = cloud_size / 2;
    const auto path = std::filesystem::temp_directory_path() /
                      text("earthwork-bench-", std::random_device{}(), ".las");
    {
        support::las_file file{.minor = 4, .format = 7};
        scan(count, [&](const ew::point3& p) { file.points.push_back({p}); });
        std::ofstream(path, std::ios::binary) << file.bytes();
    }
    double best = HUGE_VAL;
    while (state.KeepRunning()) {
        best = std::min(best, seconds_of([&] {
                            benchmark::DoNotOptimize(ew::read_points(path).points.size());
                        }));
    }
    std::filesystem::remove(path);
    state.SetLabel(text(about{count / best / 1e6}, " million points a second (target: 10)"));
}

void thin_raster(benchmark::State& state) {
    const ew::grid_layout layout{4097, 4097, {0.25, 0.25}, corner};
    std::vector<float> heights;
    for (std::size_t row = 0; row < layout.rows; ++row) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            heights.push_back(static_cast<float>(
                ground_at(layout.column_offset(column), layout.row_offset(row))));
        }
    }
    const ew::grid nodes(std::move(heights), layout);
    while (state.KeepRunning()) {
        state.SetLabel(
            text(ew::thin_grid(nodes, tolerance, {.threads = 1}).faces().size(), " triangles"));
    }
}

BENCHMARK(thin_cloud)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(read_las)->Iterations(3)->Unit(benchmark::kSecond);
BENCHMARK(thin_raster)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace clouds_bench
