#include <earthwork/report/detail/page/section_choice.hpp>
#include <earthwork/report/draw_cut_fill_map.hpp>
#include <earthwork/report/report_page.hpp>
#include <earthwork/site/plan_site.hpp>

#include "support/markup.hpp"

#include <limits>

namespace report_options_test {

using support::hostile_name;
using support::markup;
using support::mentions;

/// A strip that rises 1 in 100 to the east, from 4 to 13. It is quick to draw.
ew::grid ramp() {
    return {std::vector{4.0, 13.0, 4.0, 13.0}, {.columns = 2, .rows = 2, .spacing = {900, 90}}};
}

/// Its cut is 162,000 and its fill 40,500.
const ew::site_result& levelled() {
    static const ew::site_result site = ew::plan_site({.name = "Ramp",
                                                       .ground = ramp(),
                                                       .design = ew::level{7},
                                                       .strata = {{{"Till", 0.25}}},
                                                       .prices = {.placing = 0.1},
                                                       .cell = 90});
    return site;
}

TEST_CASE("a page in feet has cubic yards and their prices, and its title block on each drawing") {
    const markup page(ew::report_page(levelled(), {.coordinates = {ew::length_unit::foot},
                                                   .contour_interval = 0.75,
                                                   .colour_range = 14,
                                                   .title_block = {"9 May", hostile_name},
                                                   .swell = 0.25}));
    CHECK(page.words().find("ft³") == std::string::npos);
    CHECK(page.words() == mentions{"It takes 6,000 yd³ of cut and 1,500 yd³ of fill."});
    CHECK(page.words() == mentions{"bank volume of 4,500 yd³ has nowhere to go"});
    CHECK(page.words() == mentions{"Till 6,000 yd³ 6.75 40,500"});
    CHECK(page.words() == mentions{"Taken away 4,500 5,625"});
    CHECK(page.count("Existing contours, every 0.75 ft") > 0);
    CHECK(page.count("−14") == page.count("+3.5"));
    CHECK(page.count("−14") > 0);

    const std::ptrdiff_t drawings = std::ssize(page.all("svg"));
    CHECK(page.count("9 May") == drawings + 1);
    CHECK(page.count(hostile_name) == drawings + 1);
    CHECK(page.count("Project") == drawings);
    CHECK(page.count("Revision") == 0);
}

TEST_CASE(
    "a drawing has no title block unless it is given one, and a long one stays on the sheet") {
    CHECK(markup(ew::draw_cut_fill_map(ramp(), ew::level{7})).count("Date") == 0);
    const markup drawing(ew::draw_cut_fill_map(
        ramp(), ew::level{7}, {.title_block = {"9 May", std::string(300, 'W'), "B"}}));
    const support::element last = drawing.all("text").back();
    CHECK(last.words == "B");
    CHECK(last.number("x") < 740);
    CHECK(drawing.count("9 May") == 1);
    for (const double bad : {0.0, -1.0, std::numeric_limits<double>::quiet_NaN()}) {
        CHECK(support::message_of([&] {
                  return ew::draw_cut_fill_map(ramp(), ew::level{7}, {.colour_range = bad});
              }) == mentions{"the range of colours"});
    }
}

TEST_CASE("sections follow the lines that are given, round bends and beyond the works") {
    ew::site_job job = levelled().job;
    job.boundary = ew::box{{0, 0}, {900, 50}};
    const markup page(ew::report_page(
        ew::plan_site(job), {.coordinates = {ew::length_unit::metre},
                             .sections = {{"Drain", {{100, 10}, {500, 10}, {500, 10}, {500, 150}}},
                                          {"N", {{0, 70}, {300, 70}}}}}));
    CHECK(page.count("Section A–A′") == 0);
    CHECK(page.words() ==
          mentions{"Section Drain Length 540 m · Deepest cut 2.00 m · Highest fill 2.00 m"});
    CHECK(page.words() == mentions{"from E 100, N 10 to E 500, N 150, with 1 bend."});
    CHECK(page.words() == mentions{"Section N–N′ Length 300 m"});
    CHECK(page.words() == mentions{"crosses none of the works"});
    CHECK(page.count("Drain′") > 0);
}

TEST_CASE("a section needs a name of its own, a length and some ground") {
    const auto refusal = [](const std::vector<ew::named_section>& sections) {
        return support::message_of(
            [&] { return ew::report_page(levelled(), {.sections = sections}); });
    };
    const ew::polyline line{{0, 0}, {50, 50}};
    CHECK(refusal({{"", line}}) == mentions{"no name"});
    CHECK(refusal({{"A", line}, {"A", line}}) == mentions{"two sections are called A"});
    CHECK(refusal({{"A", {}}}) == mentions{"different places"});
    CHECK(refusal({{"A", {{5, 5}, {5, 5}}}}) == mentions{"different places"});
    CHECK(refusal({{"A", {{0, 500}, {90, 500}}}}) == mentions{"meets no ground"});
}

TEST_CASE("chosen sections pass through the inside of every terrace, however the site is turned") {
    const ew::grid ground(std::vector{0.0, 9.0, 3.0, 12.0},
                          {.columns = 2, .rows = 2, .spacing = {600, 600}, .origin = {-300, -300}});
    for (const double angle : {0.0, 0.5, 2.0}) {
        const auto turned = [&](double x, double y) {
            return ew::point2{x * std::cos(angle) - y * std::sin(angle),
                              x * std::sin(angle) + y * std::cos(angle)};
        };
        ew::terrace_layout layout;
        std::vector<ew::point2> middles;
        for (const auto [x, y] : ew::polyline{{-150, -150}, {0, 0}, {150, 130}, {150, -150}}) {
            const ew::polyline ring{turned(x - 30, y - 20), turned(x + 30, y - 20),
                                    turned(x + 30, y + 20), turned(x - 30, y + 20)};
            layout.terraces.push_back({{std::to_string(middles.size()), ew::region(ring)}});
            middles.push_back(turned(x, y));
        }
        const auto sections =
            ew::detail::sections_of_site(ew::plan_site({.ground = ground, .design = layout}), {});
        CHECK(sections.size() == 3);
        for (const ew::point2 middle : middles) {
            CHECK(std::ranges::any_of(sections, [&](const ew::named_section& one) {
                const ew::point2 off = ew::detail::from_segment(middle - one.line.front(),
                                                                one.line.back() - one.line.front());
                return std::hypot(off.x, off.y) < 1;
            }));
        }
    }
}

}  // namespace report_options_test
