#include "support/command.hpp"
#include "support/markup.hpp"

namespace road_command_test {

using support::content_of;
using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::within;
using words = std::vector<std::string>;

words with(words call, const words& more) {
    call.insert(call.end(), more.begin(), more.end());
    return call;
}

double sum_of(const nlohmann::json& list, const char* key) {
    double sum = 0;
    for (const auto& item : list) {
        sum += item[key].get<double>();
    }
    return sum;
}

const words new_road{"--width", "7", "--cut-slope", "1", "--fill-slope", "1.5H:1V"};

/// A plane that rises by 1 in 4 to the north, and a line of 100 along its contour of 50.
words on_a_hillside(const support::workspace& folder) {
    return {"road",
            folder.write("hill.csv", "x,y,z\n900,900,25\n1200,900,25\n1200,1100,75\n900,1100,75\n"),
            "--alignment",
            folder.write("line.csv", "x,y\n1000,1000\n1100,1000\n"),
            "--unit",
            "ft"};
}

TEST_CASE("a new road's page states its template, its pavement and its shrink") {
    const support::workspace folder;
    const support::outcome run =
        run_command(with(with(on_a_hillside(folder), new_road),
                         {"--pavement", "1", "--shrink", "12%", "--out", folder.path("out")}));
    CHECK(run.out == mentions{"a shrink of 12.0%"});
    const std::string page = content_of(folder.path("out/report.html"));
    for (const char* fact : {"Left of the centre line", "3.5 ft", "1H:1V in cut, 1.5H:1V in fill",
                             "1 ft. The grade line is its top", "a shrink of 12"}) {
        CHECK(page == mentions{fact});
    }
}

TEST_CASE("a road that ends partway along its line has whole sections at its ends") {
    const support::workspace folder;
    const nlohmann::json road = json_of(
        {"road",
         folder.write("flat.csv",
                      "x,y,z\n500000,6200000,100\n501000,6200000,100\n"
                      "501000,6201000,100\n500000,6201000,100\n"),
         "--alignment",
         folder.write("line.csv", "station,x,y\n200,500100.3,6200100.7\n900,500663,6200517\n"),
         "--profile",
         folder.write("pvi.csv", "station,z,curve length\n100,102,0\n300,102,50\n600,102,0\n"),
         "--width", "10", "--cut-slope", "1", "--fill-slope", "0.5", "--interval", "100"});
    for (std::size_t i = 1; i <= 6; ++i) {
        CHECK(road["sections"][i]["fill_area"].get<double>() == relative(28, 1e-6));
    }
    CHECK(road["warnings"].dump() == mentions{"column of stations is not read"});
    CHECK(road["warnings"].dump() == mentions{"curves of column 3 are not read"});
}

TEST_CASE("road follows a profile from a file, at the stations that it is given") {
    const support::workspace folder;
    const auto road = json_of(with(
        on_a_hillside(folder),
        {"--first-station", "-30", "--profile", folder.write("p.csv", "station,z\n-30,50\n70,50\n"),
         "--width", "8", "--cut-slope", "1", "--fill-slope", "0.5", "--interval", "50",
         "--stations", "12", "--layer", "rock=0.5"}));
    CHECK(road["cut"].get<double>() == relative(100 * (2 + 0.5 / 0.75)));
    CHECK(road["fill"].get<double>() == relative(400));
    CHECK(road["layers"][1]["cut"].get<double>() == relative(100 * (2 + 0.5 / 0.75) / 4));
    CHECK(road["haul"]["borrow"].get<double>() == relative(road["net"].get<double>()));
    REQUIRE(road["sections"].size() == 5);
    CHECK(road["sections"][2]["station"] == 12);
    CHECK(road["sections"][2]["x"].get<double>() == relative(1042));
    CHECK(road["stretches"][0]["from"] == -30);
    CHECK(road["unit"] == "ft");
}

TEST_CASE("road refuses calls that do not go together") {
    const support::workspace folder;
    const words call = on_a_hillside(folder);
    CHECK(run_command(call).err == mentions{"--width"});
    for (const words& wrong :
         {words{}, words{"--width", "7", "--design", call[1]},
          words{"--width", "7", "--layer", "rock"}, words{"--width", "7", "--unfit", "clay"},
          words{"--width", "7", "--profile", call[3], "--tie-end"}}) {
        CHECK(run_command(with(call, wrong)).status == 2);
    }
    CHECK(run_command(with(call, {"--width", "7", "--ditch", "1"})).err == mentions{"vertical"});
}

TEST_CASE("a balanced profile with curves shows no borrow or waste") {
    const auto line = json_of({"profile", support::sample("baran_profile.csv"), "--breaks",
                               "217,372", "--curves", "120", "--width", "10"});
    CHECK(line["haul"]["borrow"] == 0);
    CHECK(line["haul"]["waste"] == 0);
}

#if defined(EARTHWORK_WITH_LANDXML)

TEST_CASE("road writes a page, tables and a design that reads back, and replaces them") {
    const support::workspace folder;
    const words call{"road",        support::sample("works_ground.csv"), "--unit",     "m",
                     "--alignment", support::sample("works_road.xml"),   "--interval", "40"};
    const words fit = with(with(call, new_road), {"--breaks", "180", "--out", folder.path("new")});
    static_cast<void>(json_of(fit));
    const auto road = json_of(fit);
    CHECK(road["fill"].get<double>() == relative(road["cut"].get<double>(), 1e-6));
    CHECK(road["haul"]["borrow"] == 0);
    CHECK(road["haul"]["waste"] == 0);
    CHECK(road["grades"].size() == 2);
#ifdef EARTHWORK_WITH_GDAL
    CHECK(road["files"].size() == 9);
#else
    CHECK(road["files"].size() == 7);
#endif
    CHECK(support::csv_sum(content_of(folder.path("new/stretches.csv")), "cut") ==
          relative(road["cut"].get<double>()));
    CHECK(support::markup(content_of(folder.path("new/report.html"))).all("svg").size() >= 3);

    const auto again = json_of(with(call, {"--design", folder.path("new/design.xml")}));
    CHECK(sum_of(again["stretches"], "fill") == relative(road["fill"].get<double>()));
    CHECK(again["sections"][0]["cut_area"].get<double>() ==
          within(road["sections"][0]["cut_area"].get<double>(), 1e-9));
}

TEST_CASE("a new road over Maungawhau balances when its design is read back" *
          support::real_surveys{}) {
    const support::workspace folder;
    const std::string hill = support::real_data("grids/volcano_maungawhau.asc").string();
    const std::string line = folder.write(
        "line.csv", "x,y\n2667470,6478780\n2667560,6479050\n2667720,6479300\n2667900,6479480\n");
    static_cast<void>(
        json_of(with({"road", hill, "--alignment", line, "--unit", "m", "--breaks", "200,400,600",
                      "--max-grade", "20%", "--out", folder.path("out")},
                     new_road)));
    const auto back = json_of({"volume", hill, "--design", folder.path("out/design.xml")});
    CHECK(back["cut"].get<double>() > 5000);
    CHECK(back["fill"].get<double>() == relative(back["cut"].get<double>(), 1e-5));
}

#endif

}  // namespace road_command_test
