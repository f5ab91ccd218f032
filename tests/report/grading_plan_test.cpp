#include <earthwork/report/grading_plan.hpp>
#include <earthwork/site/stake_out_site.hpp>
#include <earthwork/terrain/height_at.hpp>

#include "support/built_sites.hpp"
#include "support/markup.hpp"

#include <string>

namespace grading_plan_test {

using support::markup;
using support::within;

/// Of the upright figures, by the widths of Arial's letters.
std::vector<ew::box> figure_boxes(const markup& svg) {
    std::vector<ew::box> boxes;
    for (const support::element& label : svg.all("text")) {
        if (label.attributes.contains("transform") || !label.attributes.contains("paint-order") ||
            label.words.find_first_not_of("0123456789.() ") != std::string::npos) {
            continue;
        }
        double half = 0;
        for (const char c : label.words) {
            half += label.number("font-size") * (c >= '0' ? 0.278 : 0.139);
        }
        const ew::point2 at{label.number("x"), label.number("y")};
        boxes.push_back(
            {at - ew::point2{half, 0.72 * label.number("font-size")}, at + ew::point2{half, 0}});
    }
    return boxes;
}

std::size_t collisions_in(const markup& svg) {
    const std::vector<ew::box> boxes = figure_boxes(svg);
    REQUIRE(boxes.size() >= 4);
    std::size_t count = 0;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        for (std::size_t k = 0; k < i; ++k) {
            count += boxes[i].meets(boxes[k]) ? 1U : 0U;
        }
    }
    return count;
}

TEST_CASE("each point of the table has its number on the plan, and no figures collide") {
    for (const ew::site_result& site : support::built_sites()) {
        CAPTURE(site.job.name);
        const markup svg(ew::draw_grading_plan(site));
        CHECK(collisions_in(svg) == 0);
        const std::vector<support::element> labels = svg.all("text");
        for (std::size_t n = ew::setting_out_table(site).rows.size(); n > 0; --n) {
            CHECK(std::ranges::count_if(labels, [&](const support::element& label) {
                      return label.attributes.contains("font-weight") &&
                             label.words.substr(0, label.words.find(" (")) == std::to_string(n);
                  }) == 1);
        }
    }
}

TEST_CASE("a crowded plan thins its numbers, and says so") {
    const ew::site_result site = ew::plan_site({.ground = support::hills(7),
                                                .boundary = support::ring_about({60, 45}, 30, 150),
                                                .cell = 10,
                                                .plane_slopes = ew::side_slopes{1, 0.5}});
    const markup svg(ew::draw_grading_plan(site, {.width = 600}));
    CHECK(collisions_in(svg) == 0);
    CHECK(svg.words() == support::mentions{"There is room for"});
}

TEST_CASE("a point's cut or fill is from the ground to the design") {
    for (const ew::site_result& site : support::built_sites()) {
        CAPTURE(site.job.name);
        for (const std::vector<ew::field_value>& row : ew::setting_out_table(site).rows) {
            const auto number = [&](std::size_t i) { return std::get<double>(row.at(i)); };
            const double ground = ew::height_at(site.job.ground, {number(1), number(2)}).value();
            CHECK(number(6) == within(ground, 1e-9));
            CHECK(number(8) - number(7) == within(number(3) - ground, 1e-9));
            CHECK(std::min(number(7), number(8)) == 0);
        }
    }
}

TEST_CASE("the crests and toes to set out are stakes of the stake-out sheet") {
    const ew::site_result& site = support::built_sites().at(4);
    std::vector<ew::point3> staked;
    for (const ew::staked_outline& outline : ew::stake_out_site(site)) {
        for (const ew::slope_stake& stake : outline.stakes) {
            staked.insert(staked.end(), {stake.place, stake.slope_end});
        }
    }
    const ew::data_table table = ew::setting_out_table(site);
    REQUIRE(table.rows.size() > 50);
    for (std::size_t i = 0; i < table.rows.size(); ++i) {
        const auto number = [&](std::size_t k) { return std::get<double>(table.rows[i].at(k)); };
        CHECK((std::get<std::string>(table.rows[i][4]) == "corner") == (i < 10));
        CHECK(std::ranges::any_of(staked, [&](const ew::point3& p) {
            return std::hypot(p.x - number(1), p.y - number(2), p.z - number(3)) < 1e-6;
        }));
    }
}

TEST_CASE("a wall where the boundary cuts a slope off has a point at each end") {
    // A fill of 4 at 2H:1V would reach x = 38.
    const ew::terrace pad{.name = "Pad", .outline = ew::box{{10, 10}, {30, 30}}, .level = 4};
    const ew::data_table table =
        ew::setting_out_table(ew::plan_site({.ground = ew::level{0},
                                             .boundary = ew::box{{0, 0}, {34, 40}},
                                             .design = ew::terrace_layout{{{pad, {0.5, 0.5}}}},
                                             .balance = false,
                                             .cell = 10}));
    for (const double y : {10 - std::sqrt(48.0), 30 + std::sqrt(48.0)}) {
        CHECK(std::ranges::any_of(table.rows, [&](const auto& row) {
            return std::get<std::string>(row[4]) == "wall" &&
                   std::hypot(std::get<double>(row[1]) - 34, std::get<double>(row[2]) - y) < 0.02;
        }));
    }
}

TEST_CASE("ground that needs no work, and a point off the survey, still give a plan and a table") {
    const ew::grid flat = support::surveyed({.columns = 5, .rows = 5, .spacing = {10, 10}},
                                            [](ew::point2) { return 3.0; });
    const ew::site_result idle = ew::plan_site({.ground = flat,
                                                .boundary = ew::box{{0, 0}, {40, 40}},
                                                .grading = ew::free_form_layout{.spacing = 8}});
    CHECK(markup(ew::draw_grading_plan(idle)).count("Grading plan") == 2);
    CHECK(ew::setting_out_table(idle).rows.empty());

    const ew::data_table table = ew::setting_out_table(ew::plan_site(
        {.ground = flat, .boundary = ew::box{{10, 10}, {70, 30}}, .design = ew::level{4}}));
    CHECK(ew::to_csv(table) ==
          support::mentions{"\n1,10,10,4,corner,,3,0,1\r\n2,70,10,4,corner,,,,\r"});
}

TEST_CASE("the contour interval is the caller's, and must be above zero") {
    const ew::site_result& site = support::built_sites().front();
    CHECK(markup(ew::draw_grading_plan(site, {.contour_interval = 0.4})).words() ==
          support::mentions{"every 0.4"});
    CHECK_THROWS_AS(static_cast<void>(ew::draw_grading_plan(site, {.contour_interval = -1})),
                    ew::invalid_input);
}

}  // namespace grading_plan_test
