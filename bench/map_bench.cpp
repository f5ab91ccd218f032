// The cut and fill raster of 4097 by 4097 nodes, on rolling ground with a centimetre of noise.

#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include <benchmark/benchmark.h>

#include <cmath>
#include <numbers>
#include <random>
#include <vector>

namespace {

namespace ew = earthwork;

constexpr std::size_t side = 4097;
constexpr double width = side - 1;
constexpr ew::point2 corner{500'000, 5'400'000};

double rolling(ew::point2 place, double phase) {
    return 480 + 4 * std::sin(place.x / 190 + phase) * std::cos(place.y / 240);
}

ew::grid noisy_grid(double spacing, double shift, unsigned seed) {
    const ew::grid_layout layout{side, side, {spacing, spacing}, corner - ew::point2{shift, shift}};
    std::mt19937 engine(seed);
    std::uniform_real_distribution noise(-0.017, 0.017);
    std::vector<float> heights(side * side);
    for (std::size_t i = 0; i < heights.size(); ++i) {
        heights[i] =
            static_cast<float>(rolling(layout.node(i % side, i / side), seed) + noise(engine));
    }
    return {std::move(heights), layout};
}

ew::polygon flower(ew::point2 centre, double radius, int corners) {
    ew::polygon shape;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * i / corners;
        shape.outline.push_back(corner + centre +
                                radius * (1 + 0.1 * std::sin(7 * angle)) *
                                    ew::point2{std::cos(angle), std::sin(angle)});
    }
    return shape;
}

ew::region one_outline() {
    return flower({width / 2, width / 2}, 0.43 * width, 400);
}

ew::region many_outlines() {
    std::vector<ew::polygon> all;
    for (int row = 0; row < 10; ++row) {
        for (int column = 0; column < 20; ++column) {
            all.push_back(flower({(column + 0.5) * width / 20, (row + 0.5) * width / 10}, 90, 24));
        }
    }
    return all;
}

ew::tin design_tin(unsigned seed) {
    std::mt19937 engine(seed);
    std::uniform_real_distribution along(0.0, width);
    std::vector<ew::point3> points;
    for (int i = 0; i < 900; ++i) {
        const ew::point2 place = corner + ew::point2{along(engine), along(engine)};
        points.push_back({place.x, place.y, rolling(place, 2)});
    }
    return ew::triangulate(points);
}

void raster(benchmark::State& state, const ew::surface& design,
            const std::optional<ew::region>& boundary,
            const std::optional<ew::region>& lawns = {}) {
    static const ew::surface ground = noisy_grid(1, 0, 1);
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(ew::detail::sample_working_heights(
            ground, design, {.stripped = 0.2, .replaced = 0.1, .replaced_within = lawns},
            {.boundary = boundary, .run = {.threads = 1}}));
    }
}

BENCHMARK_CAPTURE(raster, aligned, noisy_grid(1, 0, 2), {})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(raster, 400_corners, ew::level{480}, one_outline())
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(raster, 200_polygons, ew::level{480}, many_outlines())
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(raster, lawns, ew::level{480}, one_outline(), many_outlines())
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(raster, tin, design_tin(3), {})->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(raster, shifted, noisy_grid(1.08, 0.44, 2), {})->Unit(benchmark::kMillisecond);

}  // namespace
