#include "support/command.hpp"

namespace cli_volume_test {

using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using words = std::vector<std::string>;

/// The plane z = 10 + x / 10 over a square of 100, at (1000, 2000), in several files.
struct site : support::workspace {
    std::string points =
        write("ground.csv", "1,2000,1000,10\n2,2000,1100,20\n3,2100,1100,20\n4,2100,1000,10\n");
    std::string grid = write("ground.asc",
                             "ncols 3\nnrows 3\nxllcenter 1000\nyllcenter 2000\ncellsize 50\n"
                             "10 15 20\n10 15 20\n10 15 20\n");
    /// The level 12 over the southern half.
    std::string pad = write("pad.txt", "1000 2000 12\n1100 2000 12\n1100 2050 12\n1000 2050 12\n");
};

void check(const nlohmann::json& answer, double cut, double fill, double area) {
    CHECK(answer.at("cut").get<double>() == relative(cut));
    CHECK(answer.at("fill").get<double>() == relative(fill));
    CHECK(answer.at("net").get<double>() == relative(fill - cut));
    CHECK(answer.at("area").get<double>() == relative(area));
}

TEST_CASE("volume gives the wedges between a slope and a level, or a design of any kind") {
    const site files;
    for (const std::string& ground : {files.points, files.grid}) {
        check(json_of({"volume", ground, "--level", "12"}), 32000, 2000, 10000);
        check(json_of({"volume", ground, "--design", files.pad}), 16000, 1000, 5000);
    }
    check(json_of({"volume", files.pad, "--design", files.grid}), 1000, 16000, 5000);
    check(json_of({"volume", files.grid, "--level", "-5"}), 200000, 0, 10000);
}

TEST_CASE("volume keeps to a boundary, and says how much of it has no ground") {
    const site files;
    const std::string limit = files.write("limit", "1050,2000\n1150,2000\n1150,2010\n1050,2010\n");
    const nlohmann::json answer =
        json_of({"volume", files.points, "--level", "12", "--boundary", limit});
    check(answer, 2750, 0, 500);
    CHECK(answer.at("missing_area").get<double>() == relative(500));
}

TEST_CASE("volume is exact unless a method is named, whatever the cell") {
    const site files;
    const nlohmann::json exact = json_of({"volume", files.points, "--level", "12", "--cell", "30"});
    check(exact, 32000, 2000, 10000);
    CHECK(exact.at("exact") == true);
    const nlohmann::json whole_cells =
        json_of({"volume", files.points, "--level", "12", "--cell", "30", "--method", "triangles"});
    check(whole_cells, 22050, 1800, 8100);
    CHECK(whole_cells.at("exact") == false);
    check(json_of({"volume", files.grid, "--level", "12", "--method", "pixels"}), 82500, 15000,
          22500);
}

TEST_CASE("volume converts a design to the ground's unit, and gives feet in yards too") {
    const site files;
    const std::string metric = files.write("metric.csv",
                                           "x (m),y (m),z (m)\n304.8,609.6,3.6576\n"
                                           "335.28,609.6,3.6576\n335.28,624.84,3.6576\n"
                                           "304.8,624.84,3.6576\n");
    const words call{"volume", files.points, "--design", metric, "--unit", "ft"};
    const nlohmann::json answer = json_of(call);
    check(answer, 16000, 1000, 5000);
    CHECK(answer.at("unit") == "ft");
    CHECK(answer.at("warnings").empty());
    const std::string table = run_command(call).out;
    CHECK(table == mentions{"592.59 yd³  (16,000.00 ft³)"});
    CHECK(table == mentions{"taken as pnez"});
    CHECK(table == mentions{"converted from m to ft"});
}

TEST_CASE("volume warns of a design that lies far above the ground") {
    const support::outcome result = run_command({"volume", site().points, "--level", "1012"});
    CHECK(result.status == 0);
    CHECK(result.err == mentions{"warning: the heights of"});
}

TEST_CASE("volume exits with 1 for bad input, and prints and writes nothing") {
    const site files;
    const std::string damaged = files.write("bad.txt", "0 0 1\n9 0 x\n9 9 1\n0 9 1\n");
    const std::string swapped = files.write("yx.txt", "2000 1000 1\n2000 1100 1\n2050 1100 1\n");
    const auto refusal = [&](words call) {
        call.insert(call.end(), {"--out", files.path("out"), "--json"});
        const support::outcome result = run_command(call);
        CHECK(result.status == 1);
        CHECK(result.out.empty());
        CHECK_FALSE(std::filesystem::exists(files.path("out")));
        return result.err;
    };
    CHECK(refusal({"volume", damaged, "--level", "1"}) == mentions{"bad.txt:2: the height"});
    CHECK(refusal({"volume", files.points, "--design", damaged}) == mentions{"--design-columns"});
    CHECK(refusal({"volume", files.points, "--design", swapped}) == mentions{"east swapped"});
    CHECK(refusal({"volume", files.points, "--level", "1", "--cell", "0"}) == mentions{"--cell"});
}

TEST_CASE("volume exits with 2 for a wrong call") {
    const site files;
    for (words call :
         {words{}, words{"--level", "1", "--design", files.pad},
          words{"--level", "1", "--unit", "yard"}, words{"--level", "1", "--method", "guess"},
          words{"--level", "1", "--method", "squares"}}) {
        call.insert(call.begin(), {"volume", files.points});
        CHECK(run_command(call).status == 2);
    }
}

TEST_CASE("volume writes its map in the colours asked for, and never over an input") {
    const site files;
    words call{"volume", files.grid, "--level", "12", "--unit", "m", "--out", files.path("out")};
    const nlohmann::json written = json_of(call).at("files");
    for (const auto& path : written) {
        CHECK(std::filesystem::file_size(path.get<std::string>()) > 0);
    }
    const std::string raster = written.at(2);
    check(json_of({"volume", raster, "--level", "0"}), 2000, 32000, 10000);

    const std::string red = support::content_of(files.path("out/cut_fill_map.svg"));
    call.emplace_back("--blue-cut");
    CHECK(run_command(call).status == 0);
    const std::string blue = support::content_of(files.path("out/cut_fill_map.svg"));
    CHECK(blue != red);

    const support::outcome again =
        run_command({"volume", raster, "--level", "0", "--out", files.path("out")});
    CHECK(again.status == 1);
    CHECK(again.err == mentions{"it is an input"});
    CHECK(support::content_of(files.path("out/cut_fill_map.svg")) == blue);
}

#ifdef EARTHWORK_WITH_GDAL

/// 2,049 pixels a side, enough to be read by strips. The height is 100 plus the row from the south.
std::string large_ramp(const support::workspace& folder, const std::string& name, int east) {
    std::string bytes;
    for (int height = 2148; height >= 100; --height) {
        const std::string pixel{static_cast<char>(height >> 8), static_cast<char>(height & 0xff)};
        for (int column = 0; column < 2049; ++column) {
            bytes += pixel;
        }
    }
    static_cast<void>(folder.write(
        name + ".hdr", "nrows 2049\nncols 2049\nnbits 16\nbyteorder M\nxdim 1\nydim 1\nulxmap " +
                           std::to_string(east) + "\nulymap 2048\n"));
    return folder.write(name + ".bil", bytes);
}

TEST_CASE("volume counts each cell of a large raster once, though it reads it by strips") {
    const support::workspace folder;
    const std::string ramp = large_ramp(folder, "ramp", 0);
    check(json_of({"volume", ramp, "--level", "1100"}), 2048 * 1048.0 * 1048 / 2,
          2048 * 1000.0 * 1000 / 2, 2048 * 2048);
    check(json_of({"volume", ramp, "--level", "1100", "--method", "pixels"}),
          2049 * 1048.0 * 1049 / 2, 2049 * 1000.0 * 1001 / 2, 2049 * 2049);

    const std::string strip = folder.write("strip", "5 0 1100\n7 0 1100\n7 3000 1100\n5 3000 1100");
    const nlohmann::json narrow = json_of({"volume", ramp, "--design", strip});
    check(narrow, 1048 * 1048, 1000 * 1000, 4096);
    CHECK(narrow.at("missing_area").get<double>() == relative(6000 - 4096));

    const std::string beside = large_ramp(folder, "beside", 2046);
    check(json_of({"volume", ramp, "--design", beside, "--design-height-scale", "2"}), 0,
          4096 * 1124, 4096);
}

#endif

}  // namespace cli_volume_test
