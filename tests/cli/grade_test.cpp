#include "support/command.hpp"

namespace grade_command_test {

using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::sample;
using support::within;

double number(const nlohmann::json& value) {
    return value.get<double>();
}

double height_of(const nlohmann::json& plane, double x, double y) {
    return number(plane["z0"]) + number(plane["slope_x"]) * (x - number(plane["x0"])) +
           number(plane["slope_y"]) * (y - number(plane["y0"]));
}

TEST_CASE("grade finds the plane under a survey of a plane") {
    const support::workspace folder;
    const auto found = json_of(
        {"grade", folder.write("ramp.csv", "x,y,z\n0,0,10\n100,0,12\n100,50,11.5\n0,50,9.5\n"),
         "--unit", "m"});
    CHECK(number(found["plane"]["slope_x"]) == relative(0.02));
    CHECK(number(found["plane"]["slope_y"]) == relative(-0.01));
    CHECK(height_of(found["plane"], 0, 0) == relative(10));
    CHECK(number(found["cut"]) == within(0, 1e-6));
    CHECK(number(found["area"]) == relative(5000));
    CHECK(found["unit"] == "m");
    CHECK(found["warnings"].empty());
}

TEST_CASE("grade keeps the slope, the point and the loosening that it is given") {
    const auto found = json_of({"grade", sample("mulin.asc"), "--max-slope", "0.5%", "--through",
                                "100,200,0.6", "--loosening", "1.05"});
    CHECK(number(found["plane"]["slope"]) <= 0.005 * (1 + 1e-9));
    CHECK(height_of(found["plane"], 100, 200) == within(0.6, 1e-8));
    CHECK(number(found["fill"]) == relative(1.05 * number(found["cut"]), 1e-8));
    CHECK(number(found["net"]) == relative(number(found["fill"]) - number(found["cut"])));
    CHECK(number(found["haul"]["work"]) ==
          relative(number(found["haul"]["mean_distance"]) * number(found["cut"]), 1e-8));
}

TEST_CASE("each aim of grade wins by its own measure") {
    const auto by = [](const char* aim) {
        return json_of({"grade", sample("hillside.csv"), "--cell", "40", "--minimize", aim});
    };
    const auto squares = by("squares");
    const auto volume = by("volume");
    const auto haul = by("haul");
    CHECK(number(volume["cut"]) < number(squares["cut"]));
    CHECK(number(volume["cut"]) <= number(haul["cut"]));
    CHECK(number(haul["haul"]["work"]) <= number(volume["haul"]["work"]));
    CHECK(number(haul["evidence"]["gap"]) <= 1e-3);
    CHECK(number(haul["evidence"]["haul_solves"]) <= 60);
}

TEST_CASE("the park's plane of least volume is the known one" * support::real_surveys{}) {
    const auto park = support::real_data("points/independence_park_pnezd_ft.asc");
    const auto found = json_of(
        {"grade", park.string(), "--columns", "pnez", "--cell", "100", "--minimize", "volume"});
    CHECK(number(found["cut"]) == within(2099981.21, 0.005));
    CHECK(number(found["fill"]) == within(2099981.21, 0.005));
    CHECK(number(found["plane"]["slope_x"]) == within(0.021785, 5e-7));
    CHECK(number(found["plane"]["slope_y"]) == within(0.015258, 5e-7));
}

TEST_CASE("grade prints a table with units, and the same bytes on any number of threads") {
    const auto on = [](const char* threads) {
        return run_command({"grade", sample("hillside.csv"), "--unit", "ft", "--threads", threads});
    };
    const support::outcome alone = on("1");
    CHECK(alone.status == 0);
    CHECK(alone.out == mentions{" ft³"});
    CHECK(alone.out == mentions{" yd³"});
    CHECK(alone.out == on("3").out);
}

TEST_CASE("constraints that clash exit with 1, are named, and leave no output") {
    const support::workspace folder;
    const auto result = run_command({"grade", sample("mulin.asc"), "--max-slope", "0", "--through",
                                     "0,0,5", "--json", "--out", folder.path("out")});
    CHECK(result.status == 1);
    CHECK(result.out.empty());
    CHECK(result.err == mentions{"through[0]"});
    CHECK(result.err == mentions{"balance"});
    CHECK_FALSE(std::filesystem::exists(folder.path("out")));
}

TEST_CASE("a wrong call exits with 2, and a wrong value with 1") {
    const std::string ground = sample("mulin.asc");
    CHECK(run_command({}).status == 2);
    CHECK(run_command({"dig"}).status == 2);
    CHECK(run_command({"grade"}).status == 2);
    CHECK(run_command({"grade", ground, "--max-slope", "steep"}).status == 2);
    CHECK(run_command({"grade", ground, "--through", "1,2"}).status == 2);
    CHECK(run_command({"grade", ground, "--minimize", "effort"}).status == 2);
    CHECK(run_command({"--help"}).status == 0);

    const auto no_cell = run_command({"grade", ground, "--cell", "0"});
    CHECK(no_cell.status == 1);
    CHECK(no_cell.err == mentions{"cell size"});
    CHECK(run_command({"grade", ground, "--loosening", "-1"}).err == mentions{"loosening"});
}

}  // namespace grade_command_test
