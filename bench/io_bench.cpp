// Text files read from the page cache, whole: opened, decoded, parsed and checked.
// Targets: 200 MB/s, and three times GDAL's speed.
#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/read.hpp>

#include <benchmark/benchmark.h>

#include <array>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <random>
#include <string>
#include <vector>

namespace io_bench {

namespace ew = earthwork;

std::string fixed(double value, int decimals) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value,
                                         std::chars_format::fixed, decimals)
                               .ptr};
}

double hills(double x, double y) {
    return 480 + 25 * std::sin(x / 170) * std::cos(y / 230);
}

std::string survey_text(bool named) {
    std::mt19937_64 engine(1);
    std::uniform_real_distribution<double> across(0, 2000);
    std::string out;
    for (int point = 1; point <= 1'000'000; ++point) {
        const double x = across(engine);
        const double y = across(engine);
        const std::string east = fixed(679'000 + x, 3);
        const std::string north = fixed(5'403'000 + y, 3);
        const std::string height = fixed(hills(x, y), 3);
        out += named ? ew::detail::text(point, ',', north, ',', east, ',', height, ",GS\r\n")
                     : ew::detail::text(east, ' ', north, ' ', height, '\n');
    }
    return out;
}

constexpr int side = 2049;

std::string grid_text() {
    std::string out = ew::detail::text("ncols ", side, "\nnrows ", side,
                                       "\nxllcorner 679000\nyllcorner 5403000\ncellsize 1\n");
    for (int row = 0; row < side; ++row) {
        for (int column = 0; column < side; ++column) {
            out += fixed(hills(column, row), 3) + (column + 1 < side ? ' ' : '\n');
        }
    }
    return out;
}

/// Times `read(path)` on a temporary file.
template <class Read>
void time_reading(benchmark::State& state, const std::string& content, const Read& read) {
    const auto path = std::filesystem::temp_directory_path() /
                      ew::detail::text("earthwork-bench-", std::random_device{}(), ".asc");
    ew::write_file(path, content);
    while (state.KeepRunning()) {
        auto result = read(path);
        benchmark::DoNotOptimize(result);
    }
    std::filesystem::remove(path);
    state.counters["MB"] = {static_cast<double>(content.size()) / 1e6,
                            benchmark::Counter::kIsIterationInvariantRate};
}

void pnezd_points(benchmark::State& state) {
    static const std::string content = survey_text(true);
    time_reading(state, content, [](const auto& path) { return ew::read_points(path); });
}

void xyz_points(benchmark::State& state) {
    static const std::string content = survey_text(false);
    time_reading(state, content, [](const auto& path) { return ew::read_points(path); });
}

void esri_grid(benchmark::State& state) {
    static const std::string content = grid_text();
    time_reading(state, content, [](const auto& path) { return ew::read_surface(path); });
}

void esri_grid_by_gdal(benchmark::State& state) {
    static const std::string content = grid_text();
    GDALAllRegister();
    time_reading(state, content, [&](const std::filesystem::path& path) {
        const ew::detail::gdal_dataset file(GDALOpen(path.string().c_str(), GA_ReadOnly));
        std::vector<double> heights(std::size_t{side} * side);
        if (GDALRasterIO(GDALGetRasterBand(file.get(), 1), GF_Read, 0, 0, side, side,
                         heights.data(), side, side, GDT_Float64, 0, 0) != CE_None) {
            state.SkipWithError("GDAL could not read the grid");
        }
        return heights;
    });
}

BENCHMARK(pnezd_points)->Unit(benchmark::kMillisecond);
BENCHMARK(xyz_points)->Unit(benchmark::kMillisecond);
BENCHMARK(esri_grid)->Unit(benchmark::kMillisecond);
BENCHMARK(esri_grid_by_gdal)->Unit(benchmark::kMillisecond);

}  // namespace io_bench
