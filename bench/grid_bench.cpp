// The grid loop on two grids of 4097 by 4097 heights, beside a loop that only reads them.
//
// Targets: on AVX2, `triangles` takes at most 1.4 times the reading on smooth ground, and 3.5 times
// on noise. Two threads are 1.6 times as fast as one. No other method is slower than `triangles`.

#include <earthwork/volume/grid_cut_fill.hpp>

#include <benchmark/benchmark.h>

#include <array>
#include <numbers>
#include <optional>
#include <random>
#include <string>
#include <vector>

namespace grid_bench {

namespace ew = earthwork;
using ew::detail::vector_path;

constexpr std::size_t side = 4097;
const ew::grid_layout layout{.columns = side, .rows = side, .spacing = {0.5, 0.5}};

struct heights {
    std::vector<double> ground = std::vector<double>(side * side);
    std::vector<double> design = std::vector<double>(side * side);
};

/// Rolling ground under a gently warped design.
const heights& smooth() {
    static const heights made = [] {
        heights h;
        for (std::size_t i = 0; i < side * side; ++i) {
            const auto [x, y] = layout.node(i % side, i / side);
            h.ground[i] = 100 + 5 * std::sin(x / 130) * std::cos(y / 170);
            h.design[i] = 99 + 0.001 * x + 2e-7 * y * y;
        }
        return h;
    }();
    return made;
}

/// The same ground as a flight measures it, to within a centimetre.
const heights& flown() {
    static const heights made = [] {
        heights h = smooth();
        std::mt19937_64 engine(2);
        std::uniform_real_distribution<double> error(-0.01, 0.01);
        for (double& z : h.ground) {
            z += error(engine);
        }
        return h;
    }();
    return made;
}

/// Random heights whose difference changes sign along each row, so every cell is mixed. The two
/// grids' diagonals cross in many cells.
const heights& noise() {
    static const heights made = [] {
        heights h;
        std::mt19937_64 engine(1);
        std::uniform_real_distribution<double> height(0, 1);
        for (std::size_t i = 0; i < side * side; ++i) {
            h.ground[i] = 100 + height(engine);
            h.design[i] = h.ground[i] + (i % side % 2 == 0 ? 1 : -1) * height(engine);
        }
        return h;
    }();
    return made;
}

using terrain = const heights& (*)();

/// The least that any method must do, in the same registers and with prefetching.
struct read_and_sum {
    const heights& both;

    template <class Real>
    [[nodiscard]] EARTHWORK_KERNEL double run() const {
        using namespace ew::detail::simd;
        constexpr std::size_t n = lane_count<Real>;
        const double* const ground = both.ground.data();
        const double* const design = both.design.data();
        Real even = 0.0;
        Real odd = 0.0;
        for (std::size_t i = 0; i + 2 * n <= side * side; i += 2 * n) {
            for (const double* from : {ground + i, design + i}) {
                read_ahead(from);
                read_ahead(from + n);
            }
            even = even + (load<Real>(ground + i) + load<Real>(design + i));
            odd = odd + (load<Real>(ground + i + n) + load<Real>(design + i + n));
        }
        return sum_of_lanes(even + odd);
    }
};

template <class Work>
void add(const std::string& name, terrain make, Work work) {
    const auto timed = [=](benchmark::State& state) {
        const heights& both = make();
        for ([[maybe_unused]] auto step : state) {
            benchmark::DoNotOptimize(work(both));
        }
    };
    benchmark::RegisterBenchmark(name.c_str(), timed)->Unit(benchmark::kMillisecond)->UseRealTime();
}

template <class Method>
void add_method(const std::string& name, terrain make, unsigned threads = 1,
                vector_path path = ew::detail::widest_path()) {
    add(name, make, [=](const heights& both) {
        const ew::grid_view ground(both.ground, layout);
        const ew::grid_view design(both.design, layout);
        return ew::detail::sum_grid(ew::detail::pair_of(ground, design), Method{},
                                    {{.threads = threads}, path});
    });
}

void add_terrain(const std::string& name, terrain make) {
    using namespace ew::method;
    add(name + "/read_and_sum", make, [](const heights& both) {
        return ew::detail::run_on(ew::detail::widest_path(), read_and_sum{both});
    });
    add_method<triangles>(name + "/triangles", make);
    add_method<triangles>(name + "/triangles/two_threads", make, 2);
    if (ew::detail::widest_path() > vector_path::avx2) {
        add_method<triangles>(name + "/triangles/avx2", make, 1, vector_path::avx2);
    }
    add_method<triangles>(name + "/triangles/portable", make, 1, vector_path::portable);
    add_method<squares>(name + "/squares", make);
    add_method<simpson>(name + "/simpson", make);
    add_method<pixels>(name + "/pixels", make);
}

/// One grid against a level and against a plane, as doubles and as floats with a no-data mark.
void add_single_grids() {
    const auto against = [](const ew::grid_view& ground, const auto& design) {
        return ew::cut_fill(ground, design, ew::method::triangles{}, {.run = {.threads = 1}});
    };
    add("smooth/triangles/level", smooth, [=](const heights& both) {
        return against({both.ground, layout}, ew::level{100});
    });
    add("smooth/triangles/plane", smooth, [=](const heights& both) {
        return against({both.ground, layout}, ew::plane{0, 0, 99, 0.001, 0.0005});
    });
    add("smooth/triangles/level_floats", smooth, [=](const heights& both) {
        static const std::vector<float> floats(both.ground.begin(), both.ground.end());
        return against({floats, layout, {.no_data = -9999}}, ew::level{100});
    });
}

/// A wavy ring.
ew::polygon ring(ew::point2 centre, double radius, int corners) {
    ew::polygon shape;
    for (int i = 0; i < corners; ++i) {
        const double angle = 2 * std::numbers::pi * (i + 0.37) / corners;
        const double reach = radius * (0.97 + 0.03 * std::sin(7 * angle));
        shape.outline.push_back(centre + reach * ew::point2{std::cos(angle), std::sin(angle)});
    }
    return shape;
}

/// They cover five eighths of the grid.
std::vector<ew::polygon> piles() {
    std::vector<ew::polygon> all;
    for (int i = 0; i < 200; ++i) {
        const int row = i / 15;
        all.push_back(ring({(i % 15 + 0.5) * 136.5, (row + 0.5) * 146.2}, 67, 24));
    }
    return all;
}

/// As a GeoTIFF has them: from the north, with a no-data mark.
const std::array<ew::grid, 2>& flown_floats() {
    const auto stored = [](const std::vector<double>& from_south) {
        std::vector<float> floats(from_south.size());
        for (std::size_t i = 0; i < floats.size(); ++i) {
            floats[i] = static_cast<float>(from_south[(side - 1 - i / side) * side + i % side]);
        }
        return ew::grid(std::move(floats), layout,
                        {.order = ew::row_order::north_first, .no_data = -9999});
    };
    static const std::array made{stored(flown().ground), stored(flown().design)};
    return made;
}

/// Makes the floats before the clock starts.
const heights& flown_with_floats() {
    static_cast<void>(flown_floats());
    return flown();
}

template <class Method = ew::method::triangles>
void add_bounded(const std::string& name, const std::optional<ew::region>& boundary) {
    const ew::grid_volume_options options{.run = {.threads = 1}, .boundary = boundary};
    add("flown/" + name + "/doubles", flown, [=](const heights& both) {
        return ew::cut_fill({both.ground, layout}, ew::grid_view(both.design, layout), Method{},
                            options);
    });
    add("flown/" + name + "/floats", flown_with_floats, [=](const heights& /*both*/) {
        return ew::cut_fill(flown_floats()[0], flown_floats()[1], Method{}, options);
    });
}

void add_boundaries() {
    const ew::region site = ring({1024, 1024}, 1020, 400);
    add_bounded("unbounded", std::nullopt);
    add_bounded("400_corners", site);
    add_bounded("20000_corners", ring({1024, 1024}, 1020, 20000));
    add_bounded("200_polygons", piles());
    add_bounded<ew::method::squares>("400_corners/squares", site);
    add_bounded<ew::method::simpson>("400_corners/simpson", site);
    add_bounded<ew::method::pixels>("400_corners/pixels", site);
}

const bool registered = [] {
    add_terrain("smooth", smooth);
    add_single_grids();
    add_boundaries();
    add_terrain("noise", noise);
    return true;
}();

}  // namespace grid_bench
