#include "support/command.hpp"

#include <algorithm>

namespace compare_command_test {

using support::json_of;
using support::mentions;
using support::relative;
using support::run_command;
using support::sample;
using support::within;

TEST_CASE("compare gives the totals of Mulin's site by squares and bilinear, with their errors") {
    const auto found = json_of({"compare", sample("mulin.asc"), "--level", "0", "--cell", "100"});
    const auto& methods = found["methods"];
    REQUIRE(methods.size() == 10);
    CHECK(methods[1]["name"] == "squares");
    CHECK(methods[1]["cut"].get<double>() == relative(148082.9159));
    CHECK(methods[1]["fill_error"].get<double>() ==
          within(159457.9159 - found["fill"].get<double>(), 1e-4));
    CHECK(methods[1]["worst_cell"]["error"].get<double>() == relative(25000.0 / 12));
    CHECK(methods[8]["name"] == "bilinear");
    CHECK(methods[8]["fill"].get<double>() == relative(159430.0313));
    CHECK(found["area"] == 300000);
    CHECK(found["spacing_error"]["gross"].get<double>() > 0);
}

TEST_CASE("each method of compare gives what volume gives under that name") {
    const std::vector<std::string> site{sample("hillside.csv"), "--level", "85", "--cell", "20"};
    const auto call = [&](std::vector<std::string> words) {
        words.insert(words.end(), site.begin(), site.end());
        return json_of(words);
    };
    const auto found = call({"compare"});
    for (const auto& method : found["methods"]) {
        const auto name = method["name"].get<std::string>();
        CAPTURE(name);
        const auto alone = call({"volume", "--method", name});
        CHECK(alone["cut"].get<double>() == relative(method["cut"].get<double>()));
        CHECK(alone["fill"].get<double>() == relative(method["fill"].get<double>()));
    }
}

TEST_CASE("compare prints its tables, explains the rim of pixels, and writes a row a method") {
    const support::workspace folder;
    const auto result = run_command(
        {"compare", sample("mulin.asc"), "--level", "0", "--unit", "m", "--out", folder.path("a")});
    CHECK(result.status == 0);
    CHECK(result.out == mentions{"148,082.92   -3.04%"});
    CHECK(result.out == mentions{"Worst cell"});
    CHECK(result.out == mentions{"pixels reach half a cell beyond"});
    const std::string table = support::content_of(folder.path("a/methods.csv"));
    CHECK(table.starts_with("method,cut,fill,"));
    CHECK(std::ranges::count(table, '\n') == 12);
}

TEST_CASE("compare says when the cells are not given, too large or too few") {
    const auto with = [](std::vector<std::string> words) {
        words.insert(words.begin(), {"compare", sample("hillside.csv"), "--level", "85"});
        return words;
    };
    const auto none = run_command(with({}));
    CHECK(none.status == 2);
    CHECK(none.err == mentions{"--cell"});
    const auto large = run_command(with({"--cell", "500"}));
    CHECK(large.status == 1);
    CHECK(large.err == mentions{"no whole cell of 500 by 500"});
    CHECK(large.out.empty());
    const auto few = json_of(with({"--cell", "150"}));
    CHECK(few["spacing_error"].is_null());
    CHECK(few["whole_cells"]["area"].get<double>() == relative(150 * 150));
    CHECK(few["warnings"][0].get<std::string>() == mentions{"whole cells cover 22500"});
}

}  // namespace compare_command_test
