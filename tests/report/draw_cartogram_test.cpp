#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/report/bundle_routes.hpp>
#include <earthwork/report/draw_cartogram.hpp>
#include <earthwork/report/draw_cut_fill_map.hpp>
#include <earthwork/report/draw_haul.hpp>
#include <earthwork/terrain/triangulate.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include "support/hills.hpp"
#include "support/markup.hpp"
#include "support/mulin.hpp"

namespace draw_cartogram_test {

using support::element;
using support::markup;
using support::mentions;
using support::value_of;
using support::within;

const std::string red = "#a31f17";
const std::string blue = "#14508f";

/// The bold figures of one colour: the cells' volumes, and last the site's.
std::vector<double> volumes_in(const markup& drawing, const std::string& colour) {
    std::vector<double> values;
    for (const element& one : drawing.all("text")) {
        if (one.attributes.at("fill") == colour && one.attributes.contains("font-weight") &&
            one.words != "Cut" && one.words != "Fill") {
            values.push_back(value_of(one.words));
        }
    }
    return values;
}

/// Fails for figures that touch or leave the sheet, by the widths of digits, points and signs in
/// DejaVu Sans, the widest font that is likely to draw them.
void check_figures_apart(const markup& drawing) {
    const element sheet = drawing.elements.front();
    const ew::box paper{{0, 0}, {sheet.number("width"), sheet.number("height")}};
    std::vector<ew::box> taken;
    for (const element& one : drawing.all("text")) {
        if (one.words.find_first_not_of("0123456789.,+−") != std::string::npos ||
            one.attributes.contains("transform")) {
            continue;
        }
        const double size = one.number("font-size");
        const bool bold = one.attributes.contains("font-weight");
        const double digit = bold ? 0.696 : 0.636;
        const double point = bold ? 0.380 : 0.318;
        double width = one.words.starts_with("−") || one.words.starts_with("+") ? 0.838 * size : 0;
        for (const char c : one.words) {
            width += c >= '0' && c <= '9' ? digit * size : 0;
            width += c == '.' || c == ',' ? point * size : 0;
        }
        double left = one.number("x");
        if (one.attributes.contains("text-anchor")) {
            left -= one.attributes.at("text-anchor") == "end" ? width : width / 2;
        }
        const ew::box room{{left, one.number("y") - 0.72 * size}, {left + width, one.number("y")}};
        INFO(one.words, " at ", left, ", ", room.high.y);
        CHECK(paper.contains(room));
        CHECK(std::ranges::none_of(taken, [&](const ew::box& other) { return other.meets(room); }));
        taken.push_back(room);
    }
}

TEST_CASE("Mulin's cartogram has each cell's volumes, each node's three heights, and the totals") {
    const ew::grid ground = support::mulin_site();
    const auto cells = ew::make_cartogram(ground, ew::level{0}, {.cell = 100});
    const markup drawing(
        ew::draw_cartogram(ground, ew::level{0}, cells, {.unit = ew::length_unit::metre}));
    std::vector<double> cuts;
    std::vector<double> fills;
    for (const ew::cartogram_cell& cell : cells.cells) {
        cuts.push_back(-std::round(cell.cut));
        fills.push_back(std::round(cell.fill));
    }
    cuts.push_back(-151211);
    fills.push_back(159378);
    std::erase(cuts, 0);
    std::erase(fills, 0);
    CHECK(volumes_in(drawing, red) == cuts);
    CHECK(volumes_in(drawing, blue) == fills);
    CHECK(drawing.count("−93,167") == 2);  // The first column's cut is also its running sum.
    // The south row, and the running sum of two columns: 972 x 151,211 / 159,378 - 143,972.
    CHECK(drawing.count("−28,710") == 1);
    CHECK(drawing.count("−143,050") == 1);
    CHECK(drawing.count("0.00") == 42 + 2 * 2);  // Two nodes lie on the zero line.

    // Only the south-west node is 2.75 high. Its working height stands top left of it.
    const std::vector<element> texts = drawing.all("text");
    const auto working = std::ranges::find(texts, "−2.75", &element::words);
    REQUIRE(working != texts.end());
    const element& design = working[1];
    const element& height = working[2];
    CHECK(design.words == "0.00");
    CHECK(height.words == "2.75");
    CHECK(working->number("x") < design.number("x"));
    CHECK(working->number("y") == design.number("y"));
    CHECK(height.number("x") == design.number("x"));
    CHECK(height.number("y") > design.number("y"));

    for (const char* words : {"N", "m", "Zero line", "Cut (−)", "Fill (+)"}) {
        CHECK(drawing.count(words) == 1);
    }
    CHECK(drawing.words() == mentions{"Cut 151,211 m³"});
    check_figures_apart(drawing);
}

TEST_CASE("small turned cells are summed in blocks that add up, and no figures collide") {
    const ew::tin ground = support::hills(3, {9e6, 1e7});
    const auto cells = ew::make_cartogram(ground, ew::level{51}, {.cell = 4, .rotation = 20});
    const markup drawing(ew::draw_cartogram(
        ground, ew::level{51}, cells, ew::plan_haul(cells),
        {.title = support::hostile_name, .colours = ew::colour_scheme::blue_cut, .width = 600}));
    CHECK(drawing.words() == mentions{"summed here in blocks"});
    CHECK(drawing.words() == mentions{"No unit is stated"});
    CHECK(drawing.count(support::hostile_name) == 2);  // The title and the heading.
    std::vector<double> cuts = volumes_in(drawing, blue);
    CHECK(cuts.back() == -std::round(cells.total.cut));
    cuts.pop_back();
    double sum = 0;
    for (const double cut : cuts) {
        sum += cut;
    }
    CHECK(sum == within(-cells.total.cut, 0.5 * static_cast<double>(cuts.size())));
    check_figures_apart(drawing);
}

TEST_CASE("column totals of eight digits stay apart, and large enough to read") {
    const ew::tin ramp = ew::triangulate(
        std::vector<ew::point3>{{0, 0, 0}, {1700, 0, 300}, {1700, 2000, 300}, {0, 2000, 0}});
    const auto cells = ew::make_cartogram(ramp, ew::level{140}, {.cell = 100});
    const markup drawing(ew::draw_cartogram(ramp, ew::level{140}, cells, {.width = 760}));
    check_figures_apart(drawing);
    for (const element& one : drawing.all("text")) {
        INFO(one.words);
        CHECK(one.number("font-size") >= 6);
    }
}

TEST_CASE("the haul plan shows the tip that is used, and not the pit that is not") {
    const ew::tin ground = support::hills(3);
    const auto cells = ew::make_cartogram(ground, ew::level{50.5}, {.cell = 10});
    const auto plan =
        ew::plan_haul(cells, {.borrow_pits = {{.name = "Quarry", .place = {-900, 0}}},
                              .spoil_tips = {{.name = support::hostile_name, .place = {900, 45}}}});
    const markup drawing(ew::draw_haul(ground, ew::level{50.5}, cells, plan,
                                       {.unit = ew::length_unit::foot, .arrows = 6}));
    CHECK(drawing.count(support::hostile_name) == 1);
    CHECK(drawing.count("Quarry") == 0);
    CHECK(drawing.words() == mentions{"lies off the plan, 840 ft from its middle"});
    CHECK(drawing.words() == mentions{"bundled into 6 arrows"});
    CHECK(drawing.words() == mentions{"at E 900, N 45"});
    CHECK(drawing.count("E 60") == 1);
    const std::vector<double> labels = volumes_in(drawing, "#1d5c3a");
    const auto arrows = ew::bundle_routes(plan, {.arrows = 6});
    REQUIRE(labels.size() == arrows.size());
    for (std::size_t i = 0; i < labels.size(); ++i) {
        CHECK(labels[i] == within(arrows[i].volume / 27, 0.5));
    }
    check_figures_apart(drawing);
}

TEST_CASE("the map of a ramp has its closed-form volumes, in cubic yards") {
    const ew::tin ramp = ew::triangulate(
        std::vector<ew::point3>{{0, 0, 4}, {900, 0, 13}, {900, 90, 13}, {0, 90, 4}});
    const markup drawing(ew::draw_cut_fill_map(
        ramp, ew::level{7}, {.unit = ew::length_unit::foot, .contour_interval = 2.5}));
    CHECK(drawing.words() == mentions{"Cut 6,000 yd³"});
    CHECK(drawing.words() == mentions{"Fill 1,500 yd³"});
    CHECK(drawing.count("Existing contours, every 2.5 ft") == 1);
    CHECK(drawing.count("E 400") == 1);
}

TEST_CASE("ground that is already at its design is drawn with no volumes and no arrows") {
    const ew::tin flat = ew::triangulate(std::vector<ew::point3>{{0, 0, 4}, {90, 0, 4}, {0, 9, 4}});
    const auto cells = ew::make_cartogram(flat, ew::level{4});
    const markup drawing(ew::draw_cartogram(flat, ew::level{4}, cells, ew::plan_haul(cells)));
    CHECK(volumes_in(drawing, red) == std::vector{0.0});
    CHECK(markup(ew::draw_cut_fill_map(flat, ew::level{4})).words() == mentions{"Cut 0 units³"});
}

TEST_CASE("a drawing refuses a width out of range, and cells that do not fill their layout") {
    const ew::grid ground = support::mulin_site();
    auto cells = ew::make_cartogram(ground, ew::level{0});
    CHECK(support::message_of([&] {
              return ew::draw_cartogram(ground, ew::level{0}, cells, {.width = 50});
          }) == mentions{"600 to 20000"});
    cells.cells.pop_back();
    CHECK(support::message_of([&] { return ew::draw_cartogram(ground, ew::level{0}, cells); }) ==
          mentions{"do not fill"});
}

}  // namespace draw_cartogram_test
