#include "support/command.hpp"

#include <string>

namespace composition_command_test {

using support::content_of;
using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::sample;

constexpr const char* ramp = "x,y,z\n-20,-20,3\n80,-20,-2\n80,60,-2\n-20,60,3\n";
constexpr const char* barn = "[[37, 5], [43, 5], [43, 35], [37, 35]]";

TEST_CASE("haul and grade take a method, and warn of squares beyond their range") {
    const support::workspace folder;
    const auto found = json_of({"haul", sample("mulin.asc"), "--level", "0", "--cell", "100",
                                "--method", "squares", "--out", folder.path("out")});
    CHECK(found["cut"].get<double>() == relative(148'082.9159));
    CHECK(found["haul"]["volume"].get<double>() == relative(148'082.9159));
    CHECK(found["warnings"].dump() == mentions{"0.8 m"});
    CHECK(content_of(folder.path("out/cartogram.svg")) == mentions{"squares"});
    CHECK(content_of(folder.path("out/nodes.csv")) == mentions{"\n1,0,0,0,0,2.75,0,-2.75\r"});
    const auto graded =
        json_of({"grade", sample("mulin.asc"), "--cell", "100", "--method", "squares"});
    CHECK(graded["method"] == "squares");
    CHECK(graded["fill"].get<double>() == relative(graded["cut"].get<double>(), 1e-8));
    CHECK(
        json_of({"volume", sample("mulin.asc"), "--level", "0", "--method", "squares"})["warnings"]
            .dump() == mentions{"0.8 m"});
}

TEST_CASE("soil through a building is warned of, and the option that is named sends it round") {
    const support::workspace folder;
    const std::string ground = folder.write("ramp.csv", ramp);
    const std::string start =
        "format = 1\nunit = 'm'\nground = 'ramp.csv'\ndesign = 0\ncell = 5\nboundary = { outline = "
        "[[20, 0], [60, 0], [60, 40], [20, 40]], holes = [" +
        std::string(barn) + "] }\n";
    const auto through = json_of({"site", folder.write("through.toml", start)});
    CHECK(through["warnings"].dump() == mentions{"the key `obstacle`"});
    const auto round = json_of(
        {"site",
         folder.write("round.toml", start + "[[obstacle]]\nname = 'Barn'\noutline = " + barn),
         "--out", folder.path("out")});
    CHECK(round["warnings"].empty());
    CHECK(round["haul"]["work"].get<double>() > 1.15 * through["haul"]["work"].get<double>());
    CHECK(content_of(folder.path("out/haul.svg")) == mentions{"Obstacle"});

    const std::string edge = folder.write("edge.csv", "x,y\n20,0\n60,0\n60,40\n20,40\n");
    const std::string avoid = folder.write("barn.csv", "x,y\n37,5\n43,5\n43,35\n37,35\n");
    const auto haul = json_of(
        {"haul", ground, "--level", "0", "--cell", "5", "--boundary", edge, "--avoid", avoid});
    CHECK(haul["haul"]["gap"].get<double>() < 1e-9);
    CHECK(haul["warnings"].dump() == mentions{"inside the obstacle barn"});
    const auto graded = json_of(
        {"grade", ground, "--max-slope", "0", "--cell", "5", "--boundary", edge, "--avoid", avoid});
    CHECK(graded["haul"]["work"].get<double>() ==
          relative(haul["haul"]["work"].get<double>(), 1e-6));
}

TEST_CASE("a plane's slopes are the same from flags and from keys, and are staked out") {
    const support::workspace folder;
    const std::string ground = folder.write("ramp.csv", ramp);
    const std::string edge = folder.write("edge.csv", "x,y\n20,0\n60,0\n60,40\n20,40\n");
    const auto flags =
        json_of({"grade", ground, "--boundary", edge, "--max-slope", "0", "--cut-slope", "1",
                 "--fill-slope", "2H:1V", "--out", folder.path("out")});
    const auto keys = json_of(
        {"site",
         folder.write("p.toml",
                      "format = 1\nground = 'ramp.csv'\nboundary = 'edge.csv'\n[plane]\nlevel = "
                      "true\nslopes = { cut = 1, fill = '2H:1V' }\n")});
    CHECK(flags["slopes"]["fill"].get<double>() ==
          relative(keys["slopes"]["fill"].get<double>(), 1e-6));
    CHECK(flags["plane"]["z0"].get<double>() < 0);
    CHECK(content_of(folder.path("out/stake_out.csv")) == mentions{"\nplane,4,160,20,0,"});
    CHECK(run_command({"grade", ground, "--cut-slope", "1"}).status == 2);
}

TEST_CASE("a project takes a method, extra fill, weights and the terraces' options") {
    const support::workspace folder;
    static_cast<void>(folder.write("ramp.csv", ramp));
    const auto found = json_of({"site", folder.write("p.toml", R"(format = 1
ground = "ramp.csv"
cell = 10
method = "squares"
aim = "variable_weights"
tolerance = 10
step_weight = 5
terrace = [{ name = "a", outline = [[0, 0], [20, 0], [20, 20], [0, 20]] }]
extra_fill = [{ name = "Floor", place = [50, 10], volume = 100 }]
layer = [{ name = "Clay", density = 2, haul_factor = 1.5 }]
machine = [{ name = "Lorry", price_per_weight = 1 }]
prices = { imported_per_weight = 3 }
)")});
    CHECK(found["net"].get<double>() == relative(-90, 1e-6));
    CHECK(found["estimate"]["direct"].get<double>() ==
          relative(3 * found["cut"].get<double>() + 60, 1e-6));
    CHECK(found["evidence"]["aim"] == "variable_weights");
}

TEST_CASE("compare gives the sheet of cells, and with a project or prices each method's cost") {
    const support::workspace folder;
    const auto project = json_of({"compare", sample("mulin.toml"), "--out", folder.path("out")});
    CHECK(project["estimates"][0]["estimate"]["total"].get<double>() ==
          relative(json_of({"site", sample("mulin.toml")})["estimate"]["total"].get<double>()));
    CHECK(project["cells"][25]["squares"]["cut"].get<double>() == relative(13'500));
    CHECK(content_of(folder.path("out/method_costs.csv")) == mentions{"\nmean-heights,"});
    const auto priced = json_of({"compare", sample("mulin.asc"), "--level", "0", "--cut-price", "2",
                                 "--import-price", "5", "--out", folder.path("out")});
    CHECK(priced["estimates"][2]["estimate"]["total"].get<double>() ==
          relative(2 * 148'082.9159 + 5 * 11'375, 1e-8));
    CHECK(content_of(folder.path("out/method_cells.csv")) == mentions{"\nC1R6,50,550,"});
    CHECK(run_command({"compare", sample("mulin.asc")}).status == 2);
    CHECK(run_command({"compare", sample("mulin.toml"), "--level", "1"}).status == 2);
}

}  // namespace composition_command_test
