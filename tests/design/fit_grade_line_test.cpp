#include <earthwork/design/detail/grade_line/grade_line_solver.hpp>
#include <earthwork/design/detail/grade_line/section_bounds.hpp>
#include <earthwork/design/detail/sqp/evidence.hpp>
#include <earthwork/design/fit_grade_line.hpp>
#include <earthwork/design/separate_sections.hpp>

#include "support/check.hpp"
#include "support/line_audit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace fit_grade_line_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;
using names = std::vector<std::string>;

constexpr auto each_section = ew::line_balance::each_section;

/// The road of Baran and Marushchak (2010).
const ew::profile road{{0, 6.071},   {100, 6.712}, {142, 8.15},  {217, 9.515}, {270, 6.952},
                       {307, 7.153}, {372, 5.536}, {420, 6.807}, {500, 7.753}};
const std::vector<double> breaks{217, 372};

ew::profile hills(std::uint64_t seed, std::size_t count) {
    support::dice dice(seed);
    ew::profile ground{{0, 100}};
    for (double grade = 0; ground.size() < count;) {
        const double run = dice.uniform(10, 50);
        grade = 0.6 * grade + dice.uniform(-0.04, 0.04);
        ground.push_back({ground.back().station + run, ground.back().height + grade * run});
    }
    return ground;
}

TEST_CASE("separate sections have the heights, grades and misclosures of Baran and Marushchak") {
    const auto sections = ew::separate_sections(road, breaks);
    const std::array<std::array<double, 3>, 3> expected{
        {{7.436357143, 0.01866109747, -0.7978141129},
         {7.159422581, -0.01940450999, 0.1002394438},
         {6.8643125, 0.0173203125, 0}}};
    REQUIRE(sections.size() == 3);
    for (std::size_t j = 0; j < 3; ++j) {
        CHECK(sections[j].centre_height == relative(expected[j][0]));
        CHECK(sections[j].grade == relative(expected[j][1]));
        CHECK(sections[j].misclosure == relative(expected[j][2]));
    }
    CHECK(ew::separate_sections(road, {100})[0].grade == relative(0.00641));
}

TEST_CASE("each aim gives its worked line, at small stations and near 1e7") {
    struct known {
        ew::grade_line_options options;
        std::array<double, 3> grades;
        double first_working_height;
        double squares;
        double area;
    };
    constexpr auto squares = ew::grade_aim::squares;
    const std::vector<known> cases{
        {{.aim = ew::grade_aim::joined_sections},
         {0.01211321523, -0.02053185051, 0.02025169271},
         0.05107329073,
         1.873278085,
         71.19074526},
        {{.aim = squares, .balance = each_section},
         {0.01265529501, -0.0212907622, 0.02117068734},
         -0.007742365648,
         1.858438046,
         70.66281857},
        {{.aim = squares, .balance = each_section, .tie_start = true},
         {0.0125839368, -0.02119086071, 0.02104971288},
         0,
         1.858695202,
         70.69688632},
        {{.aim = squares, .balance = each_section, .heights_sum_to_zero = true},
         {-0.003791162017, 0.001734277635, -0.006711196833},
         1.776698222,
         15.51852095,
         242.9475215},
        {{.balance = each_section},
         {0.01285290344, -0.021567414, 0.02150569538},
         -0.02918288012,
         1.860410103,
         70.62370932}};
    for (const double shift : {0.0, 1e7}) {
        ew::profile ground = road;
        for (ew::profile_point& p : ground) {
            p.station += shift;
        }
        for (known expected : cases) {
            // The least area is flat at its bottom, so its worked line has fewer good digits.
            const double digits = expected.options.aim == ew::grade_aim::volume ? 1e-7 : 1e-9;
            expected.options.breaks = {217 + shift, 372 + shift};
            const auto design = ew::fit_grade_line(ground, expected.options);
            for (std::size_t j = 0; j < 3; ++j) {
                CHECK(design.line.grade(j) == relative(expected.grades[j], digits));
            }
            CHECK(design.working_heights[0].height ==
                  within(expected.first_working_height, digits));
            CHECK(design.sum_of_squares == relative(expected.squares, digits));
            CHECK(design.cut == relative(expected.area));
            CHECK(design.fill == relative(expected.area));
            CHECK(design.residual < 1e-9);
        }
    }
}

TEST_CASE("both ends can be tied in a whole line's balance, but not in each section's") {
    ew::grade_line_options options{.breaks = breaks, .tie_start = true, .tie_end = true};
    const auto design = ew::fit_grade_line(road, options);
    CHECK(design.line.height(0) == relative(6.071, 1e-13));
    CHECK(design.line.height(500) == relative(7.753, 1e-13));
    CHECK(design.fill == relative(design.cut));
    CHECK(design.binding == names{"balance", "tie_start", "tie_end"});
    options.balance = each_section;
    options.max_grade = 0.1;
    CHECK(message_of<ew::infeasible>([&] { return ew::fit_grade_line(road, options); }) ==
          "these constraints cannot all hold: balance from 0 to 217, balance from 217 to 372, "
          "balance from 372 to 500, tie_start, tie_end");
}

TEST_CASE("a level line over a tent balances at half its height, between two zero points") {
    const auto design = ew::fit_grade_line({{0, 0}, {50, 4}, {100, 0}});
    CHECK(design.line.height(10) == relative(2));
    CHECK(design.cut == relative(50));
    REQUIRE(design.zero_points.size() == 2);
    CHECK(design.zero_points[0] == relative(25));
    CHECK(design.zero_points[1] == relative(75));
    CHECK(design.design.size() == 5);
}

TEST_CASE(
    "a vertical curve passes an eighth of its length times the change of grade from its vertex") {
    const auto design =
        ew::fit_grade_line({{0, 0}, {200, 8}, {400, 0}}, {.breaks = {200},
                                                          .curve_lengths = {120},
                                                          .balance = ew::line_balance::none,
                                                          .tie_start = true,
                                                          .tie_end = true,
                                                          .through = {{200, 8 - 120 * 0.08 / 8}}});
    CHECK(design.line.vertices[1].height == relative(8));
    CHECK(design.line.height(170) == relative(6.8 - 0.08 * 30 * 30 / 240));
    CHECK(design.cut == relative(0.08 * 120 * 120 / 24));
    CHECK(design.fill == within(0, 1e-9));
    CHECK(design.zero_points.empty());
}

TEST_CASE("a template's volumes are those of its sections, and less than the least area gives") {
    const ew::section_template shape{8, {1, 0.5}};
    const ew::profile ground = hills(3, 30);
    const std::vector<double> at{200, 430, 700};
    const auto design = ew::fit_grade_line(
        ground, {.breaks = at, .road = shape, .balance = ew::line_balance::none});
    const auto volumes = ew::template_volumes(ground, design.design, shape);
    CHECK(design.cut == relative(volumes.cut));
    CHECK(design.fill == relative(volumes.fill));
    const auto other = ew::template_volumes(
        ground,
        ew::fit_grade_line(ground, {.breaks = at, .balance = ew::line_balance::none}).design,
        shape);
    CHECK(design.cut + design.fill < other.cut + other.fill);
}

TEST_CASE("ground that is already the line ends with no earthwork") {
    for (const auto aim :
         {ew::grade_aim::volume, ew::grade_aim::squares, ew::grade_aim::joined_sections}) {
        for (const double rise : {0.0, 3.7}) {
            const auto design = ew::fit_grade_line({{0, 80}, {30, 80}, {100, 80}, {250, 80 + rise}},
                                                   {.breaks = {100}, .aim = aim, .loosening = 1.1});
            CHECK(design.cut + design.fill < 1e-9);
            CHECK(design.zero_points.empty());
        }
    }
}

TEST_CASE("a gap in the ground is crossed without earthwork, and reported") {
    const auto design =
        ew::fit_grade_line({{-5, NAN}, {0, 1}, {10, 3}, {20, NAN}, {90, 3}, {100, 1}});
    CHECK(design.line.vertices.front().station == 0);
    CHECK(design.cut == relative(5));
    CHECK(design.zero_points.size() == 2);
    REQUIRE(design.warnings.size() == 1);
    CHECK(design.warnings[0].message == mentions{"stations 10 to 90"});
}

TEST_CASE("chosen breaks that are called proven are the best of every choice") {
    for (const std::uint64_t seed : {0U, 3U, 5U, 6U}) {
        CAPTURE(seed);
        const ew::profile ground = hills(seed, 8);
        ew::grade_line_options options{
            .max_grade = 0.03,
            .aim = seed % 2 == 0 ? ew::grade_aim::volume : ew::grade_aim::squares};
        options.curve_lengths = {seed % 4 < 2 ? 0.0 : 10.0};
        if (seed > 3) {
            options.road = {6, {1, 1}};
        }
        const auto value = [&](const ew::grade_line_design& design) {
            return seed % 2 == 0 ? design.cut + design.fill : design.sum_of_squares;
        };
        double least = HUGE_VAL;
        for (std::size_t a = 1; a < 7; ++a) {
            for (std::size_t b = a + 1; b < 7; ++b) {
                options.breaks = {ground[a].station, ground[b].station};
                least = std::min(least, value(ew::fit_grade_line(ground, options)));
            }
        }
        options.breaks.clear();
        options.sections = 3;
        const auto chosen = ew::fit_grade_line(ground, options);
        CHECK(value(chosen) == relative(least));
        CHECK((chosen.breaks_proven || options.road));
    }
}

TEST_CASE("the bound on a section's area is under the least area, and close to it") {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        CAPTURE(seed);
        const ew::profile ground = hills(seed, 25);
        const ew::grade_line_options free{.balance = ew::line_balance::none};
        const auto best = ew::fit_grade_line(ground, free);
        const double bound =
            ew::detail::section_bound(ew::detail::line_ground(ground), 0, ground.back().station,
                                      free, ew::detail::template_of(free));
        CHECK(bound <= (best.cut + best.fill) * (1 + 1e-12));
        CHECK(bound > 0.9 * (best.cut + best.fill));
    }
}

TEST_CASE("a search that runs out of trials, or is stopped, says that it is not proven") {
    const ew::profile ground = hills(1, 80);
    const auto brief =
        ew::fit_grade_line(ground, {.sections = 6, .min_section_length = 250, .max_trials = 20});
    CHECK(!brief.breaks_proven);
    REQUIRE(brief.line.vertices.size() == 7);
    for (std::size_t j = 0; j < 6; ++j) {
        CHECK(brief.line.vertices[j + 1].station - brief.line.vertices[j].station >= 250);
    }
    int calls = 0;
    const auto stopped = ew::fit_grade_line(
        ground,
        {.sections = 6, .run = {.on_progress = [&](const ew::progress&) { return ++calls < 4; }}});
    CHECK(!stopped.breaks_proven);
    CHECK(stopped.fill == relative(stopped.cut));
}

TEST_CASE("breaks are found where the ground has them, among the caller's candidates") {
    const auto design =
        ew::fit_grade_line({{0, 0}, {130, 5}, {310, 1}, {400, 4}},
                           {.sections = 3, .candidate_breaks = {50, 130, 200, 310, 350}});
    CHECK(design.line.vertices[1].station == 130);
    CHECK(design.line.vertices[2].station == 310);
    CHECK(design.breaks_proven);
}

TEST_CASE("bad input to a grade line is refused in plain words") {
    const auto refusal = [](const ew::grade_line_options& options) {
        return message_of([&] { return ew::fit_grade_line(road, options); });
    };
    CHECK(refusal({.breaks = {300, 200}}) == mentions{"break at station 200 must lie after 300"});
    CHECK(refusal({.breaks = {500}}) == mentions{"before the end at 500"});
    CHECK(refusal({.max_grade = -0.1}) == mentions{"max_grade"});
    CHECK(refusal({.breaks = breaks, .curve_lengths = {200}}) ==
          "the section from 217 to 372 is shorter than the 200 that its vertical curves need");
    CHECK(refusal({.breaks = breaks, .curve_lengths = {1, 2, 3}}) == mentions{"2 breaks but 3"});
    CHECK(refusal({.at_least = {{600, 1}}}) == mentions{"station 600"});
    CHECK(refusal({.breaks = breaks, .sections = 3}) == mentions{"either"});
    CHECK(refusal({.sections = 9}) == mentions{"only 7 stations"});
    CHECK(refusal({.sections = 4, .min_section_length = 130}) == mentions{"no room"});
    CHECK(message_of([] { return ew::fit_grade_line({{0, 1}}); }) == mentions{"needs two"});
    CHECK(message_of([] {
              return ew::fit_grade_line({{5, 1}, {5, 2}});
          }) == mentions{"two neighbouring"});
    CHECK(message_of([] { return ew::fit_grade_line({{5, 1}, {4, 2}}); }) == mentions{"go back"});
}

ew::profile every_20(const std::vector<double>& heights) {
    ew::profile ground;
    for (const double height : heights) {
        ground.push_back({20 * static_cast<double>(ground.size()), height});
    }
    return ground;
}

TEST_CASE("a line settles where whole sections lie on the ground") {
    const ew::profile ground = every_20({98.5, 98.1, 97.6, 96.7, 96.4, 96.2, 94.1});
    const ew::grade_line_options options{.breaks = {20, 40, 80, 100},
                                         .balance = ew::line_balance::whole_line};
    const auto found = ew::fit_grade_line(ground, options);
    CHECK(found.proven);
    CHECK(found.fill == relative(found.cut, 1e-7));

    namespace audit = support::random_designs;
    const audit::line_limits limits(ground, options, found.line);
    support::dice dice(1);
    for (const double reach : {1e-1, 1e-2, 1e-3, 1e-4, 1e-5}) {
        for (const auto& rival :
             audit::rivals_of(ground, options, limits, found.line, reach, dice)) {
            CHECK(audit::volumes_of(ground, options, rival).cut >= found.cut * (1 - 1e-7));
        }
    }
}

TEST_CASE("a line held above flat ground balances its loosening by tilting") {
    // Its net fill is 130 h however it tilts, and balance makes that (loosening - 1) cut.
    for (const auto& [loosening, above] :
         {std::pair{1.05, 0.01}, {1.2, 0.5}, {0.9, -0.02}, {1.001, 0.01}}) {
        CAPTURE(loosening);
        const auto found = ew::fit_grade_line(
            {{0, 100}, {130, 100}}, {.loosening = loosening, .through = {{65, 100 + above}}});
        CHECK(found.cut == relative(130 * above / (loosening - 1), 1e-6));
        CHECK(found.fill == relative(loosening * found.cut, 1e-8));
    }
}

TEST_CASE("a balance that no line meets is named with all that stands in its way") {
    const auto clash = [](const ew::profile& ground, const ew::grade_line_options& options) {
        try {
            static_cast<void>(ew::fit_grade_line(ground, options));
        } catch (const ew::infeasible& refusal) {
            names found = refusal.constraints();
            std::ranges::sort(found);
            return found;
        }
        return names{};
    };
    // The middle is over the mean of the ground, and a tilt adds more fill than loosened cut.
    CHECK(clash(every_20({100.41, 100.78, 101.05, 101.2, 100.41, 100.83, 100.59}),
                {.road = {{8, {1, 0.5}}}, .loosening = 0.9, .at_least = {{60, 101.1}}}) ==
          names{"at_least[0]", "balance"});
    // A cut of 26 takes a grade of 1.2% either way, and each limit bars one way.
    CHECK(clash({{0, 100}, {130, 100}}, {.loosening = 1.05,
                                         .through = {{65, 100.01}},
                                         .at_most = {{0, 100.3}, {130, 100.3}}}) ==
          names{"at_most[0]", "at_most[1]", "balance", "through[0]"});
}

TEST_CASE("a long clash shows each kind of constraint that takes part") {
    const ew::profile ground = hills(2, 60);
    ew::grade_line_options options{.balance = each_section, .tie_start = true, .tie_end = true};
    for (std::size_t i = 2; i < 58; i += 2) {
        options.breaks.push_back(ground[i].station);
    }
    CHECK(message_of<ew::infeasible>([&] { return ew::fit_grade_line(ground, options); }) ==
          mentions{"19 more, among them tie_start, tie_end"});
}

TEST_CASE("breaks are moved until the line can keep its heights") {
    ew::profile ground;
    for (int i = 0; i <= 600; ++i) {
        ground.push_back({10.0 * i, 50});
    }
    // Only a break near station 700 keeps all five.
    ew::grade_line_options options{.balance = ew::line_balance::none,
                                   .through = {{0, 50}, {700, 57}, {6000, 46.4}},
                                   .at_least = {{300, 52.99}},
                                   .at_most = {{3000, 52.41}},
                                   .sections = 2};
    const auto found = ew::fit_grade_line(ground, options);
    CHECK(found.line.vertices[1].station == within(700, 10));
    CHECK(!found.proven);
    CHECK(found.unproven_reason == mentions{"too many to try every choice"});
    options.max_trials = 2;
    CHECK(message_of<ew::infeasible>([&] { return ew::fit_grade_line(ground, options); }) ==
          mentions{"though another may"});
    options.max_grade = 0.005;
    CHECK(message_of<ew::infeasible>([&] {
              return ew::fit_grade_line(ground, options);
          }).starts_with("these constraints cannot all hold: max_grade from"));
}

TEST_CASE("a search that stalls returns the best design in hand, and says so") {
    // A cut of (x - 3)^2 + 1 whose gradient always points one way, so that no step settles.
    const auto misleading = [](std::span<const double> x) {
        const ew::detail::volume_expansion cut{(x[0] - 3) * (x[0] - 3) + 1, {-1}};
        return std::vector<ew::detail::part_earthwork>{{cut, {}}};
    };
    ew::detail::earth_problem problem{.parts = {{.area = 1}}, .cut_price = 1, .prisms = false};
    problem.base.add_variable(0);
    ew::grade_line_design design;
    const auto found = ew::detail::solve_earth(problem, misleading, {0.0},
                                               ew::detail::balance_effort::many_starts, {});
    ew::detail::add_evidence(design, found, true);
    CHECK(found.objective < 10);
    CHECK(!design.proven);
    CHECK(design.unproven_reason == mentions{"the search stopped"});
    CHECK(design.warnings.size() == 1);
}

TEST_CASE("too many sections to choose breaks for are refused before any work") {
    CHECK(message_of([] { return ew::fit_grade_line(hills(1, 3000), {.sections = 1001}); }) ==
          mentions{"up to 1000 sections, not 1001"});
}

}  // namespace fit_grade_line_test
