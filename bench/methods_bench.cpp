// Accuracy against time for every method, as the spacing shrinks. Each result is named
// surface/method/cells along a side, and counts its errors as shares of the true cut and fill.
// methods_report.py runs it, and makes the tables and the plot of docs/methods.md.

#include <earthwork/io/read.hpp>
#include <earthwork/terrain/detail/sampling/height_reader.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/named_methods.hpp>

#include <benchmark/benchmark.h>

#include <cstdlib>
#include <functional>
#include <memory>
#include <numbers>

namespace methods_bench {

namespace ew = earthwork;
using std::numbers::pi;

/// Ground over a square, with its true volumes against a level.
struct known_site {
    std::string name;
    ew::box square;
    std::function<double(ew::point2)> height;
    double level;
    double cut;
    double fill;
};

const ew::box unit_square{{0, 0}, {1, 1}};
constexpr ew::point2 summit{0.47, 0.56};

double from_summit(ew::point2 p) {
    return std::hypot(p.x - summit.x, p.y - summit.y);
}

/// A Gaussian hill: smooth, with a closed zero line.
known_site hill() {
    constexpr double level = 0.4;
    const auto across = [](double at) { return (std::erf(3 * at) + std::erf(3 * (1 - at))) / 6; };
    const double cut = pi / 9 * (1 - level + level * std::log(level));
    const auto height = [](ew::point2 p) { return std::exp(-9 * std::pow(from_summit(p), 2)); };
    return {"hill", unit_square, height,
            level,  cut,         cut + level - pi * across(summit.x) * across(summit.y)};
}

/// Sine waves across the grid: smooth, with long zero lines.
known_site ridges() {
    constexpr double a = 14;
    constexpr double b = 9;
    constexpr double phase = 0.3;
    // The integral of f(a x + b y + phase) over the square, from a second antiderivative of f.
    const auto integral = [](auto twice) {
        return (twice(a + b + phase) - twice(a + phase) - twice(b + phase) + twice(phase)) /
               (a * b);
    };
    const double signed_sum = integral([](double t) { return -std::sin(t); });
    const double gross = integral([](double t) {
        const double waves = std::floor(t / pi);
        const double rest = t - waves * pi;
        return pi * waves * waves + (2 * waves + 1) * rest - std::sin(rest);
    });
    const auto height = [](ew::point2 p) { return std::sin(a * p.x + b * p.y + phase); };
    return {"ridges", unit_square, height, 0, (gross + signed_sum) / 2, (gross - signed_sum) / 2};
}

/// A conical heap on flat ground: the slope breaks at its foot and its tip.
known_site heap() {
    constexpr double radius = 0.37;
    constexpr double level = 0.4;
    const double whole = pi * radius * radius / 3;
    const double cut = whole * std::pow(1 - level, 3);
    const auto height = [](ew::point2 p) { return std::max(0.0, 1 - from_summit(p) / radius); };
    return {"heap", unit_square, height, level, cut, cut + level - whole};
}

/// A square of 500 ft in a real survey, with about 330 points, whose TIN stands for the ground.
known_site survey(const std::filesystem::path& data) {
    const auto ground = std::make_shared<const ew::surface>(
        ew::read_surface(data / "points/independence_park_pnezd_ft.asc", {.columns = "pnez"})
            .surface);
    const ew::point2 middle{1454802, 538716};
    const ew::box square{middle - ew::point2{250, 250}, middle + ew::point2{250, 250}};
    const ew::volumes exact = ew::cut_fill(*ground, ew::level{680}, {.boundary = square});
    if (exact.missing_area > 0) {
        throw ew::invalid_input("the benchmark's square leaves the survey");
    }
    const auto height = [ground, reader = ew::detail::height_reader(*ground)](
                            ew::point2 p) mutable { return reader(p); };
    return {"survey", square, height, 680, exact.cut, exact.fill};
}

/// The results run in order, so only the latest grid is kept.
const ew::grid& sampled(const known_site& site, std::size_t cells) {
    static std::optional<ew::grid> latest;
    static std::string latest_name;
    if (!latest || latest_name != site.name || latest->layout().columns != cells + 1) {
        const ew::grid_layout layout{.columns = cells + 1,
                                     .rows = cells + 1,
                                     .spacing = 1 / static_cast<double>(cells) * site.square.size(),
                                     .origin = site.square.low};
        std::vector<double> heights(layout.columns * layout.rows);
        for (std::size_t i = 0; i < heights.size(); ++i) {
            heights[i] = site.height(layout.node(i % layout.columns, i / layout.columns));
        }
        latest.emplace(std::move(heights), layout);
        latest_name = site.name;
    }
    return *latest;
}

void measure(benchmark::State& state, const known_site& site, std::string_view method,
             std::size_t cells) {
    const ew::surface ground = sampled(site, cells);
    ew::volumes total;
    for ([[maybe_unused]] auto step : state) {
        total = ew::cut_fill_by(ground, ew::level{site.level}, method, {.run = {.threads = 1}});
        benchmark::DoNotOptimize(total);
    }
    state.counters["cut_error"] = total.cut / site.cut - 1;
    state.counters["fill_error"] = total.fill / site.fill - 1;
}

const bool registered = [] {
    std::vector<known_site> sites{hill(), ridges(), heap()};
    if (const char* data = std::getenv("EARTHWORK_REAL_DATA"); data != nullptr && *data != '\0') {
        sites.push_back(survey(data));
    }
    for (const known_site& site : sites) {
        for (std::size_t cells = 16; cells <= 2048; cells *= 2) {
            for (const std::string_view method : ew::method_names()) {
                const std::string name = ew::detail::text(site.name, '/', method, '/', cells);
                benchmark::RegisterBenchmark(name.c_str(), measure, site, method, cells)
                    ->Unit(benchmark::kMicrosecond)
                    ->MinTime(0.03);
            }
        }
    }
    return true;
}();

}  // namespace methods_bench
