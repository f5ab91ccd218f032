#include "support/command.hpp"
#include "support/markup.hpp"

namespace profile_command_test {

using support::content_of;
using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::within;

std::vector<std::string> baran(std::vector<std::string> options) {
    options.insert(options.begin(),
                   {"profile", support::sample("baran_profile.csv"), "--breaks", "217,372"});
    return options;
}

TEST_CASE("profile gives the areas and grades of Baran and Marushchak's example") {
    const auto joined = json_of(baran({"--minimize", "joined"}));
    CHECK(joined["cut"].get<double>() == relative(71.19074526, 1e-6));
    CHECK(joined["grades"][0].get<double>() == relative(0.01211321523, 1e-6));
    CHECK(joined["quantity"] == "area");
    const auto least = json_of(baran({"--balance", "sections"}));
    CHECK(least["fill"].get<double>() == relative(70.62370932, 1e-6));
    CHECK(least["haul"]["volume"].get<double>() == relative(70.62370932, 1e-6));
}

TEST_CASE("profile keeps a limit on the grade and a fixed height, and names those that clash") {
    const auto line = json_of(baran({"--max-grade", "1%", "--through", "0,6.5"}));
    for (const auto& grade : line["grades"]) {
        CHECK(std::abs(grade.get<double>()) <= 0.01 + 1e-9);
    }
    CHECK(line["vertices"][0]["height"].get<double>() == relative(6.5));
    const auto clash =
        run_command(baran({"--max-grade", "1%", "--through", "0,6", "--through", "100,9"}));
    CHECK(clash.status == 1);
    CHECK(clash.err == mentions{"grade"});
    CHECK(run_command(baran({"--cut-slope", "1"})).status == 2);
    CHECK(run_command(baran({"--sections", "3"})).status == 2);
}

TEST_CASE("a level road through a ramp has the volume and the haul of two wedges") {
    const support::workspace folder;
    const std::string ramp = folder.write("ramp.csv", "station,height\n0,10\n100,12\n200,14\n");
    const auto road = json_of({"profile", ramp, "--max-grade", "0", "--width", "8"});
    CHECK(road["quantity"] == "volume");
    CHECK(road["cut"].get<double>() == relative(800, 1e-6));
    CHECK(road["haul"]["mean_distance"].get<double>() == relative(400.0 / 3, 1e-5));
    CHECK(road["haul"]["balance_points"].size() == 2);
}

TEST_CASE("profile --out draws in the colours asked for, and its tables match the answer") {
    const support::workspace folder;
    const auto line =
        json_of(baran({"--unit", "m", "--width", "10", "--blue-cut", "--out", folder.path("out")}));
    const support::markup drawing(content_of(folder.path("out/profile.svg")));
    CHECK(drawing.count("Mass curve") == 2);  // Its heading and its key.
    const auto deepest = std::ranges::find(drawing.elements, "−0.46", &support::element::words);
    REQUIRE(deepest != drawing.elements.end());
    CHECK(deepest->attributes.at("fill") == "#14508f");

    const auto heights =
        support::csv_column(content_of(folder.path("out/profile.csv")), "working_height");
    REQUIRE(heights.size() == 9);
    for (std::size_t i = 0; i < heights.size(); ++i) {
        CHECK(heights[i] == within(line["working_heights"][i].get<double>(), 1e-12));
    }
    const std::string mass = content_of(folder.path("out/mass_curve.csv"));
    CHECK(support::csv_column(mass, "running_cut_less_fill").back() == within(0, 1e-6));
}

TEST_CASE("profile --out writes nothing if one file would replace the input") {
    const support::workspace folder;
    const std::string input = folder.write("profile.csv", "station,height\n0,1\n50,3\n90,2\n");
    CHECK(run_command({"profile", input, "--out", folder.path("")}).status == 1);
    CHECK_FALSE(std::filesystem::exists(folder.path("profile.svg")));
}

TEST_CASE("profile takes slopes with their letters, and warns of those written by habit") {
    const auto road = [](const char* cut, const char* fill) {
        return json_of(baran({"--width", "8", "--cut-slope", cut, "--fill-slope", fill}));
    };
    const auto meant = road("2H:1V", "1v:4h");
    CHECK(meant["cut"] == road("0.5", "25%")["cut"]);
    CHECK(meant["warnings"].empty());
    CHECK(meant["notes"].dump() == mentions{"level across"});
    CHECK(road("0H:1V", "0H:1V")["cut"] == json_of(baran({"--width", "8"}))["cut"]);
    CHECK(road("2", "3")["warnings"].dump() == mentions{"3H:1V"});
    const auto habit = run_command(baran({"--loosening", "15", "--max-grade", "5"}));
    CHECK(habit.err == mentions{"--loosening 1.15"});
    CHECK(habit.err == mentions{"--max-grade 0.05"});
    const auto plain = run_command(baran({"--max-grade", "20:1"}));
    CHECK(plain.status == 2);
    CHECK(plain.err == mentions{"20H:1V or 1V:20H"});
}

TEST_CASE("profile refuses a list that is short, long or has a hole") {
    for (const auto& [option, words] : {std::pair{"--through", "100,7,5"},
                                        {"--through", "100"},
                                        {"--at-least", "100,5,7,5"},
                                        {"--at-most", "100,"},
                                        {"--at-most", ""},
                                        {"--through", "100,nan"},
                                        {"--breaks", "400,,450"},
                                        {"--curves", "10,"},
                                        {"--curves", "10m"}}) {
        CHECK(run_command(baran({option, words})).status == 2);
    }
    const auto many =
        run_command({"profile", support::sample("baran_profile.csv"), "--sections", "10000"});
    CHECK(many.status == 1);
    CHECK(many.err == mentions{"up to 1000 sections, not 10000: give fewer as --sections"});
}

TEST_CASE("profile says whether its line is proven, and why not") {
    CHECK(json_of(baran({}))["proven"] == true);
    const auto call = baran({"--minimize", "squares", "--width", "8", "--fill-slope", "0.5"});
    const auto local = json_of(call);
    CHECK(local["proven"] == false);
    CHECK(local["unproven_reason"].get<std::string>() == mentions{"not convex"});
    CHECK(run_command(call).out == mentions{local["unproven_reason"].get<std::string>()});
}

}  // namespace profile_command_test
