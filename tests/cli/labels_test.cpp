#include "support/command.hpp"

namespace cli_labels_test {

using support::json_of;
using support::mentions;
using support::run_command;
using support::within;

using words = std::vector<std::string>;

// One slope, with its heights in metres and in feet.
constexpr const char* in_metres = "x,y,z\n0,0,9.144\n100,0,12.192\n0,100,9.144\n";
constexpr const char* in_feet = "x,y,z\n0,0,30\n100,0,40\n0,100,30\n";

TEST_CASE("an empty value is a wrong call, and never an option left out") {
    const std::string ground = support::sample("hillside.csv");
    for (const words& call : std::vector<words>{
             {"volume", ground, "--design", ""},
             {"volume", ground, "--level", ""},
             {"volume", ground, "--level", "1", "--boundary", " "},
             {"volume", ground, "--level", "1", "--boundary=", "--json"},
             {"volume", "", "--level", "1"},
             {"grade", ground, "--out", ""},
             {"grade", ground, "--crs", ""},
             {"info", ground, "--leave-out", ","},
             {"site", ""},
         }) {
        INFO(call[0], " with ", call.size(), " words");
        const support::outcome result = run_command(call);
        CHECK(result.status == 2);
        CHECK(result.err == mentions{"is empty"});
    }
}

TEST_CASE("the flags that a warning of feet and metres names do settle it") {
    const support::workspace folder;
    words call{"volume", folder.write("m.csv", in_metres), "--design",
               folder.write("ft.csv", in_feet)};
    CHECK(run_command(call).err == mentions{"give --unit m and --design-height-unit ft"});
    call.insert(call.end(), {"--unit", "m", "--design-height-unit", "ft", "--decimal", "."});
    const nlohmann::json settled = json_of(call);
    CHECK(settled["fill"].get<double>() == within(0, 1e-9));
    CHECK(settled["warnings"].empty());
}

TEST_CASE("each label can be overridden by a flag and by a key") {
    const support::workspace folder;
    // Truly a plan in metres and depths in feet: the ground is 3.048 m under 0, over 5,000 m2.
    const std::string ground =
        folder.write("g.csv", "x (ft),y (ft),z (m)\n0,0,10\n100,0,10\n0,100,10\n");
    CHECK(json_of({"volume", ground, "--level", "0", "--assume-unit", "m", "--assume-height-unit",
                   "ft", "--assume-sense", "depth", "--assume-crs", "none", "--assume-datum",
                   "MSL"})["fill"]
              .get<double>() == within(15240, 1e-6));
    CHECK(run_command({"volume", ground, "--design", ground, "--assume-datum", "MSL",
                       "--design-assume-datum", "LAT"})
              .err == mentions{"--design-assume-datum if"});

    const auto project = [&](const std::string& keys) {
        return words{"site", folder.write("p.toml", "format = 1\n" + keys)};
    };
    CHECK(
        json_of(project(
            R"(ground = {file = "g.csv", assume_unit = "m", assume_height_unit = "ft", assume_sense = "depth", assume_crs = "none", assume_datum = "MSL"}
                             design = 0)"))["fill"]
            .get<double>() == within(15240, 1e-6));
    for (const char* keys :
         {"ground = ''", "ground = 'g.csv'\ncrs = ''", "ground = 'g.csv'\ndesign = ''",
          "ground = {file = 'g.csv', columns = ''}",
          "ground = {file = 'g.csv', assume_datum = ' '}"}) {
        CHECK(run_command(project(keys)).err == mentions{"it is empty"});
    }
}

TEST_CASE("a layer's top in feet under a ground in metres draws a warning") {
    const support::workspace folder;
    static_cast<void>(folder.write("m.csv", in_metres));
    static_cast<void>(folder.write("ft.csv", in_feet));
    const std::string project = folder.write("p.toml", R"(format = 1
        unit = "m"
        ground = "m.csv"
        design = 10
        layer = [{name = "soil"}, {name = "rock"}]
        top = [{layer = "rock", surface = "ft.csv"}])");
    CHECK(run_command({"site", project}).err == mentions{"ratio 3.28"});
}

#if defined(EARTHWORK_WITH_GDAL) && defined(EARTHWORK_WITH_LANDXML)
TEST_CASE("a design that was written gives the volumes of the run that wrote it") {
    const support::workspace folder;
    const std::string ground =
        folder.write("g.asc",
                     "ncols 3\nnrows 3\nxllcenter 500000\nyllcenter 4200000\ncellsize 10\n"
                     "100 100 100\n101 102 101\n100 100 100\n");
    static_cast<void>(folder.write("g.prj", "EPSG:26910+6360"));
    const nlohmann::json graded = json_of({"grade", ground, "--out", folder.path("o")});
    const nlohmann::json again =
        json_of({"volume", ground, "--design", folder.path("o/design.xml")});
    CHECK(graded["cut"].get<double>() > 1);
    CHECK(again["cut"].get<double>() == support::relative(graded["cut"].get<double>()));
    CHECK(again["fill"].get<double>() == support::relative(graded["fill"].get<double>()));
    CHECK(again["warnings"].empty());
}
#endif

}  // namespace cli_labels_test
