#include "support/command.hpp"

namespace road_files_test {

using support::mentions;
using support::relative;

/// A road 10 wide between walls, along 100 of level ground at 50.
std::vector<std::string> road_on_the_flat(const support::workspace& folder,
                                          const std::vector<std::string>& more) {
    std::vector<std::string> call{
        "road",        folder.write("flat.csv", "x,y,z\n0,0,50\n200,0,50\n200,99,50\n0,99,50\n"),
        "--alignment", folder.write("line.csv", "x,y\n50,50\n150,50\n"),
        "--width",     "10",
        "--unit",      "m"};
    call.insert(call.end(), more.begin(), more.end());
    return call;
}

TEST_CASE("a table of heights is one whatever its name, and has flags of its own") {
    const support::workspace folder;
    const std::string table = folder.write("from.xml.csv", "52000,0\n52000,100\n");
    const auto road = support::json_of(road_on_the_flat(
        folder, {"--profile", table, "--profile-columns", "zs", "--profile-height-scale", "1e-3"}));
    CHECK(road["fill"].get<double>() == relative(2 * 10 * 100, 1e-6));
}

TEST_CASE("a layer's file is told of its own flags, and they work") {
    const support::workspace folder;
    const std::string level = folder.write("level.csv", "station,z\n0,47\n100,47\n");
    const std::string rock =
        folder.write("rock.txt", "1 0 0 48\n2 200 0 48\n3 200 99 48\n4 0 99 48\n");
    auto call = road_on_the_flat(folder, {"--profile", level, "--layer", "rock=" + rock});
    const support::outcome unsure = support::run_command(call);
    CHECK(unsure.err + unsure.out == mentions{"--layer-columns"});
    call.insert(call.end(), {"--layer-columns", "penz"});
    CHECK(support::json_of(call)["layers"][1]["cut"].get<double>() == relative(10 * 100, 1e-6));
}

#if defined(EARTHWORK_WITH_LANDXML)

std::string landxml_with(const std::string& profiles) {
    return R"(<?xml version="1.0"?><LandXML><Units><Metric linearUnit="meter"/></Units>
        <Alignments><Alignment name="A" staStart="0" length="100"><CoordGeom>
        <Line><Start>50 50</Start><End>50 150</End></Line></CoordGeom><Profile>
        <ProfSurf name="Ground"><PntList2D>0 50 100 50</PntList2D></ProfSurf>)" +
           profiles + "</Profile></Alignment></Alignments></LandXML>";
}

TEST_CASE("a design profile in LandXML is known by its content, and one of two is not guessed") {
    const support::workspace folder;
    const std::string high = "<ProfAlign name='High'><PVI>0 53</PVI><PVI>100 53</PVI></ProfAlign>";
    const std::string low = "<ProfAlign name='Low'><PVI>0 51</PVI><PVI>100 51</PVI></ProfAlign>";
    const auto fill_by = [&](const std::string& file) {
        return support::json_of(road_on_the_flat(folder, {"--profile", file}))["fill"]
            .get<double>();
    };
    for (const char* name : {"ROAD.XML", "road.landxml", "road"}) {
        CHECK(fill_by(folder.write(name, landxml_with(high))) == relative(3000, 1e-6));
    }
    const std::string both = folder.write("both.xml", landxml_with(high + low));
    CHECK(support::run_command(road_on_the_flat(folder, {"--profile", both})).err ==
          mentions{"several design profiles"});
    CHECK(fill_by(both + "#A/Low") == relative(1000, 1e-6));
}

#endif

}  // namespace road_files_test
