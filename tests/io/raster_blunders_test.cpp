#include <earthwork/io/esri_grid.hpp>
#include <earthwork/report/working_height_grid.hpp>
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/io/gdal.hpp>
#endif

#include "support/files.hpp"

namespace raster_blunders_test {

using support::mentions;
using support::warnings_of;

constexpr int width = 270;
constexpr int depth = 24;

/// Takes a pixel's column, its row from the south, and the height of the sound ground there.
using change = double (*)(int, int, double);

/// A slope from 12 to 18, with noise.
ew::grid ground_with(change changed) {
    support::dice dice(1);
    std::vector<double> heights;
    for (int i = 0; i < width * depth; ++i) {
        const int x = i % width;
        const int y = i / width;
        heights.push_back(changed(x, y, 12 + 0.02 * x + 0.03 * y + dice.uniform(0, 0.05)));
    }
    return {heights, {width, depth, {1, 1}, {1000, 2000}}};
}

ew::file_summary read(const ew::grid& nodes, const ew::read_options& options = {}) {
    return support::surface_in(ew::to_esri_grid(nodes), options).summary;
}

const double none = std::nan("");

const std::vector<std::pair<change, const char*>> blunders{
    {[](int x, int, double z) { return x < 9 ? 0 : z; }, "exactly 0"},
    {[](int, int y, double z) { return y < 3 ? 0 : z; }, "exactly 0"},
    {[](int x, int, double z) { return x >= 256 ? 0 : z; }, "exactly 0"},
    {[](int x, int y, double z) { return x == 7 && y == 7 ? 0 : z; }, "exactly 0"},
    {[](int x, int, double z) { return x < 9 ? -99 : z; }, "exactly -99"},
    {[](int x, int, double z) { return x < 8 ? none : (x == 8 ? -6464 : z); }, "blended"},
    {[](int x, int y, double z) { return y < 3 ? none : (y == 3 ? z - 30 * (x + 1) : z); },
     "blended"},
    {[](int x, int y, double z) { return x == 255 && y == 9 ? z + 3 : z; },
     "(1255, 2009) lies 2.9"},
    {[](int x, int y, double z) { return x == 40 && y == 0 ? z - 4 : z; }, "below its neighbours"},
    {[](int x, int y, double z) { return x / 2 == 9 && y / 2 == 4 ? z + 20 : z; }, "above its"},
    {[](int x, int y, double z) { return x / 9 == 9 && y / 9 == 1 ? -800 - z : z; }, "leaps by"},
    {[](int x, int y, double z) { return x / 6 == 9 && y / 6 == 1 ? z - 70 : z; }, "leaps by"},
    {[](int x, int, double z) { return x >= 260 ? z + 900 : z; }, "leaps by"},
};

TEST_CASE("each blunder in a raster is named, and the options that are named leave sound ground") {
    for (std::size_t i = 0; i < blunders.size(); ++i) {
        CAPTURE(i);
        const ew::grid nodes = ground_with(blunders[i].first);
        const ew::file_summary doubted = read(nodes);
        CHECK(warnings_of(doubted) == mentions{blunders[i].second});
        ew::read_options settled;
        for (const ew::warning& doubt : doubted.warnings) {
            const ew::option_hint& remedy = doubt.hints.at(0);
            if (remedy.option == "no_data") {
                settled.no_data = std::stod(remedy.value);
            } else {
                settled.leave_out.push_back(remedy.value.substr(1, remedy.value.size() - 2));
            }
        }
        const ew::file_summary file = read(nodes, settled);
        CHECK(warnings_of(file) == "");
        CHECK(file.lowest >= 12);
        CHECK(file.highest < 18.2);
        std::size_t sound = 0;
        for (int k = 0; k < width * depth; ++k) {
            sound += blunders[i].first(k % width, k / width, 15) == 15 ? 1U : 0U;
        }
        CHECK(file.points == sound);
    }
    CHECK(support::message_of([] {
              return read(ground_with(blunders[0].first), {.leave_out = {"pixel:270/0"}});
          }) == mentions{"takes pixel:COLUMN/ROW"});
}

TEST_CASE("buildings, cliffs, pits, voids and the sea are no blunders") {
    const std::vector<change> sound{
        [](int, int, double z) { return z; },
        [](int, int, double z) { return std::round(z); },
        [](int, int, double z) { return std::round(z - 15); },
        [](int, int, double) { return 0.0; },
        [](int, int, double z) { return std::max(0.0, z - 14); },
        [](int, int y, double z) { return z < 14 ? 0 : z - (y < 10 ? 5 : 14); },
        [](int x, int, double z) { return x < 100 ? z : z + 60; },
        [](int x, int y, double z) { return x / 8 == 9 && y / 8 == 1 ? z + 40 : z; },
        [](int x, int y, double z) { return x < 8 ? none : z - (x < 20 && y < 9 ? 15 : 0); },
    };
    for (std::size_t i = 0; i < sound.size(); ++i) {
        CAPTURE(i);
        CHECK(warnings_of(read(ground_with(sound[i]))) == "");
    }
    CHECK(warnings_of(read(ground_with(blunders[0].first), {.no_data = none})) == "");
}

TEST_CASE("a border of zeros is named where resampling has smoothed its foot") {
    const change smoothed = [](int x, int, double z) {
        return (z + 1700) * std::pow(std::clamp((x - 100) / 6.0, 0.0, 1.0), 9);
    };
    CHECK(warnings_of(read(ground_with(smoothed))) == mentions{"read_options::no_data = 0"});
    const change cubic = [](int x, int, double z) {
        constexpr std::array shares{0.0, -0.02, -0.07, 0.2, 0.8, 1.07, 1.02, 1.0};
        return (z + 85) * shares.at(static_cast<std::size_t>(std::clamp(x - 100, 0, 7)));
    };
    CHECK(warnings_of(read(ground_with(cubic))) == mentions{"read_options::no_data = 0"});
    // The grid declares another mark.
    const change holed = [](int x, int, double z) {
        return x > 260 ? none : z * std::clamp((x - 100) / 2.0, 0.0, 1.0);
    };
    CHECK(warnings_of(read(ground_with(holed), {.no_data = 0})) == mentions{"blended"});
}

TEST_CASE("tiles in feet beside tiles in metres are named, whichever way their seam runs") {
    for (const change joined : {+[](int x, int, double z) { return x < 135 ? z : z / 0.3048; },
                                +[](int, int y, double z) { return y < 12 ? z : z / 0.3048; }}) {
        CHECK(warnings_of(read(ground_with(joined))) == mentions{"as from metres to feet"});
    }
}

#ifdef EARTHWORK_WITH_GDAL
TEST_CASE("a raster read by strips draws the warnings that it does whole") {
    const support::workspace folder;
    for (const auto& [changed, fault] : blunders) {
        ew::write_geotiff(folder.path("a.tif"), ground_with(changed));
        ew::raster_strips raster = *ew::open_raster(folder.path("a.tif"));
        for (int pass = 0; pass < 2; ++pass) {
            for (const auto [first, count] : raster.strips(1)) {
                static_cast<void>(raster.view_rows(first, count));
            }
        }
        CHECK(warnings_of(raster.summary()) != "");
        CHECK(warnings_of(raster.summary()) ==
              warnings_of(ew::read_surface(folder.path("a.tif")).summary));
    }
}

TEST_CASE("the reference rasters and their maps draw no warning until a spike is put in" *
          support::real_surveys{}) {
    for (const auto& [name, spike] :
         std::vector<std::pair<std::string, double>>{{"beach_after_20180621.tif", 10},
                                                     {"beach_before_20180601.tif", -10},
                                                     {"landslide_before.asc", 100},
                                                     {"stockyard_20cm.tif", 30},
                                                     {"volcano_nzmg_10m.tif", -60},
                                                     {"west_bijou_gully.asc", 15}}) {
        const ew::surface_file file =
            ew::read_surface(support::real_data("grids/" + name), {.no_data = -10000});
        CHECK(warnings_of(file.summary) == "");
        // Our own map of cut and fill, which crosses 0.
        const ew::level level{std::round((file.summary.lowest + file.summary.highest) / 2)};
        CHECK(warnings_of(read(ew::working_height_grid(file.surface, level))) == "");
        const ew::grid_layout layout = file.surface.as_grid()->layout();
        std::vector<double> heights = support::heights_of(file.surface);
        std::ranges::replace(heights, -1, none);
        const auto middle = heights.begin() + std::ssize(heights) / 2;
        *(std::find_if(middle, heights.end(), [](double z) { return !std::isnan(z); }) + 3) +=
            spike;
        CHECK(name + warnings_of(read(ew::grid(heights, layout))) == mentions{"its neighbours"});
    }
}
#endif

}  // namespace raster_blunders_test
