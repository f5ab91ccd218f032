#include "support/command.hpp"
#include "support/folders.hpp"
#include "support/markup.hpp"

// The figures of the real surveys were computed with SciPy and Shapely, by dense sampling for the
// piles and the beach, which is good to 0.1% or the last digit.
namespace cli_measure_test {

using support::content_of;
using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::sample;
using support::within;
using words = std::vector<std::string>;

double number(const nlohmann::json& value) {
    return value.get<double>();
}

support::approximately sampled(double value) {
    return within(value, std::max(1e-3 * value, 0.02));
}

TEST_CASE("the stockyard's piles are as computed elsewhere, on each base" *
          support::real_surveys{}) {
#ifdef EARTHWORK_WITH_GDAL
    const nlohmann::json piles =
        json_of({"piles", support::real_data("grids/stockyard_20cm.tif").string(), "--boundary",
                 support::real_data("boundaries/stockyard_piles.shp").string(), "--diagonals",
                 "rising"})
            .at("piles");
    std::string names;
    for (const nlohmann::json& pile : piles) {
        names += pile.at("name").get<std::string>() + ' ';
    }
    REQUIRE(names == "3 4 1 2 5 9 6 10 8 7 ");
    const words bases{"plane", "mean", "lowest", "highest"};
    for (const auto& [row, known] : std::map<std::size_t, std::vector<double>>{
             {2, {225.11, 281.55, 9.23, 296.50, 28.15, 486.37, 0, 58.24, 210.67}},
             {3, {395.66, 833.91, 32.00, 896.34, 84.56, 1419.84, 0, 517.36, 236.60}},
             {0, {170.19, 166.38, 0.88, 166.42, 0.87, 188.63, 0, 113.85, 21.67}},
             {9, {167.60, 70.80, 16.85, 87.33, 37.90, 184.86, 0, 0.40, 281.30}}}) {
        const nlohmann::json& pile = piles.at(row);
        CHECK(number(pile.at("area")) == within(known[0], 0.005));
        CHECK(number(pile.at("volume")) == sampled(known[1]));
        for (std::size_t i = 0; i < bases.size(); ++i) {
            CHECK(number(pile.at("bases").at(bases[i]).at("volume")) == sampled(known[1 + 2 * i]));
            CHECK(number(pile.at("bases").at(bases[i]).at("below")) == sampled(known[2 + 2 * i]));
        }
    }
#endif
}

TEST_CASE("the beach's change is as computed elsewhere" * support::real_surveys{}) {
#ifdef EARTHWORK_WITH_GDAL
    const nlohmann::json change =
        json_of({"change", support::real_data("grids/beach_before_20180601.tif").string(),
                 support::real_data("grids/beach_after_20180621.tif").string(), "--nodata",
                 "-10000", "--diagonals", "rising", "--threshold", "0.2"});
    CHECK(number(change.at("cut")) == sampled(13'321));
    CHECK(number(change.at("fill")) == sampled(5'502));
    CHECK(number(change.at("detected").at("cut")) == sampled(11'903));
    CHECK(number(change.at("detected").at("fill")) == sampled(4'536));
    CHECK(number(change.at("detected").at("area")) == sampled(25'846));
#endif
}

TEST_CASE("Maungawhau's crater holds what was computed elsewhere" * support::real_surveys{}) {
#ifdef EARTHWORK_WITH_GDAL
    const nlohmann::json pond =
        json_of({"storage", support::real_data("grids/volcano_nzmg_10m.tif").string(), "--at",
                 "2667675,6478995", "--diagonals", "rising", "--level", "155,160"});
    CHECK(number(pond.at("stages").at(0).at("volume")) == within(7'022.7315, 5e-5));
    CHECK(number(pond.at("stages").at(1).at("volume")) == within(25'152.8274, 5e-5));
    CHECK(number(pond.at("capacity")) == within(87'317.1409, 5e-5));
    CHECK(number(pond.at("spill").at("level")) == 168);
#endif
}

const words piles_call{
    "piles", sample("yard.csv"), "--boundary", sample("yard_piles.dxf"), "--unit", "m"};
const words change_call{"change", sample("yard_empty.csv"), sample("yard.csv"), "--unit", "m"};
const words storage_call{"storage", sample("yard.csv"), "--at", "512066,6204012"};

words with(words call, const words& more) {
    call.insert(call.end(), more.begin(), more.end());
    return call;
}

TEST_CASE("piles, change and volume agree on each outline") {
    const std::string outlines = sample("yard_piles.dxf");
    const auto piles =
        json_of(with(piles_call, {"--base-surface", sample("yard_empty.csv"), "--density", "2"}));
    const auto change =
        json_of(with(change_call, {"--boundary", outlines, "--systematic-error", "0.1"}));
    const auto volume =
        json_of({"volume", sample("yard.csv"), "--design", sample("yard_empty.csv"), "--boundary",
                 outlines, "--unit", "m", "--systematic-error", "0.1"});
    REQUIRE(piles.at("piles").size() == 3);
    for (std::size_t i = 0; i < 3; ++i) {
        const double above = number(piles["piles"][i].at("volume"));
        CHECK(number(change.at("parts").at(i).at("fill")) == relative(above));
        CHECK(number(volume.at("parts").at(i).at("cut")) == relative(above));
        CHECK(number(piles["piles"][i].at("weight")) == relative(2 * above));
        CHECK(volume["parts"][i].at("name") == std::to_string(i + 1));
    }
    CHECK(number(piles.at("volume")) == relative(number(volume.at("cut"))));
    CHECK(number(change.at("uncertainty").at("net")) == relative(0.1 * number(change.at("area"))));
    CHECK(number(volume.at("uncertainty").at("net")) ==
          relative(number(change["uncertainty"]["net"])));

    // The second and third lean on each other, and the floor is nearly a plane.
    const double truth = number(piles["piles"][1]["volume"]);
    const auto second = [](const words& more) {
        return number(json_of(with(piles_call, more))["piles"][1]["volume"]);
    };
    CHECK(second({}) < 0.9 * truth);
    CHECK(second({"--skip-shared-toe"}) == relative(truth, 0.03));
    const support::workspace folder;
    const std::string wall = folder.write(
        "wall.csv", "x,y\n512049,6204020\n512051,6204020\n512051,6204050\n512049,6204050\n");
    CHECK(second({"--skip-toe", wall}) == relative(truth, 0.03));
    CHECK(second({"--toe-heights", wall, sample("yard_empty.csv")}) == relative(truth, 0.03));
}

TEST_CASE("each command writes its page, map and tables, and knows them again") {
    const support::workspace folder;
    const auto written = [&](const words& call) {
        support::reset_times(folder.path(""));
        return json_of(with(call, {"--out", folder.path("")}));
    };
    for (int run = 0; run < 2; ++run) {
        const auto piles = written(piles_call);
        CHECK(support::csv_sum(content_of(folder.path("piles.csv")), "volume") ==
              relative(number(piles["volume"])));
        const auto change = written(with(change_call, {"--threshold", "0.1"}));
        CHECK(support::csv_sum(content_of(folder.path("change_histogram.csv")), "area") ==
              relative(number(change["area"])));
        const auto pond = written(storage_call);
        CHECK(support::csv_column(content_of(folder.path("storage.csv")), "volume").back() ==
              relative(number(pond["capacity"])));
    }
    for (const char* page : {"piles.html", "change.html", "storage.html"}) {
        CHECK(content_of(folder.path(page)) == mentions{"<svg"});
        CHECK_NOTHROW(support::markup(content_of(folder.path(page))));
    }
}

TEST_CASE("wrong calls and bad input of the measuring commands are told apart") {
    for (const words& call :
         {words{"piles", sample("yard.csv")}, with(piles_call, {"--base", "best"}),
          with(piles_call, {"--base", "mean", "--base-level", "3"}),
          with(change_call, {"--correlated-error", "0.1"}), with(change_call, {"--remove-bias"}),
          words{"storage", sample("yard.csv"), "--at", "5"}, with(storage_call, {"--at", "1,2"}),
          with(storage_call, {"--step", "1", "--level", "2"})}) {
        CAPTURE(call.back());
        CHECK(run_command(call).status == 2);
    }
    for (const words& call :
         {with(piles_call, {"--density", "-1"}), with(change_call, {"--threshold", "nan"}),
          with(storage_call, {"--level", "999"})}) {
        CAPTURE(call.back());
        CHECK(run_command(call).status == 1);
    }
}

}  // namespace cli_measure_test
