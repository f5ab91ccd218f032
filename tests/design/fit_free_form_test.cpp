#include <earthwork/design/fit_free_form.hpp>
#include <earthwork/io/landxml.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include "support/free_form_audit.hpp"
#include "support/free_form_site.hpp"
#include "support/workspace.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace fit_free_form_test {

using support::fault_in_grading;
using support::mentions;
using support::message_of;
using support::relative;
using support::within;

ew::region block(double west, double south, double east, double north) {
    return ew::box{{west, south}, {east, north}};
}

/// A square of side 60.
ew::free_form_options square(bool balance = true) {
    return {.boundary = block(0, 0, 60, 60), .balance = balance};
}

/// A pad of side 20 in the middle of that square.
ew::free_form_layout one_pad(std::optional<double> level, double spacing = 2.5) {
    return {.max_slope = 0.5,
            .spacing = spacing,
            .terraces = {{.name = "Pad", .outline = block(20, 20, 40, 40), .level = level}}};
}

/// The hills at the nodes of a mesh with so many along a side.
ew::grid park_ground(std::size_t side) {
    const double spacing = 500 / static_cast<double>(side - 1);
    return support::grid_over({side, side, {spacing, spacing}}, support::park_hills,
                              {.diagonals = ew::diagonal::rising});
}

ew::free_form_design audited(const ew::surface& ground, const ew::free_form_layout& layout,
                             const ew::free_form_options& options) {
    ew::free_form_design design = ew::fit_free_form(ground, layout, options);
    CHECK(fault_in_grading(ground, design.design, layout) == "");
    return design;
}

ew::grading_clash clash_of(const ew::surface& ground, const ew::free_form_layout& layout,
                           const ew::free_form_options& options) {
    try {
        static_cast<void>(ew::fit_free_form(ground, layout, options));
    } catch (const ew::grading_clash& clash) {
        return clash;
    }
    return {"", {}, {}};
}

std::string sorted_names(const ew::infeasible& clash) {
    std::vector<std::string> names = clash.constraints();
    std::ranges::sort(names);
    std::string all;
    for (const std::string& name : names) {
        all += (all.empty() ? "" : ", ") + name;
    }
    return all;
}

std::string warnings_of(const ew::free_form_design& design) {
    std::string all;
    for (const ew::warning& doubt : design.warnings) {
        all += doubt.message + '\n';
    }
    return all;
}

TEST_CASE("the banks of one pad on a plane tend to the side slopes of grade_pads") {
    const ew::plane ground{30, 30, 10, 0.08, -0.03};
    const ew::volumes exact =
        ew::grade_pads(ground, {{block(20, 20, 40, 40), ew::level{12}, {0.5, 0.5}}},
                       {.corner_step = 1})
            .total;
    double last = HUGE_VAL;
    for (const double spacing : {4.0, 2.0, 1.0}) {
        const ew::free_form_design design = audited(ground, one_pad(12, spacing), square(false));
        const double excess = design.total.fill / exact.fill - 1;
        CHECK(excess > 0);
        CHECK(excess < 0.6 * last);
        CHECK(design.proven);
        last = excess;
    }
    CHECK(last < 0.02);
}

TEST_CASE("the bounds hold the optima that Clarabel 0.11.1 finds for the same meshes") {
    struct recorded {
        std::size_t side;
        double haul;
        double optimum;  ///< From bench/free_form_clarabel.py, at a gap of 1e-8.
    };
    for (const auto& [side, haul, optimum] :
         {recorded{21, 0, 181'434.76}, recorded{21, 0.01, 493'041.89},
          recorded{41, 0, 156'863.09}}) {
        CAPTURE(optimum);
        const ew::grid ground = park_ground(side);
        const ew::free_form_design design = audited(
            ground, support::park_layout(ground.layout().spacing.x), support::park_options(haul));
        CHECK(design.vertices == side * side);
        CHECK(design.lower_bound <= optimum);
        CHECK(design.upper_bound >= optimum * (1 - 1e-5));  // The limits' own tolerance saves that.
        CHECK(design.gap <= 1e-3);
        CHECK(design.total.fill == relative(design.total.cut, 1e-8));
    }
}

TEST_CASE("the reference park cuts within 3% of a general solver, and reads back" *
          support::real_surveys{}) {
    const ew::surface ground =
        ew::read_surface(support::real_data("points/independence_park_pnezd_ft.asc"),
                         {.leave_out = {"379"}})
            .surface;
    const ew::free_form_layout layout = support::park_layout(5, support::park_corner);
    const ew::free_form_design design =
        ew::fit_free_form(ground, layout, support::park_options(0, support::park_corner));
    CHECK(design.total.cut == relative(62'745, 0.03));
    CHECK(design.terraces[0].plane.z0 == within(670.54, 0.02));
    CHECK(design.terraces[1].plane.z0 == within(686.26, 0.02));
    CHECK(fault_in_grading(ground, design.design, layout) == "");

#ifdef EARTHWORK_WITH_LANDXML
    const support::workspace folder;
    const ew::surface back =
        ew::read_surface(
            folder.write("design.xml", ew::to_landxml(*design.design.as_tin(), "design",
                                                      {.unit = ew::length_unit::foot})))
            .surface;
    CHECK(fault_in_grading(ground, back, layout) == "");
    CHECK(ew::cut_fill(ground, back).cut == relative(design.total.cut));
    CHECK(ew::cut_fill(ground, back).fill == relative(design.total.cut, 1e-8));
#endif
}

TEST_CASE("easing a limit that binds saves nearly what is promised, and no more") {
    const ew::grid ground = park_ground(21);
    ew::free_form_options options = support::park_options();
    options.gap = 1e-5;
    const ew::free_form_design design =
        ew::fit_free_form(ground, support::park_layout(25), options);
    REQUIRE(design.binding.size() == 3);
    for (const ew::binding_limit& limit : design.binding) {
        CAPTURE(limit.name);
        ew::free_form_layout eased = support::park_layout(25);
        eased.max_slope += limit.name == "max_slope" ? limit.easing : 0;
        *eased.zones[0].max_slope += limit.name == "max_slope of Car park" ? limit.easing : 0;
        eased.zones[0].min_fall[0].slope -=
            limit.name == "min_fall[0] of Car park" ? limit.easing : 0;
        const double saved =
            design.upper_bound - ew::fit_free_form(ground, eased, options).upper_bound;
        CHECK(saved <= limit.saving + options.gap * design.upper_bound);
        CHECK(saved > 0.6 * limit.saving);
    }
}

TEST_CASE("lowering a fixed pad saves the area of its works") {
    const ew::free_form_design design =
        ew::fit_free_form(ew::level{0}, one_pad(3.1, 1), square(false));
    const auto level = std::ranges::find(design.binding, "level of Pad", &ew::binding_limit::name);
    REQUIRE(level != design.binding.end());
    CHECK(level->saving / level->easing == relative(400 + 80 * 6.2 + 3.1416 * 6.2 * 6.2, 0.06));
}

TEST_CASE("rough ground that need not move is outside the design") {
    support::dice roll(3);
    const ew::grid ground = support::grid_over({241, 241, {0.25, 0.25}}, [&](ew::point2 p) {
        return 10 + 0.1 * p.x + roll.uniform(-0.03, 0.03);
    });
    ew::free_form_options options = square();
    options.loosening = 1.1;
    options.topsoil = {0.2, 0.05};
    const ew::free_form_design design = audited(ground, one_pad({}), options);
    CHECK(block(14, 14, 46, 46).bounds().contains(design.design.as_tin()->bounds()));
    CHECK(design.total.area == relative(design.design.as_tin()->area()));
    CHECK(design.total.fill == relative(1.1 * design.total.cut, 1e-8));
    CHECK(design.daylight_step <= 0.06);
    CHECK(design.proven);
    for (const ew::point2 place : design.daylight.at(0)) {
        CHECK(ew::height_at(design.design, place).value() ==
              within(ew::height_at(ground, place).value(), 1e-12));
    }
}

TEST_CASE("ground that keeps every limit is not graded, however steep") {
    const ew::free_form_design design =
        ew::fit_free_form(ew::plane{.slope_x = 0.9}, {.spacing = 6}, square());
    CHECK(design.total == ew::volumes{});
    CHECK(design.daylight.empty());
    CHECK(design.proven);
    CHECK(warnings_of(design) == mentions{"nothing is graded"});
}

TEST_CASE("a field that is too flat is tilted about its middle") {
    const ew::free_form_layout layout{
        .spacing = 5,
        .tie = false,
        .zones = {{.name = "Field", .outline = block(0, 0, 60, 60), .min_fall = {{0.01, 90}}}}};
    const ew::free_form_design design = audited(ew::level{7}, layout, square());
    CHECK(design.total.cut == relative(60 * 30 * 0.3 / 2, 2e-3));
    CHECK(design.hollows.empty());
}

TEST_CASE("a limit on bending rounds a valley as a parabola") {
    const ew::grid valley =
        support::grid_over({31, 5, {2, 2}}, [](ew::point2 p) { return 0.1 * std::abs(p.x - 30); });
    const ew::free_form_layout layout{
        .spacing = 2,
        .tie = false,
        .zones = {{.name = "Road", .outline = block(0, 0, 60, 8), .max_bend = 0.01}}};
    // Slopes of 0.1 meet a curve 20 long. Lowered by a quarter of its rise at most, it moves less
    // than the fillet does, which holds 20^3 x 0.01 / 24 for each unit of width.
    const ew::free_form_design design = audited(valley, layout, {.balance = false});
    CHECK(design.total.cut + design.total.fill <= 8 * 8000 * 0.01 / 24 * 1.03);
    CHECK(design.total.cut + design.total.fill > 8 * 8000 * 0.01 / 24 / 2);
    CHECK(design.binding.at(0).name == "max_bend of Road");
}

TEST_CASE("a wall is built where it is cheaper than the bank") {
    ew::free_form_layout layout = one_pad(2);
    layout.walls = {{"Ring", {{20, 20}, {40, 20}, {40, 40}, {20, 40}, {20, 20}}}};
    ew::free_form_options options = square(false);
    options.aim = ew::free_form_aim::cost;
    options.prices = {.placing = 1, .wall = 0.01};
    const ew::free_form_design walled = audited(ew::level{0}, layout, options);
    CHECK(walled.total.fill == relative(800, 1e-3));
    CHECK(walled.walls.area() == relative(160, 1e-3));
    CHECK(walled.terrace_walls.at(0).height == relative(2, 1e-3));

    options.prices.wall = 50;
    CHECK(audited(ew::level{0}, layout, options).walls.area() < 0.1);
    options.prices.wall = 0.01;
    layout.walls[0].max_height = 0.75;
    CHECK(audited(ew::level{0}, layout, options).walls.height == within(0.75, 1e-3));
}

TEST_CASE("a wall along the boundary frees the rim") {
    ew::free_form_layout layout{
        .spacing = 5, .terraces = {{.name = "Yard", .outline = block(0, 0, 60, 60), .level = 1}}};
    CHECK(sorted_names(clash_of(ew::level{0}, layout, square(false))) ==
          "level of Yard, terrace Yard, tie");
    layout.walls = {{"Edge", {{0, 0}, {60, 0}, {60, 60}, {0, 60}, {0, 0}}}};
    CHECK(audited(ew::level{0}, layout, square(false)).walls.around == relative(240));
}

TEST_CASE("terraces that touch meet in a step, though their outlines were rounded") {
    const ew::free_form_layout layout{
        .spacing = 2.5,
        .terraces = {{"Low", block(15, 20, 30, 40)}, {"High", block(30.001, 22, 45, 40)}},
        .steps = {{"High", "Low", {1, 1}}}};
    const ew::free_form_design design =
        ew::fit_free_form(ew::plane{.slope_x = 0.02}, layout, square());
    CHECK(design.terraces[1].plane.z0 - design.terraces[0].plane.z0 == within(1, 1e-6));
    CHECK(design.terrace_walls[1].between >= 18 - 1e-3);
    CHECK(design.total.fill == relative(design.total.cut, 1e-8));
}

TEST_CASE("a step between terraces that touch is no harder to join on a finer mesh") {
    for (const double spacing : {4.0, 2.0, 1.0}) {
        ew::free_form_layout layout{
            .spacing = spacing,
            .terraces = {{"Low", block(15, 20, 30, 40)}, {"High", block(30, 20, 45, 40)}}};
        layout.terraces[0].level = -1;
        layout.terraces[1].level = 1;
        const ew::free_form_design design = ew::fit_free_form(ew::level{0}, layout, square());
        CHECK(design.walls.height == within(2, 1e-6));
        // The shared side, and four returns of 4.5 that are 1 high at most.
        CHECK(design.walls.area() >= 40);
        CHECK(design.walls.area() <= 40 + 4 * (4.5 + spacing));
    }
}

TEST_CASE("depths are limited from the real ground, between the vertices too") {
    const ew::grid ground = support::grid_over(
        {61, 61, {1, 1}}, [](ew::point2 p) { return 0.1 * p.x + 0.1 * std::sin(p.y); });
    ew::free_form_layout layout = one_pad({}, 5);
    layout.zones = {{.name = "Main", .outline = block(35, 0, 45, 60), .max_cut = 0.5}};
    const ew::free_form_design design = audited(ground, layout, square());
    for (int y = 21; y < 40; ++y) {
        CHECK(ew::height_at(ground, ew::point2{40, 1.0 * y}).value() -
                  design.terraces[0].plane.z0 <=
              0.5 + 1e-6);
    }
}

TEST_CASE("a swale falls uphill ground, and heights are met") {
    const ew::free_form_layout layout{.spacing = 3,
                                      .swales = {{"Ditch", {{12, 17}, {31, 33}, {47, 30}}, 0.01}},
                                      .through = {{12, 17, 0.5}},
                                      .at_least = {{40, 48, 1.5}},
                                      .at_most = {{20, 45, -0.4}}};
    const ew::free_form_design design = audited(ew::plane{.slope_x = 0.02}, layout, square(false));
    CHECK(ew::height_at(design.design, ew::point2{47, 30}).value() ==
          within(0.5 - 0.01 * (std::hypot(19, 16) + std::hypot(16, 3)), 0.01));
}

TEST_CASE("a car park in a cut is a closed hollow") {
    const ew::free_form_layout layout{.spacing = 5,
                                      .zones = {{.name = "Park",
                                                 .outline = block(20, 20, 40, 40),
                                                 .min_fall = {{0.02, 270}},
                                                 .height = {.high = -1}}}};
    const ew::free_form_design design = audited(ew::level{0}, layout, square(false));
    REQUIRE(design.hollows.size() == 1);
    CHECK(design.hollows[0].depth == within(1.4, 0.01));
    CHECK(design.hollows[0].level == within(0, 1e-3));
    CHECK(design.hollows[0].place.x == 20);
    CHECK(design.hollows[0].area == relative(400));
    CHECK(warnings_of(design) == mentions{"deep in Park"});
}

TEST_CASE("rock lifts a pad, and soil that is unfit is left out of the balance") {
    const ew::plane ground{.slope_x = 0.15};
    ew::free_form_options options = square(false);
    options.aim = ew::free_form_aim::cost;
    options.prices.placing = 1;
    options.strata = {{{"Sand", 1}, {"Rock", 1000}}, {{.layer = 1, .depth = 0.5}}};
    const ew::free_form_design rocky = audited(ground, one_pad({}), options);
    CHECK(rocky.terraces[0].plane.z0 == within(0.15 * 40 - 0.5, 0.01));
    CHECK(rocky.proven);

    options.balance = true;
    options.strata = {{{"Peat", 1, false}, {"Sand", 1}}, {{.layer = 1, .depth = 0.4}}};
    const ew::free_form_design peaty = audited(ground, one_pad({}), options);
    const ew::layered_volumes soil = ew::cut_by_layer(ground, peaty.design, options.strata);
    CHECK(soil.total.fill == relative(soil.layers[1].cut, 1e-7));
    CHECK(peaty.lower_bound <= peaty.upper_bound);
}

TEST_CASE("soil is hauled round kept ground, and bought where that is cheaper") {
    ew::free_form_layout layout{
        .max_slope = 5,
        .spacing = 2,
        .terraces = {{.name = "Heap", .outline = block(48, 28, 52, 32), .level = 1}}};
    ew::free_form_options options = square();
    options.aim = ew::free_form_aim::cost;
    options.strata.layers = {{"Granite", 1000}};
    options.prices.haul = 1;
    options.sources = {{"Pit", ew::point2{10, 30}}};
    const ew::free_form_design straight = audited(ew::level{0}, layout, options);
    CHECK(straight.brought.at(0) == relative(straight.total.fill - straight.total.cut, 1e-8));
    CHECK(straight.upper_bound / straight.total.fill == relative(40, 0.05));

    layout.zones = {{.name = "Hedge", .outline = block(28, 10, 32, 50), .keep = true}};
    const ew::free_form_design round = audited(ew::level{0}, layout, options);
    CHECK(round.upper_bound / round.total.fill == relative(2 * std::hypot(18, 20) + 4, 0.05));

    options.sources.push_back({"Merchant", ew::point2{70, 30}, {0, 10}, 5});
    CHECK(audited(ew::level{0}, layout, options).brought.at(1) == 10);
}

TEST_CASE("soil that only the balance needs lies beside the works, or goes to a tip") {
    ew::free_form_options options{.boundary = block(-30, -30, 90, 90)};
    const ew::free_form_design heaped = audited(ew::level{0}, one_pad(-0.5, 4), options);
    CHECK(heaped.total.fill == relative(heaped.total.cut, 1e-8));
    CHECK(heaped.total.area < 120 * 120 / 4);
    CHECK(heaped.proven);
    CHECK(warnings_of(heaped) == mentions{"only for the balance"});

    options.sinks = {{"Tip"}};
    const ew::free_form_design tipped = audited(ew::level{0}, one_pad(-0.5, 4), options);
    CHECK(tipped.sent.at(0) == relative(tipped.total.cut, 2e-3));
}

TEST_CASE("the mesh is finest at the banks unless a spacing is given") {
    ew::free_form_layout layout = one_pad(2);
    layout.spacing.reset();
    const ew::free_form_design design =
        audited(ew::level{0}, layout, {.boundary = block(-70, -70, 130, 130), .balance = false});
    CHECK(design.spacing < 200 / std::sqrt(static_cast<double>(design.vertices)) / 2);
    CHECK(design.total.fill == relative(800 + 80 * 4 + 3.1416 * 16 * 2 / 3, 0.03));
}

TEST_CASE("limits that clash are named, with the place, and no others") {
    ew::free_form_layout layout = one_pad(4);
    layout.zones = {{.name = "Oak", .outline = block(45, 28, 50, 32), .keep = true},
                    {.name = "Lawn", .outline = block(2, 2, 8, 8), .max_slope = 0.2}};
    const ew::grading_clash steep = clash_of(ew::level{0}, layout, square(false));
    CHECK(sorted_names(steep) == "keep of Oak, level of Pad, max_slope");
    CHECK(block(39, 26, 46, 34).contains(steep.places().at(0)));
    CHECK(std::string(steep.what()) == mentions{"keep of Oak at (45, "});

    layout = {.spacing = 5,
              .zones = {{"Park", block(20, 20, 40, 40), 0.02, {{0.015, 0}, {0.015, 90}}}}};
    CHECK(sorted_names(clash_of(ew::level{0}, layout, square())) ==
          "max_slope of Park, min_fall[0] of Park, min_fall[1] of Park");

    layout = {.spacing = 5, .through = {{0, 30, 1}}};
    CHECK(sorted_names(clash_of(ew::level{0}, layout, square())) == "through[0], tie");

    layout = one_pad(2, 5);
    layout.zones = {{.name = "All", .outline = block(0, 0, 60, 60), .max_cut = 0}};
    for (const double loosening : {1.0, 1.2}) {
        ew::free_form_options options = square();
        options.loosening = loosening;
        const std::string names = sorted_names(clash_of(ew::level{0}, layout, options));
        CHECK(names == mentions{"balance, level of Pad, max_cut of All"});
    }
}

TEST_CASE("limits that leave one plane give that plane") {
    const ew::free_form_layout layout{
        .spacing = 5, .zones = {{"Ramp", block(20, 20, 40, 40), 0.02, {{0.02, 90}}}}};
    CHECK(audited(ew::level{0}, layout, square()).total.cut >= 20 * 10 * 0.2 / 2 * (1 - 1e-3));
}

TEST_CASE("moving a site far off, or adding threads, changes nothing") {
    const ew::point2 off{2'667'500, 6'478'900};
    const auto graded = [](ew::point2 corner, unsigned threads) {
        ew::free_form_options options = support::park_options(0, corner);
        options.run.threads = threads;
        return ew::fit_free_form(
                   support::grid_over({72, 72, {7.1, 7.1}, corner}, support::park_hills),
                   support::park_layout(25, corner), options)
            .total;
    };
    const ew::volumes home = graded({}, 1);
    CHECK(graded({}, 3) == home);
    CHECK(graded(off, 1).cut == relative(home.cut, 1e-6));
}

TEST_CASE("grading tells its progress, and can be cancelled") {
    ew::free_form_options options = square();
    std::vector<double> told;
    options.run.on_progress = [&](const ew::progress& now) {
        if (now.stage == "grading") {
            told.push_back(now.fraction);
        }
        return told.size() < 5;
    };
    CHECK_THROWS_AS(
        static_cast<void>(ew::fit_free_form(ew::plane{.slope_x = 0.1}, one_pad({}), options)),
        ew::cancelled);
    CHECK(std::ranges::is_sorted(told));
    CHECK(told.back() > 0);
}

TEST_CASE("ground that is missing is not graded, and is told of") {
    const ew::grid ground = support::grid_over(
        {31, 31, {2, 2}}, [](ew::point2 p) { return p.x > 50 ? NAN : 0.1 * p.x; });
    CHECK(warnings_of(audited(ground, one_pad({}), square())) ==
          mentions{"600 within the boundary lacks ground"});
    ew::free_form_layout layout = one_pad({});
    layout.terraces[0].outline = block(40, 20, 55, 40);
    CHECK(message_of([&] { return ew::fit_free_form(ground, layout); }) ==
          mentions{"of terrace Pad lies outside"});
}

TEST_CASE("a layout that makes no sense is refused by name") {
    const auto refusal = [](const ew::free_form_layout& layout,
                            const ew::free_form_options& options = square()) {
        return message_of([&] { return ew::fit_free_form(ew::level{0}, layout, options); });
    };
    const ew::region part = block(25, 25, 35, 35);
    CHECK(refusal({}, {}) == mentions{"needs a boundary"});
    CHECK(refusal({.max_slope = 0}) == mentions{"max_slope"});
    CHECK(refusal({.spacing = 1e-4}) == mentions{"too many to solve: give spacing = "});
    CHECK(refusal({.zones = {{"", part}}}) == mentions{"zone 0 has no name"});
    CHECK(refusal({.zones = {{"A", part}, {"A", part}}}) == mentions{"two zones are called A"});
    CHECK(refusal({.zones = {{.name = "A", .outline = part, .max_cut = -1}}}) ==
          mentions{"max_cut of A"});
    CHECK(refusal({.terraces = {{"T", part}},
                   .zones = {{.name = "A", .outline = part, .keep = true}}}) ==
          mentions{"terrace T and the kept ground of A overlap"});
    CHECK(refusal({.spacing = 5, .swales = {{"S", {{30, 30}, {70, 30}}}}}) ==
          mentions{"swale S leaves the boundary or the ground at (60, 30)"});
    CHECK(refusal({.walls = {{"W", {{1, 1}}}}}) == mentions{"wall W needs a line"});
    CHECK(refusal({.spacing = 5, .through = {{70, 30, 1}}}) ==
          mentions{"(70, 30) is outside the boundary"});
    CHECK(refusal({.spacing = 5}, {.boundary = part, .aim = ew::free_form_aim::cost}) ==
          mentions{"needs a price"});
    CHECK(warnings_of(ew::fit_free_form(ew::level{0}, {.max_slope = 3, .spacing = 10}, square())) ==
          mentions{"3H:1V"});
}

}  // namespace fit_free_form_test
