#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/design/fit_plane.hpp>
#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/haul/plan_haul.hpp>

#include "support/check.hpp"

#include <cmath>
#include <string>
#include <utility>
#include <vector>

namespace habits_test {

using support::mentions;

const ew::grid site(std::vector{1.0, 2.0, 4.0, 3.0},
                    {.columns = 2, .rows = 2, .spacing = {40, 40}});
const ew::profile road{{0, 1}, {100, 4}, {200, 2}};

template <class Result>
std::string warnings_of(const Result& result) {
    std::string all;
    for (const ew::warning& doubt : result.warnings) {
        all += doubt.message;
    }
    return all;
}

TEST_CASE("a loosening that no soil has is warned of, with what was probably meant") {
    const std::vector<ew::terrace> pad{{"A", ew::box{{0, 0}, {40, 40}}}};
    for (const auto& [given, meant] : {std::pair{15.0, "loosening = 1.15, or 0.85"},
                                       {0.25, "loosening = 1.25, or 0.75"},
                                       {115, "loosening = 1.15"},
                                       {90, "loosening = 0.9"},
                                       {1000, "check loosening"},
                                       {0.6, ""},
                                       {1.6, ""}}) {
        const std::string words = meant;
        const std::vector<ew::haul_place> places{{.cut = 1}, {.fill = given}};
        for (const std::string& said :
             {warnings_of(ew::fit_plane(site, {.loosening = given})),
              warnings_of(ew::fit_terraces(site, pad, {.loosening = given})),
              warnings_of(ew::fit_grade_line(road, {.loosening = given})),
              warnings_of(ew::plan_haul(places, {.loosening = given}))}) {
            CHECK(said == mentions{words});
            CHECK(said.empty() == words.empty());
        }
    }
}

TEST_CASE("a grade over 100% and a fill steeper than 1:1 are warned of") {
    const auto plane = [](const ew::plane_options& o) {
        return warnings_of(ew::fit_plane(site, o));
    };
    const auto line = [](const ew::grade_line_options& o) {
        return warnings_of(ew::fit_grade_line(road, o));
    };
    CHECK(plane({.max_slope = 2}) == mentions{"if 2% was meant, give max_slope = 0.02"});
    CHECK(plane({.slope_x = {.low = -3}}) == mentions{"slope_x.low = -0.03"});
    CHECK(plane({.fall = ew::gradient{2, 90}}) == mentions{"give fall.slope = 0.02"});
    CHECK(plane({.cut_price = 2}) == mentions{"ignored"});
    CHECK(line({.max_grade = 8}) == mentions{"max_grade = 0.08"});
    CHECK(line({.road = {{8, {2, 3}}}}) == mentions{"72 degrees"});
    CHECK(line({.road = {{8, {2, 3}}}}) == mentions{"3H:1V or 0.333; likewise 2H:1V or 0.5"});
    CHECK(plane({.max_slope = 1}).empty());
    CHECK(line({.max_grade = 1, .road = {{8, {4, 1}}}}).empty());
    CHECK(line({.road = {{8, {HUGE_VAL, HUGE_VAL}}}}).empty());
}

}  // namespace habits_test
