#include "support/command.hpp"

namespace site_command_test {

using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::sample;
using support::within;

double sum_of(const nlohmann::json& items, const char* key) {
    double sum = 0;
    for (const auto& item : items) {
        sum += item[key].get<double>();
    }
    return sum;
}

/// A project in a folder of its own, on ground that rises from 9 to 11 over 100 by 50.
class ramp_project {
public:
    explicit ramp_project(const std::string& keys) {
        static_cast<void>(folder_.write("ramp.csv", "x,y,z\n0,0,9\n100,0,11\n100,50,11\n0,50,9\n"));
        file_ = folder_.write("job.toml", "format = 1\nground = 'ramp.csv'\n" + keys);
    }

    [[nodiscard]] nlohmann::json result() const { return json_of({"site", file_}); }

    [[nodiscard]] std::string refusal() const {
        const support::outcome result = run_command({"site", file_});
        CHECK(result.status == 1);
        return result.err;
    }

private:
    support::workspace folder_;
    std::string file_;
};

TEST_CASE("Mulin's project has his volumes, two stages, and his overhead and profit") {
    const auto site = json_of({"site", sample("mulin.toml")});
    CHECK(site["cut"].get<double>() == relative(151211.0043));
    CHECK(site["fill"].get<double>() == relative(159377.6709));
    CHECK(site["stages"].size() == 2);
    CHECK(sum_of(site["stages"], "cut") == relative(151211.0043));
    CHECK(site["estimate"]["total"].get<double>() ==
          relative(1.18 * 1.025 * sum_of(site["estimate"]["items"], "cost")));
}

TEST_CASE("the works balance, keep their steps, and cost less than at least volume") {
    const auto site = json_of({"site", sample("works.toml")});
    const auto level = [&](std::size_t i) {
        return site["terraces"][i]["plane"]["z0"].get<double>();
    };
    CHECK(site["fill"].get<double>() == relative(1.04 * (site["cut"].get<double>() + 1800), 1e-7));
    CHECK(level(1) == within(124.5, 1e-9));
    CHECK(level(2) - level(0) == within(4, 4));
    CHECK(level(3) - level(2) == within(3.5, 2.5));
    for (const char* accounts : {"terraces", "fields", "layers"}) {
        CHECK(sum_of(site[accounts], "cut") == relative(site["cut"].get<double>()));
    }
    CHECK(sum_of(site["haul"]["spoil_tips"], "volume") == 0);
    CHECK(site["estimate"]["direct"] < site["evidence"]["at_least_volume"]);
}

TEST_CASE("the M3 road runs as a project, with its cut split at the bedrock" *
          support::real_surveys{}) {
    const auto files = support::real_data("landxml");
    const support::workspace folder;
    const auto path = [&](const char* name) {
        return "'" + std::filesystem::absolute(files / name).string() + "'\n";
    };
    const auto site =
        json_of({"site", folder.write("m3.toml", "format = 1\nground = " + path("m3_ground.xml") +
                                                     "design = " + path("m3_road.xml") +
                                                     "layer = [{name = 'soil'}, {name = 'rock'}]\n"
                                                     "[[top]]\nlayer = 'rock'\nsurface = " +
                                                     path("m3_rock.xml"))});
    CHECK(site["cut"].get<double>() == within(4066.1799, 5e-5));
    CHECK(site["fill"].get<double>() == within(6786.8156, 5e-5));
    CHECK(sum_of(site["layers"], "cut") == within(4066.1799, 5e-5));
    CHECK(site["layers"][1]["cut"] > 0);
}

TEST_CASE("a project's cost is the one worked by hand") {
    const auto site = ramp_project(R"(
        design = 10
        cell = 25
        layer = [{name = "clay", price = 2}, {name = "rock", price = 10}]
        top = [{layer = "rock", depth = 0.5}]
        machine = [{name = "scraper", price = 1, price_per_distance = 0.03}]
        prices = {placing = 0.5, overhead = "10%"})")
                          .result();
    const double wedge = 50 * 50 * 1.0 / 2;
    const double rock = 50 * 25 * 0.5 / 2;
    const double direct = 2 * (wedge - rock) + 10 * rock + wedge * (1 + 0.03 * 200 / 3 + 0.5);
    CHECK(site["estimate"]["direct"].get<double>() == relative(direct));
    CHECK(site["estimate"]["total"].get<double>() == relative(1.1 * direct));
}

TEST_CASE("a project's plane keeps its constraints within its boundary") {
    const auto site = ramp_project(R"(
        boundary = {outline = [[0, 0], [50, 0], [50, 50], [0, 50]], holes = [[[20, 20], [30, 20], [30, 30], [20, 30]]]}
        imported = 240
        [plane]
        slope_x = {max = "1%"}
        fall_along = {slope = 0.005, azimuth = 0})")
                          .result();
    CHECK(site["area"].get<double>() == relative(2400));
    CHECK(site["plane"]["slope_x"].get<double>() == within(0.01, 1e-9));
    CHECK(site["plane"]["slope_y"].get<double>() == within(-0.005, 1e-9));
    CHECK(site["plane"]["z0"].get<double>() == within(9.6, 1e-8));
}

// These stand for users' files of format 1. A later format must still open them as they are.
TEST_CASE("a project of format 1 opens with every key") {
    const support::workspace folder;
    static_cast<void>(
        folder.write("ramp.csv", "a,0,0,9\nb,100,0,11\nc,100,50,11\nd,0,50,9\n7,5,5,99\n"));
    static_cast<void>(folder.write("ridge.txt", "a-c\n"));
    const std::string common = R"(
        format = 1
        name = "All keys"
        unit = "m"
        crs = "EPSG:25832"
        currency = "EUR"
        ground = {file = "ramp.csv", columns = "pxyz", decimal = "point", unit = "m", height_unit = "m", plan_scale = 1, height_scale = 1, nodata = "none", diagonals = "rising", leave_out = [7], breaklines = "ridge.txt"}
        boundary = [[0, 0], [100, 0], [100, 50], [0, 50]]
        aim = "volume"
        gap = 0.01
        loosening = 1
        balance = true
        imported = 30
        exported = 40
        cell = 25
        origin = [0, 0]
        rotation = 0
        extra_spoil = [{name = "drains", place = [9, 9], volume = 10, stage = 1}]
        topsoil = {stripped = 0.1, replaced = 0.1, replaced_within = [[0, 0], [100, 0], [100, 50], [0, 50]]}
        layer = [{name = "clay", price = 2, fit_for_fill = true}, {name = "rock"}]
        top = [{layer = "rock", surface = 5, depth = 1, within = [[0, 0], [9, 0], [0, 9]]}]
        field = [{name = "west", outline = [[0, 0], [9, 0], [0, 9]], stage = 1}]
        borrow_pit = [{name = "pit", place = [0, 0], capacity = 1, price = 9}]
        spoil_tip = [{name = "tip", place = [0, 0], capacity = 1, price = 9}]
        machine = [{name = "dozer", up_to = 500, price = 1, price_per_distance = 0.01}]
        prices = {placing = 1, imported = 1, exported = 1, topsoil_stripped = 1, topsoil_replaced = 1, face_finishing = 1, overhead = 0.1, profit = "5%"}
        )";
    const auto cut_with = [&](const char* design) {
        return json_of({"site", folder.write("job.toml", common + design)})["cut"].get<double>();
    };
    CHECK(cut_with(R"([plane]
        max_slope = 1
        level = true
        through = [[0, 0, 10]]
        at_least = [[0, 0, 0]]
        at_most = [[0, 0, 20]]
        fall = {slope = 0, azimuth = 0}
        fall_along = {slope = 0, azimuth = 90}
        min_fall = [{slope = -1, azimuth = 0}]
        slope_x = {min = -1, max = 1}
        slope_y = {min = -1}
        fall_to = {from = 0, to = 360})") == relative(1250, 1e-6));
    CHECK(cut_with(R"(step = [{upper = "b", lower = "a", height = {max = 2}, place = [50, 0]}]
        [[terrace]]
        name = "a"
        outline = [[0, 0], [50, 0], [50, 50], [0, 50]]
        level = 10
        [[terrace]]
        name = "b"
        outline = [[50, 0], [100, 0], [100, 50], [50, 50]]
        fall = {slope = 0, azimuth = 0}
        anchor = [50, 0]
        level_limits = {min = 0}
        slopes = {cut = 1, fill = 1})") == relative(1250, 1e-6));
}

TEST_CASE("a fault in a project is refused with its line and its key") {
    const auto refusal = [](const char* keys) { return ramp_project(keys).refusal(); };
    CHECK(refusal("losening = 1.1") ==
          mentions{"job.toml:3: losening: there is no such key; the nearest is `loosening`"});
    CHECK(refusal("\n[plane]\nmax_slop = 1") == mentions{"job.toml:5: plane.max_slop"});
    CHECK(refusal("cell = 'wide'") == mentions{"job.toml:3: cell: it must be a finite number"});
    CHECK(refusal("aim = 'costs'") == mentions{"the nearest is \"cost\""});
    CHECK(refusal("cell = = 2") == mentions{"job.toml:3: "});
    CHECK(refusal("design = 'lost.xml'") == mentions{"job.toml:3: design: "});
    CHECK(refusal("[[terrace]]\nname = 'a'") == mentions{"terrace[1].outline"});
    CHECK(refusal("boundary = [[0, 0], [9, 9], [9, 0], [0, 9]]") == mentions{"(4.5, 4.5)"});
    CHECK(refusal("design = 3\naim = 'cost'") == mentions{"a finished design"});
}

TEST_CASE("a project of another format, or none at all, is refused") {
    const support::workspace folder;
    for (const char* content : {"format = 2\nnew_key = 1\n", "ground = 'a.csv'\n", ""}) {
        CHECK(run_command({"site", folder.write("job.toml", content)}).err ==
              mentions{"reads `format = 1`"});
    }
    CHECK(run_command({"site", folder.path("lost.toml")}).err == mentions{"no such file"});
}

TEST_CASE("output never replaces the project's own files") {
    const support::workspace folder;
    const std::string survey = "x,y,z\n0,0,9\n100,0,11\n100,50,11\n0,50,9\n";
    const std::string ground = folder.write("cells.csv", survey);
    const std::string job = folder.write("job.toml", "format = 1\nground = 'cells.csv'\n");
    CHECK(run_command({"site", job, "--out", folder.path(".")}).status == 1);
    CHECK(support::content_of(ground) == survey);
    CHECK_FALSE(std::filesystem::exists(folder.path("report.html")));
}

}  // namespace site_command_test
