#include <earthwork/io/agreement.hpp>

#include "support/files.hpp"

namespace blunders_test {

using support::mentions;
using support::refusal_of;
using support::surface_in;
using support::warnings_of;

/// 64 points on a gentle slope, 10 apart, numbered from 1.
std::string field() {
    std::string rows;
    for (int i = 0; i < 64; ++i) {
        const int east = i % 8;
        const int north = i / 8;
        rows += ew::detail::text(i + 1, ',', 5000.5 + 10 * north, ',', 2000.5 + 10 * east, ',',
                                 300.25 + 0.25 * east + 0.5 * north, '\n');
    }
    return rows;
}

TEST_CASE("sound ground draws no warning, and neither does a cliff") {
    CHECK(surface_in(field()).summary.warnings.empty());
    std::string cliff = field();
    for (int i = 0; i < 8; ++i) {
        cliff += ew::detail::text('T', i, ',', 5000.5 + 10 * i, ",2072.5,320.5\n");
    }
    CHECK(warnings_of(surface_in(cliff).summary).empty());
}

TEST_CASE("each kind of blunder is named, and leaving it out gives the sound survey") {
    for (const auto& [row, fault] : {
             std::pair("B1,9000.5,7000.5,310.5", "from the middle of the site"),
             std::pair("B1,5035.5,2035.5,332.5", "above its neighbours"),
             std::pair("B1,5035.5,2035.5,272.5", "below its neighbours"),
             std::pair("B1,5035.5,2035.5,0", "has a height of 0"),
         }) {
        const std::string content = field() + row;
        const ew::file_summary doubted = surface_in(content).summary;
        REQUIRE(doubted.warnings.size() == 1);
        CHECK(warnings_of(doubted) == mentions{"site:65: point \"B1\""});
        CHECK(warnings_of(doubted) == mentions{fault});
        CHECK(warnings_of(doubted) == mentions{"read_options::leave_out = {\"B1\"}"});
        CHECK(doubted.warnings[0].where.elements == std::vector<std::size_t>{64});
        for (const char* name : {"B1", "line:65"}) {
            CHECK(support::points_in(content, {.leave_out = {name}}).points ==
                  support::points_in(field()).points);
        }
    }
    CHECK(refusal_of(field(), {.leave_out = {"B2"}}) == mentions{"no point has that name"});
}

TEST_CASE("a few zeros are named on a low site too, but not the rim of a pit") {
    std::string low = "x,y,z\n130,30,0\n";
    for (int i = 0; i < 64; ++i) {
        low += ew::detail::text(10 * (i % 8), ',', 10 * (i / 8), ',', 5 + 0.01 * i, '\n');
    }
    CHECK(warnings_of(surface_in(low).summary) == mentions{"has a height of 0"});
    const std::string pit =
        "x,y,z\n200,0,0\n240,0,0\n240,40,0\n200,40,0\n"
        "210,10,-3\n230,10,-3\n230,30,-3\n210,30,-3\n";
    CHECK(warnings_of(surface_in(pit).summary).empty());
}

TEST_CASE("two heights for one place are reported by the points' names") {
    CHECK(warnings_of(surface_in(field() + "again,5000.5,2000.5,300.5\n").summary) ==
          mentions{"site:65: point \"1\" and point \"again\""});
}

TEST_CASE("an instrument's placeholders are skipped and counted") {
    const ew::file_summary file = surface_in(field() + "70,1,1,1\n71,1,1,1\n72,1,1,1\n").summary;
    CHECK(file.points == 64);
    CHECK(file.skipped_rows == 3);
    CHECK(warnings_of(file) == mentions{"site:65: skipped 3 points at 1, 1, 1"});
}

TEST_CASE("a mark for a missing height among points is refused until an option settles it") {
    const std::string content = field() + "V,5035.5,2035.5,-9999\n";
    CHECK(refusal_of(content) == mentions{"site:65: point \"V\""});
    CHECK(refusal_of(content) == mentions{"read_options::no_data = -9999"});
    CHECK(surface_in(content, {.no_data = -9999}).summary.points == 64);
    CHECK(surface_in(content, {.no_data = std::nan("")}).summary.lowest == -9999);
}

TEST_CASE("files that lie apart are told if swapped axes or another unit would explain it") {
    const ew::box site{{2000, 5000}, {2100, 5100}};
    const auto refusal = [&](const ew::box& other) {
        return support::message_of([&] {
            ew::require_overlap({.file = "a", .columns = "pnez"}, site, {.file = "b"}, other);
        });
    };
    CHECK(refusal({{2050, 5050}, {2200, 5200}}) == "nothing thrown");
    CHECK(refusal({{5000, 2000}, {5100, 2100}}) ==
          mentions{"north and east swapped, and a was read as pnez; read_options::columns"});
    CHECK(refusal({{6560, 16400}, {6890, 16730}}) == mentions{"one were in feet"});
    CHECK(refusal({{0, 0}, {100, 100}}).ends_with("around (50, 50)"));
}

TEST_CASE("surfaces whose heights lie far apart draw a warning") {
    const ew::file_summary ground{.file = "a", .lowest = 240, .highest = 260};
    CHECK_FALSE(ew::compare_heights(ground, {.lowest = 270, .highest = 275}));
    const auto doubt = ew::compare_heights(ground, {.lowest = 1250, .highest = 1255});
    REQUIRE(doubt);
    CHECK(doubt->message == mentions{"at least 990 apart"});
}

}  // namespace blunders_test
