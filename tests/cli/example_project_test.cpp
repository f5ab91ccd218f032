#include "support/command.hpp"

#include <sstream>

namespace example_project_test {

using support::mentions;
using support::run_command;

/// The printed project beside a survey of the name that it gives.
/// @param design Which design to switch on, with all the other settings; empty for no settings.
std::string project_in(const support::workspace& folder, const std::string& design) {
    const support::outcome printed = run_command({"site", "--example"});
    REQUIRE(printed.status == 0);
    std::istringstream lines(printed.out);
    std::string project;
    bool on = false;
    for (std::string line; std::getline(lines, line);) {
        if (line.empty()) {
            on = !design.empty();
        } else if (line.starts_with("# Design ")) {
            on = on && line.starts_with("# Design " + design);
        }
        const bool setting = line.starts_with("#    [") ||
                             (line.starts_with('#') && line.size() > 1 && line[1] != ' ');
        project += line.substr(on && setting ? 1 : 0) + '\n';
    }
    std::filesystem::copy_file(support::sample("hillside.csv"), folder.path("survey.csv"));
    return folder.write("site.toml", project);
}

TEST_CASE("the example project gives a balanced plane as it is printed") {
    const support::workspace folder;
    const auto site = support::json_of({"site", project_in(folder, "")});
    CHECK(site["area"].get<double>() == support::relative(200 * 160));
    CHECK(site["cut"].get<double>() > 1000);
    CHECK(site["fill"].get<double>() == support::relative(site["cut"].get<double>(), 1e-7));
    CHECK(site["warnings"].empty());
}

TEST_CASE("each design of the example project works with all its other settings") {
    for (const auto& [design, key] :
         {std::pair("1", "plane"), std::pair("2", "terraces"), std::pair("3", "grading")}) {
        const support::workspace folder;
        const auto site = support::json_of({"site", project_in(folder, design)});
        CAPTURE(site.dump());
        CHECK_FALSE(site[key].empty());
        CHECK(site["unit"] == "m");
        CHECK(site["layers"].size() == 2);
        CHECK(site["haul"]["spoil_tips"].size() == 1);
        CHECK(site["estimate"]["total"].get<double>() ==
              support::relative(site["estimate"]["direct"].get<double>() * 1.12 * 1.06));
        CHECK(site["warnings"].empty());
    }
}

TEST_CASE("site takes a project or --example, and not both") {
    CHECK(run_command({"site"}).err == mentions{"--example"});
    CHECK(run_command({"site"}).status == 2);
    CHECK(run_command({"site", "--example", "site.toml"}).status == 2);
    CHECK(run_command({"site", "--example", "--out", "here"}).status == 2);
}

/// What `site` says on standard error of a project with these keys.
std::string said_of(const std::string& keys) {
    const support::workspace folder;
    static_cast<void>(folder.write("ramp.csv", "x,y,z\n0,0,9\n100,0,11\n100,50,11\n0,50,9\n"));
    const support::outcome result = run_command(
        {"site", folder.write("job.toml", "format = 1\nground = 'ramp.csv'\n" + keys), "--json"});
    return result.err + result.out;
}

#ifdef EARTHWORK_WITH_GDAL
TEST_CASE("a job in one foot on a grid in the other is warned of, and does not claim its code") {
    const support::workspace folder;
    static_cast<void>(
        folder.write("g.csv", "x,y,z\n1500000,500000,9\n1500100,500000,11\n1500000,500090,9\n"));
    for (const std::string unit : {"ft", "usft"}) {
        const std::string job = folder.write(
            "job.toml", "format = 1\nground = 'g.csv'\ncrs = 'EPSG:2264'\nunit = '" + unit + "'");
        const auto site = support::json_of({"site", job, "--out", folder.path(unit)});
        // Two parts in a million of 1,581,000.
        CHECK((site["warnings"].dump() == mentions{"is in usft, which puts it 3.16"}) ==
              (unit == "ft"));
        CHECK((support::content_of(folder.path(unit + "/design.xml")) ==
               mentions{"epsgCode=\"2264\""}) == (unit == "usft"));
    }
}
#endif

TEST_CASE("a key or a word of a project is suggested only if it is near") {
    CHECK(said_of("[[terraces]]") == mentions{"no such key; the nearest is `terrace`\n"});
    CHECK(said_of("colour = 'red'") == mentions{"colour: there is no such key\n"});
    CHECK(said_of("aim = 'cheap'") == mentions{R"(there is no "cheap", only "volume", )"});
}

TEST_CASE("the hint for a steep fall or limit names the key within its table") {
    CHECK(said_of("[plane]\nfall = {slope = 2, azimuth = 0}") ==
          mentions{"the key `fall.slope` 0.02"});
    CHECK(said_of("[plane]\nslope_x = {min = -3}") == mentions{"the key `slope_x.min` -0.03"});
    CHECK(said_of("[plane]\nslope_y = {max = 3}") == mentions{"the key `slope_y.max` 0.03"});
}

}  // namespace example_project_test
