#include "support/command.hpp"

#include <algorithm>
#include <sstream>

namespace haul_command_test {

using support::json_of;
using support::mentions;
using support::relative;

/// The sum of one column of a CSV text without quotes.
double column_sum(const std::string& csv, const std::string& name) {
    std::istringstream lines(csv);
    std::string line;
    std::getline(lines, line);
    const std::string before = line.substr(0, line.find(',' + name + ',') + 1);
    const auto column = std::ranges::count(before, ',');
    double sum = 0;
    while (std::getline(lines, line)) {
        std::istringstream fields(line);
        std::string field;
        for (auto i = column; i >= 0; --i) {
            std::getline(fields, field, ',');
        }
        sum += std::stod(field);
    }
    return sum;
}

TEST_CASE("a ramp is levelled by carrying one wedge into the other") {
    const support::workspace folder;
    const auto found =
        json_of({"haul", folder.write("ramp.csv", "x,y,z\n0,0,1\n60,0,-1\n60,10,-1\n0,10,1\n"),
                 "--level", "0", "--cell", "10"});
    CHECK(found["cut"].get<double>() == relative(150));
    CHECK(found["haul"]["mean_distance"].get<double>() == relative(40));
    CHECK(found["haul"]["work"].get<double>() == relative(6000));
    CHECK(found["haul"]["gap"].get<double>() <= 1e-9);
    CHECK(found["mean_haul"]["static_moments"].get<double>() == relative(40));
}

TEST_CASE("the routes in the CSV add up to the plan, and an imbalance is reported") {
    const support::workspace folder;
    const auto found = json_of({"haul", support::sample("mulin.asc"), "--level", "0", "--cell",
                                "100", "--diagonals", "rising", "--out", folder.path("out")});
    const std::string routes = support::content_of(folder.path("out/routes.csv"));
    CHECK(column_sum(routes, "volume") == relative(151720.4848));
    CHECK(column_sum(routes, "work") == relative(found["haul"]["work"].get<double>()));
    CHECK(found["haul"]["imported"].get<double>() == relative(161303.8181 - 151720.4848, 1e-7));
    CHECK(found["warnings"].dump() == mentions{"import"});
    CHECK(support::content_of(folder.path("out/haul.svg")) == mentions{"</svg>"});
}

TEST_CASE("a plan to a gap lies within that gap of the best one") {
    const auto to = [](const char* gap) {
        return json_of({"haul", support::sample("mulin.asc"), "--level", "-0.03", "--cell", "12.5",
                        "--gap", gap})["haul"];
    };
    const auto best = to("0")["work"].get<double>();
    const auto rough = to("2%");
    CHECK(rough["gap"].get<double>() <= 0.02);
    CHECK(rough["work"].get<double>() >= best * (1 - 1e-9));
    CHECK(rough["work"].get<double>() * (1 - rough["gap"].get<double>()) <= best * (1 + 1e-9));
}

}  // namespace haul_command_test
