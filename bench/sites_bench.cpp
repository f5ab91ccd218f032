// Jobs as users bring them, on grids of 4097 by 4097 heights: rolling ground with a centimetre of
// noise. Each is given in U, the time of the aligned pair with no boundary.
//
// Targets, in U: 1.5 inside a boundary or 200 polygons; 4 against a TIN, and 10 with strata; 12
// against a shifted grid, and 25 against a turned one; 4 for a cartogram of large cells; 15 for the
// plane of least volume. Grids that differ by noise take a fifth of the time of their plain pieces.

#include <earthwork/design/fit_plane.hpp>
#include <earthwork/terrain/detail/overlay/lattice.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/detail/pieces/integrals.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#include <earthwork/volume/zero_line.hpp>

#include <benchmark/benchmark.h>

#include <algorithm>
#include <ctime>
#include <functional>
#include <random>
#include <string>
#include <vector>

namespace sites_bench {

namespace ew = earthwork;

constexpr double side = 2048;
constexpr ew::point2 corner{500'000, 4'000'000};
const ew::execution one_thread{.threads = 1};

double rolling(ew::point2 p) {
    return 100 + 5 * std::sin(p.x / 130) * std::cos(p.y / 170);
}

double warped(ew::point2 p) {
    return 99 + 0.001 * p.x + 2e-7 * p.y * p.y;
}

template <class Height>
ew::grid raster(const ew::grid_layout& layout, double (*height)(ew::point2), unsigned seed) {
    std::mt19937_64 engine(seed);
    std::uniform_real_distribution<double> noise(-0.01, 0.01);
    const ew::detail::lattice lines(layout, corner);
    std::vector<Height> heights;
    ew::detail::reserve_large(heights, layout.columns * layout.rows);
    for (std::size_t row = 0; row < layout.rows; ++row) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            heights.push_back(static_cast<Height>(height(lines.node(column, row)) + noise(engine)));
        }
    }
    return {std::move(heights), layout};
}

/// About two faces for each point, over the whole site.
ew::tin mesh(std::size_t count, const std::function<double(ew::point2)>& height, unsigned seed) {
    std::mt19937_64 engine(seed);
    std::uniform_real_distribution<double> across(0, side);
    std::vector<ew::point3> points{{0, 0}, {side, 0}, {side, side}, {0, side}};
    while (points.size() < count) {
        points.push_back({across(engine), across(engine)});
    }
    for (ew::point3& p : points) {
        p = {corner.x + p.x, corner.y + p.y, height({p.x, p.y})};
    }
    return ew::triangulate(points);
}

/// A wavy ring.
ew::polygon ring(ew::point2 centre, double radius, int corners) {
    ew::polygon made;
    for (int i = 0; i < corners; ++i) {
        const double reach = radius * (0.95 + 0.05 * std::sin(44.0 * i / corners));
        made.outline.push_back(corner + centre +
                               reach * ew::detail::turned_from_east(360.0 * i / corners));
    }
    return made;
}

/// All the inputs, in one type of height.
struct site {
    ew::surface ground;
    ew::surface aligned;
    ew::surface shifted;
    ew::surface turned;
    ew::surface reflown;  ///< On the shifted nodes, and like the ground but for its noise.
    ew::surface design = mesh(1500, warped, 1);
    ew::surface hugging = mesh(1500, rolling, 2);
    ew::surface rock = mesh(
        300, [](ew::point2 p) { return 101 + std::sin(p.y / 300); }, 3);
    ew::region boundary = ring({side / 2, side / 2}, side / 2, 400);
    ew::region polygons = [] {
        std::vector<ew::polygon> all;
        for (int row = 0; row < 10; ++row) {
            for (int column = 0; column < 20; ++column) {
                all.push_back(
                    ring({102 * (column + 0.5), 200 * (row + 0.25 + column % 2 * 0.5)}, 62, 12));
            }
        }
        return all;
    }();
};

template <class Height>
const site& site_of() {
    static const site made = [] {
        const ew::grid_layout own{4097, 4097, {0.5, 0.5}, corner};
        const ew::grid_layout other{3414, 3414, {0.6, 0.6}, corner + ew::point2{0.13, 0.21}};
        ew::grid_layout turned{4097, 4097, {0.6, 0.6}, corner + ew::point2{160, -400}, 15};
        return site{raster<Height>(own, rolling, 1), raster<Height>(own, warped, 2),
                    raster<Height>(other, warped, 3), raster<Height>(turned, warped, 4),
                    raster<Height>(other, rolling, 5)};
    }();
    return made;
}

using job = std::function<double(const site&)>;

double cut_between(const ew::surface& ground, const ew::surface& design,
                   const std::optional<ew::region>& boundary = {}) {
    return ew::cut_fill(ground, design, {boundary, one_thread}).cut;
}

/// The best of some runs, in processor seconds.
double seconds_of(const job& work, const site& inputs, int runs) {
    double best = HUGE_VAL;
    for (int i = 0; i < runs; ++i) {
        const std::clock_t start = std::clock();
        benchmark::DoNotOptimize(work(inputs));
        best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return best;
}

double aligned(const site& s) {
    return cut_between(s.ground, s.aligned);
}

void add(const std::string& name, const job& work, int runs = 5) {
    for (const auto& [type, make] :
         {std::pair("double", &site_of<double>), std::pair("float", &site_of<float>)}) {
        const auto timed = [=, make = make](benchmark::State& state) {
            const double unit = seconds_of(aligned, make(), 9);
            for ([[maybe_unused]] auto step : state) {
                const double taken = seconds_of(work, make(), runs);
                state.SetIterationTime(taken);
                state.counters["U"] = taken / unit;
            }
        };
        benchmark::RegisterBenchmark((name + '/' + type).c_str(), timed)
            ->UseManualTime()
            ->Iterations(1)
            ->Unit(benchmark::kMillisecond);
    }
}

void add_volumes() {
    add("aligned", aligned);
    add("boundary", [](const site& s) { return cut_between(s.ground, s.aligned, s.boundary); });
    add("polygons", [](const site& s) { return cut_between(s.ground, s.aligned, s.polygons); });
    add("tin", [](const site& s) { return cut_between(s.ground, s.design); });
    add("tin_in_boundary",
        [](const site& s) { return cut_between(s.ground, s.design, s.boundary); });
    add("tin_hugging", [](const site& s) { return cut_between(s.ground, s.hugging); });
    add("shifted", [](const site& s) { return cut_between(s.ground, s.shifted); });
    add("turned", [](const site& s) { return cut_between(s.ground, s.turned); });
    add(
        "reflown", [](const site& s) { return cut_between(s.ground, s.reflown); }, 1);
    add(
        "reflown_by_plain_pieces",
        [](const site& s) {
            return ew::detail::pieces(s.ground, s.reflown, {})
                .sum(ew::volumes{}, one_thread, "", ew::detail::add_volumes)
                .cut;
        },
        1);
}

void add_sheets() {
    const auto sheet = [](ew::surface site::*design, double cell, double rotation) {
        return [=](const site& s) {
            const ew::cartogram_options how{
                cell, corner + ew::point2{0.2, 0.3}, rotation, {}, one_thread};
            return ew::make_cartogram(s.ground, s.*design, how).total.cut;
        };
    };
    add("cartogram", sheet(&site::aligned, 50, 0));
    add("cartogram_turned", sheet(&site::aligned, 50, 30));
    add("cartogram_of_tin", sheet(&site::design, 50, 0));
    add("cartogram_of_shifted", sheet(&site::shifted, 50, 0), 2);
    add("cartogram_of_ten_pixels", sheet(&site::aligned, 5, 0), 2);
    add("zero_line", [](const site& s) {
        return static_cast<double>(ew::zero_line(s.ground, s.aligned, {.run = one_thread}).size());
    });
    add("strata", [](const site& s) {
        const ew::strata soils{{{"loam"}, {"clay"}, {"rock"}}, {{1, {}, 1.5}, {2, s.rock}}};
        return ew::cut_by_layer(s.ground, s.design, soils, {{}, {0.2, 0.15}, one_thread}).total.cut;
    });
    add("plane_in_boundary", [](const site& s) {
        return ew::fit_plane(
                   s.ground,
                   {.aim = ew::plane_aim::volume, .boundary = s.boundary, .run = one_thread})
            .total.cut;
    });
}

const bool registered = (add_volumes(), add_sheets(), true);

}  // namespace sites_bench
