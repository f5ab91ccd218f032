#include <earthwork/report/comparison_tables.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/site/compare_estimates.hpp>
#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/check_method_range.hpp>
#include <earthwork/volume/make_cartogram.hpp>
#include <earthwork/volume/method/squares.hpp>
#include <earthwork/volume/named_methods.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace site_methods_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

/// At the prices of his table 24: scrapers on the site, and soil dug and trucked from a pit.
ew::site_job mulins_job() {
    return {.ground = support::mulin_site(),
            .design = ew::surface(ew::level{0}),
            .loosening = 1.05,
            .prices = {.haul = {{.machine = "scraper", .price = 0.2527}},
                       .imported = 1.4699,
                       .exported = 0,
                       .overhead = 0.18,
                       .profit = 0.025},
            .cell = 100};
}

TEST_CASE("a cartogram by a method adds up to that method's total") {
    for (const std::string_view name : ew::method_names()) {
        for (const double cell : {100.0, 50.0}) {
            CAPTURE(name);
            CAPTURE(cell);
            if (name == "pixels" && cell == 100) {
                continue;  // On a grid's own cells that total has a rim which no cell holds.
            }
            const ew::plane design{.z0 = 0.113, .slope_x = 0.00031};
            const ew::volumes total =
                ew::cut_fill_by(support::mulin_site(), design, name, {.cell = cell});
            const ew::cartogram cells =
                ew::make_cartogram(support::mulin_site(), design, {.cell = cell, .method = name});
            // Simpson's total splits each panel at its zero line, and the cartogram each cell.
            CHECK(cells.total.cut == relative(total.cut, name == "simpson" ? 1e-4 : 1e-9));
            CHECK(cells.total.net() == relative(total.net()));
            CHECK(cells.method_area == relative(300'000));
        }
    }
}

TEST_CASE("a formula of the caller's takes the whole cells, and parts of cells stay exact") {
    const auto doubled = [](const ew::method::cell& one) {
        return ew::volumes{.fill = 2 * one.area() * one.mean()};
    };
    const ew::cartogram_options options{
        .cell = 10, .boundary = ew::box{{0, 0}, {25, 10}}, .method = doubled};
    const ew::cartogram cells = ew::make_cartogram(ew::level{0}, ew::level{1}, options);
    CHECK(cells.total.fill == relative(450));
    CHECK(cells.method_area == relative(200));
    CHECK(message_of([&] { return ew::make_cartogram(ew::level{0}, ew::level{-1}, options); }) ==
          mentions{"zero or more"});
    const auto refusal = [&](double cell, const char* name) {
        return message_of([&] {
            return ew::make_cartogram(ew::level{0}, ew::level{1},
                                      {.cell = cell, .boundary = options.boundary, .method = name});
        });
    };
    CHECK(refusal(20, "squares") == mentions{"no whole cell"});
    CHECK(refusal(10, "cubes") == mentions{"no method"});
}

TEST_CASE("squares are doubted beyond 0.8 m, in any unit") {
    const auto cells = [](double height) {
        return ew::make_cartogram(
            ew::level{0}, ew::level{height},
            {.cell = 10, .boundary = ew::box{{0, 0}, {20, 20}}, .method = ew::method::squares{}});
    };
    CHECK_FALSE(ew::check_method_range(cells(0.8)));
    CHECK(ew::check_method_range(cells(-0.9)));
    CHECK_FALSE(ew::check_method_range(cells(2.6), 0.3048));
    CHECK(ew::check_method_range(cells(2.7), 0.3048));
}

TEST_CASE("Mulin's site by squares goes from the cells to the estimate") {
    ew::site_job job = mulins_job();
    job.method = ew::method::squares{};
    job.strata = {{{"loam", 1}, {"rock", 9, false}}, {{.layer = 1, .depth = 1.5}}};
    job.fields = {{"west", ew::box{{0, 0}, {150, 600}}}};
    const ew::site_result site = ew::plan_site(job);
    CHECK(site.total.cut == relative(148'082.9159));
    CHECK(site.total.fill == relative(159'457.9159));
    CHECK(site.layers[0].cut + site.layers[1].cut == relative(site.total.cut));
    CHECK(site.fields[0].total.cut + site.fields[1].total.cut == relative(site.total.cut));
    CHECK(site.haul.volume == relative(site.layers[0].cut));
    CHECK(site.haul.imported == relative(159'457.9159 / 1.05 - site.layers[0].cut, 1e-8));
    CHECK(site.assumptions[0] == mentions{"squares"});
    CHECK(site.warnings.back().message == mentions{"0.8 m"});
}

TEST_CASE("a chosen design balances by its formula, and claims no proof") {
    for (const char* name : {"squares", "sections", "simpson", "pixels"}) {
        CAPTURE(name);
        ew::site_job job{
            .ground = support::mulin_site(), .loosening = 1.05, .cell = 100, .method = name};
        const ew::site_result plain = ew::plan_site(job);
        job.aim = ew::site_aim::haul;
        const ew::site_result site = ew::plan_site(job);
        const ew::volumes again =
            ew::make_cartogram(job.ground, *site.plane, {.cell = 100, .method = name}).total;
        CHECK(again.fill == relative(1.05 * again.cut, 1e-8));
        CHECK(site.total.cut == relative(again.cut));
        CHECK_FALSE((site.evidence->proven || site.evidence->gap || site.evidence->residual));
        CHECK(*site.evidence->at_least_volume == relative(plain.haul.work));
        CHECK(site.haul.work <= plain.haul.work);
    }
}

TEST_CASE("a formula that jumps across the balance gives the nearest design, and says so") {
    const auto stepped = [](const ew::method::cell& one) {
        return one.mean() < 0 ? ew::volumes{.cut = 100} : ew::volumes{.fill = 100};
    };
    const ew::site_result site = ew::plan_site({.ground = ew::plane{.slope_x = 0.1},
                                                .boundary = ew::box{{0, 0}, {30, 10}},
                                                .design = ew::plane_options{.level = true},
                                                .cell = 10,
                                                .method = stepped});
    CHECK(site.haul.imported + site.haul.exported == relative(100));
    CHECK(site.warnings.at(0).message == mentions{"none near it"});
}

TEST_CASE("a cell beside a wall takes the heights of its own terrace") {
    const ew::site_result site =
        ew::plan_site(
            {.ground = ew::level{0},
             .design =
                 ew::terrace_layout{
                     {{{.name = "high", .outline = ew::box{{0, 0}, {20, 20}}, .level = 2}},
                      {{.name = "low", .outline = ew::box{{20, 0}, {45, 20}}, .level = -1}}}},
             .cell = 10,
             .method = "simpson"});
    CHECK(site.total.fill == relative(800));
    CHECK(site.total.cut == relative(500));
    CHECK(site.cells.method_area == relative(800));
}

TEST_CASE("on Mulin's site squares raise the estimate, and soil is moved twice") {
    const ew::estimate_comparison found = ew::compare_estimates(mulins_job());
    const auto by = [&](const char* name) {
        return *std::ranges::find(found.methods, std::string(name), &ew::method_estimate::name);
    };
    const auto bill = [](double cut, double fill) {
        return (0.2527 * cut + 1.4699 * (fill / 1.05 - cut)) * 1.18 * 1.025;
    };
    CHECK(by("exact").estimate->total == relative(bill(151'211.0043, 159'377.6709), 1e-8));
    CHECK(by("triangles").estimate->total == relative(by("exact").estimate->total));
    CHECK(by("triangles").moved_twice == within(0, 1e-6));
    CHECK(by("squares").estimate->total == relative(bill(148'082.9159, 159'457.9159), 1e-8));
    // His squares are those of his hand method, which is `mean-heights`. Tables 19, 23 and 24:
    const ew::method_estimate hand = by("mean-heights");
    CHECK(hand.total.cut == relative(144'090, 1e-3));
    CHECK(hand.cut_missed == relative(10'060, 1e-3));
    // He borrows 6,550 for a bank fill of 150,640, and finds 17% and 2,150; see docs/papers.md.
    CHECK(hand.haul.imported - (hand.total.fill / 1.05 - 150'640) == within(6'550, 50));
    CHECK(1 - by("exact").estimate->total / hand.estimate->total == within(0.184, 0.0005));
    CHECK(hand.moved_twice == within(3'088, 0.5));

    const ew::method_sheet sheet = ew::compare_cells(support::mulin_site(), ew::level{0});
    REQUIRE(sheet.rows.size() == 30);
    // The north-west cell, of table 12: 14,420 by triangles, and 13,500 by squares.
    CHECK(sheet.rows[25].exact.cut == within(14'420, 5));
    CHECK(sheet.rows[25].found[1].cut == relative(13'500));
    CHECK(found.sheet.rows[25].found[1].cut == relative(13'500));
    CHECK(ew::method_cell_table(sheet).columns.at(7) == "squares_cut");
    CHECK(ew::method_cost_table(found).rows.size() == 11);
}

TEST_CASE("his own volumes give the estimates of table 24, with the trucks priced by weight") {
    const auto total = [](double hauled, double borrowed) {
        const ew::haul_plan plan{.routes = {{.volume = hauled, .distance = 300}},
                                 .imported = borrowed};
        // 119.06 for 100 cubic metres of 1.8 tonnes each.
        return ew::make_estimate(plan, {.haul = {{.price = 0.2527}},
                                        .imported = 0.15 + 0.1293,
                                        .overhead = 0.18,
                                        .profit = 0.025,
                                        .density = 1.8,
                                        .imported_per_weight = 1.1906 / 1.8})
            .total;
    };
    CHECK(total(144'090, 6'550) == within(55'685, 2));
    CHECK(1 - total(151'270, 0) / total(144'090, 6'550) == within(0.17, 0.005));
}

TEST_CASE("the table of nodes has each corner's place and three heights") {
    const ew::data_table table =
        ew::node_table(ew::make_cartogram(support::mulin_site(), ew::level{0.5}, {.cell = 100}));
    REQUIRE(table.rows.size() == 42);
    const std::vector<double> expected{8, 1, 1, 100, 100, 0.5, 0.5, 0};
    for (std::size_t i = 0; i < expected.size(); ++i) {
        CHECK(std::get<double>(table.rows[7][i]) == within(expected[i], 1e-12));
    }
    CHECK(std::get<double>(table.rows[0][7]) == relative(-2.25));
}

}  // namespace site_methods_test
