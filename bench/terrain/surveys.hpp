#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>

#include <benchmark/benchmark.h>

#include <cmath>
#include <cstdint>
#include <random>
#include <vector>

namespace terrain_bench {

namespace ew = earthwork;

/// How the points lie on a site about 1,000 across.
enum class pattern : std::uint8_t {
    random,
    lattice,   ///< Turned by 30 degrees.
    clusters,  ///< Twenty, from 0.01 to 100 across.
    lines,     ///< Five straight ones, some of which cross.
};

inline std::vector<ew::point3> survey(pattern kind, std::int64_t count, unsigned seed = 1) {
    std::mt19937_64 engine(seed);
    std::uniform_real_distribution<double> across(0, 1000);
    std::normal_distribution<double> spread;
    const auto place = [&](std::int64_t i) -> ew::point2 {
        if (kind == pattern::lattice) {
            const std::int64_t side = std::llround(std::sqrt(count));
            const std::int64_t row = i / side;
            return (1000 / static_cast<double>(side)) *
                   (static_cast<double>(i % side) * ew::detail::turned_from_east(30) +
                    static_cast<double>(row) * ew::detail::turned_from_east(120));
        }
        if (kind == pattern::clusters) {
            const auto k = static_cast<double>(engine() % 20);
            return ew::point2{std::fmod(k * 377, 1000), std::fmod(k * 613, 1000)} +
                   std::pow(10, k / 5 - 2.5) * ew::point2{spread(engine), spread(engine)};
        }
        if (kind == pattern::lines) {
            const auto k = static_cast<double>(engine() % 5);
            return ew::point2{0, 150 * k} +
                   across(engine) * ew::detail::turned_from_east(40 - 17 * k);
        }
        return {across(engine), across(engine)};
    };
    std::vector<ew::point3> points;
    for (std::int64_t i = 0; i < count; ++i) {
        const ew::point2 p = place(i);
        points.push_back({p.x, p.y, std::sin(p.x / 50) * std::cos(p.y / 70)});
    }
    return points;
}

/// Places to read heights at, over the survey and in no order.
inline std::vector<ew::point3> queries(pattern kind, std::int64_t count) {
    return survey(kind == pattern::lines ? pattern::random : kind, count, 2);
}

inline void full_size(benchmark::internal::Benchmark* run) {
    run->Arg(1'000'000)->Iterations(3)->Unit(benchmark::kMillisecond);
}

inline void tenfold(benchmark::internal::Benchmark* run) {
    full_size(run->Arg(100'000));
}

/// The most bytes that `new` has held at once since the last call, above what it held then.
std::size_t heap_peak();

/// Like `KeepRunning`, but first gives free memory back to the system. Otherwise only large inputs
/// would pay for fresh pages.
bool keep_running_cold(benchmark::State& state);

}  // namespace terrain_bench
