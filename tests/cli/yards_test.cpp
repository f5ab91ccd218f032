#include "support/command.hpp"
#include "support/markup.hpp"

#include <sstream>

namespace yards_command_test {

using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;

/// Its cut to the level 7 is 6,000 yd³, and its fill 1,500.
constexpr const char* ramp = "x,y,z\n0,0,4\n900,0,13\n900,90,13\n0,90,4\n";

/// Cubic feet may stand only in brackets after cubic yards.
void check_in_yards(const std::string& table) {
    CHECK(table == mentions{"yd³"});
    std::istringstream lines(table);
    for (std::string line; std::getline(lines, line);) {
        INFO(line);
        CHECK((line.find("ft³") == std::string::npos || line.find("yd³  (") != std::string::npos));
    }
}

TEST_CASE("every command shows a job in feet in cubic yards, with the title block on its files") {
    const support::workspace folder;
    const std::string ground = folder.write("g.csv", ramp);
    const std::string after = folder.write("a.csv", "x,y,z\n0,0,7\n900,0,7\n900,90,7\n0,90,7\n");
    const std::string line = folder.write("l.csv", "x,y\n100,45\n800,45\n");
    const std::string toe = folder.write("t.csv", "x,y\n300,0\n900,0\n900,90\n300,90\n");
    const std::string bowl =
        folder.write("b.csv", "x,y,z\n0,0,9\n90,0,9\n90,90,9\n0,90,9\n45,45,0\n");
    const std::string profile = folder.write("p.csv", "station,height\n0,0\n90,6\n180,0\n");
    const std::vector<std::pair<std::vector<std::string>, std::string>> calls{
        {{"volume", ground, "--level", "7"}, "6,000.00 yd³"},
        {{"haul", ground, "--level", "7", "--cell", "90"}, "1,500.00 yd³"},
        {{"grade", ground, "--max-slope", "0", "--cell", "90"}, "3,375.00 yd³"},
        {{"change", ground, after}, "-4,500.00 yd³"},
        {{"piles", ground, "--boundary", toe, "--base-level", "7"}, "6,000.00 yd³"},
        {{"storage", bowl, "--at", "45,45"}, "900.00 yd³"},
        {{"profile", profile, "--width", "10"}, "50.00 yd³"},
        {{"road", ground, "--alignment", line, "--design", after, "--interval", "350"},
         "6,000.00 yd³"}};
    for (auto [call, figure] : calls) {
        const std::string out = folder.path(call[0]);
        INFO(out);
        call.insert(call.end(), {"--unit", "ft", "--revision", "Rev-7", "--out", out});
        const support::outcome answer = run_command(call);
        INFO(answer.err);
        REQUIRE(answer.status == 0);
        CHECK(answer.out == mentions{figure});
        check_in_yards(answer.out);
        for (const auto& file : std::filesystem::directory_iterator(out)) {
            if (file.path().extension() == ".svg" || file.path().extension() == ".html") {
                INFO(file.path());
                const support::markup drawn(support::content_of(file.path()));
                CHECK(drawn.count("Rev-7") > 0);
                CHECK(drawn.words().find("ft³") == std::string::npos);
            }
        }
    }
    CHECK(support::csv_sum(support::content_of(folder.path("grade/cells.csv")), "cut") ==
          relative(91125));
    CHECK(support::csv_sum(support::content_of(folder.path("grade/balance.csv")), "volume") ==
          relative(2 * 91125));
    check_in_yards(run_command({"compare", ground, "--level", "7", "--cell", "90", "--unit", "ft",
                                "--cut-price", "1"})
                       .out);
    CHECK(run_command({"storage", bowl, "--at", "45,45", "--unit", "ft", "--volume", "1000",
                       "--volume-unit", "yd3"})
              .err == mentions{"cannot hold 1,000 yd³, for it spills at 900 yd³"});
}

TEST_CASE("shrink, swell and prices by the yard reach the figures, and the JSON stays in feet") {
    const support::workspace folder;
    const std::string ground = folder.write("g.csv", ramp);
    const auto call = [&](const char* command, std::vector<std::string> more) {
        more.insert(more.begin(), {command, ground, "--level", "7", "--cell", "90"});
        return more;
    };
    const auto haul = json_of(call("haul", {"--unit", "ft", "--shrink", "25%", "--swell", "20%"}));
    CHECK(haul["haul"]["volume"].get<double>() == relative(54000));
    CHECK(haul["loose"]["taken_away"].get<double>() == relative(1.2 * 108000));
    CHECK(haul["warnings"][0].get<std::string>() == mentions{"4,000 yd³"});

    const auto priced =
        json_of(call("compare", {"--unit", "usft", "--volume-unit", "yd3", "--cut-price", "4",
                                 "--fill-price", "3", "--export-price", "2"}));
    CHECK(priced["estimates"][0]["estimate"]["total"].get<double>() ==
          relative(6000 * 4 + 1500 * 3 + 4500 * 2));

    for (const auto& [wrong, words] :
         {std::pair(call("haul", {"--shrink", "10%", "--loosening", "0.9"}), "excludes"),
          {call("haul", {"--swell", "25"}), "as 10%"},
          {call("compare", {"--unit", "m", "--volume-unit", "yd3"}), "a job in feet"},
          {call("volume", {"--colour-range", "0"}), "above zero"},
          {{"grade", ground, "--section", "A=0,0,5"}, "NAME=X,Y,X,Y"}}) {
        const support::outcome answer = run_command(wrong);
        CHECK(answer.status == 2);
        CHECK(answer.err == mentions{words});
    }
}

}  // namespace yards_command_test
