#include "support/command.hpp"
#include "support/markup.hpp"

namespace report_command_test {

using support::content_of;
using support::json_of;
using support::mentions;
using support::relative;

TEST_CASE("the page, the tables and the JSON of Mulin's project all have his volumes") {
    const support::workspace folder;
    const auto answer = json_of({"site", support::sample("mulin.toml"), "--out", folder.path("")});
    for (const auto& file : answer["files"]) {
        CHECK(std::filesystem::file_size(file.get<std::string>()) > 0);
    }
    const auto whole = nlohmann::json::parse(content_of(folder.path("result.json")));
    CHECK(whole["cut"] == answer["cut"]);
    CHECK(whole["haul"]["work"] == answer["haul"]["work"]);
    for (const char* name : {"cells.csv", "field_volumes.csv", "stage_volumes.csv"}) {
        CHECK(support::csv_sum(content_of(folder.path(name)), "fill") == relative(159377.6709));
    }
    const support::markup page(content_of(folder.path("report.html")));
    CHECK(page.all("h1").at(0).words == "Mulin's 30 hectares");
    CHECK(page.words() == mentions{"It takes 151,211 m³ of cut and 159,378 m³ of fill."});
    CHECK(page.count("mulin.asc") == 1);
    CHECK(page.words().find(EARTHWORK_SOURCE_DIR) == std::string::npos);
}

TEST_CASE("grade --out writes the page, and a design that gives the same volumes again") {
    const support::workspace folder;
    const std::string ground = support::sample("hillside.csv");
    const auto graded =
        json_of({"grade", ground, "--unit", "m", "--cell", "40", "--out", folder.path("")});
    CHECK(support::markup(content_of(folder.path("report.html"))).words() ==
          mentions{"The soil balances"});
    CHECK(content_of(folder.path("design.xml")) == mentions{"linearUnit=\"meter\""});
#ifdef EARTHWORK_WITH_LANDXML
    const auto again =
        json_of({"volume", ground, "--unit", "m", "--design", folder.path("design.xml")});
    CHECK(again["cut"].get<double>() == relative(graded["cut"].get<double>()));
    CHECK(again["fill"].get<double>() == relative(graded["fill"].get<double>()));
#endif
}

TEST_CASE("no report is written if its JSON cannot be") {
    const support::workspace folder;
    std::filesystem::create_directory(folder.path("result.json"));
    const auto call =
        support::run_command({"site", support::sample("mulin.toml"), "--out", folder.path("")});
    CHECK(call.status == 1);
    CHECK(call.err == mentions{"result.json"});
    CHECK_FALSE(std::filesystem::exists(folder.path("report.html")));
}

}  // namespace report_command_test
