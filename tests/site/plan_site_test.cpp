#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/cut_by_layer.hpp>
#include <earthwork/volume/strip_topsoil.hpp>

#include "support/check.hpp"
#include "support/hills.hpp"
#include "support/mulin.hpp"

namespace plan_site_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

ew::site_job yard() {
    const ew::side_slopes slopes{.cut = 1, .fill = 0.5};
    return {
        .ground = support::hills(7),
        .design = ew::terrace_layout{{{{"low", ew::box{{20, 20}, {50, 70}}}, slopes},
                                      {{"high", ew::box{{62, 20}, {100, 70}}, {0.01, 90}}, slopes}},
                                     {{"high", "low", {0, 1}}}},
        .loosening = 1.05,
        .extra_spoil = {{"footings", {30, 30}, 120}},
        .topsoil = {.stripped = 0.3, .replaced = 0.1},
        .strata = {{{"peat", 1, false}, {"till", 3}, {"rock", 20}},
                   {{.layer = 1, .depth = 0.5}, {2, ew::level{51.5}}}},
        .fields = {{"south", ew::box{{0, 0}, {120, 40}}, 1}},
        .spoil_tips = {{.name = "tip", .place = {200, 0}, .price = 2}},
        .prices = {.haul = {{"dozer", 30, 0.5, 0.02},
                            {.machine = "truck", .price = 1.5, .price_per_distance = 0.002}},
                   .placing = 1.2,
                   .topsoil_stripped = 0.8},
        .cell = 10};
}

TEST_CASE(
    "Mulin's site in two stages has his volumes, and the first stage gives the second nothing") {
    const auto site = ew::plan_site({.ground = support::mulin_site(),
                                     .design = ew::level{0},
                                     .loosening = 1.05,
                                     .fields = {{"north", ew::box{{0, 200}, {500, 600}}, 1},
                                                {"south", ew::box{{0, 0}, {500, 200}}, 2}},
                                     .cell = 100});
    CHECK(site.total.cut == relative(151211.0043));
    CHECK(site.total.fill == relative(159377.6709));
    CHECK(site.haul.imported == relative(159377.6709 / 1.05 - 151211.0043, 1e-6));
    CHECK_FALSE(site.evidence);
    CHECK_FALSE(site.estimate);
    REQUIRE(site.stages.size() == 2);
    CHECK(site.fields.size() == 2);
    CHECK(site.stages[0].total.area == relative(200000));
    for (const ew::haul_route& route : site.haul.routes) {
        CHECK((route.from.place.y < 200 || route.to.place.y > 200));
        CHECK(route.from.place == site.cells.cells[route.from.index].cut_centre);
    }
}

TEST_CASE("side slopes, topsoil, unfit soil and extra spoil all count in the balance") {
    const ew::site_job job = yard();
    const ew::site_result site = ew::plan_site(job);
    const auto again =
        ew::cut_by_layer(job.ground, site.design, job.strata, {.topsoil = job.topsoil});
    CHECK(again.total.area > 1.05 * (30 * 50 + 38 * 50));
    CHECK(again.unfit.value > 10);
    CHECK(again.total.fill == relative(1.05 * (again.total.cut - again.unfit.value + 120), 1e-8));
    CHECK(site.total.cut == relative(again.total.cut));
    CHECK(site.haul.spoil_tips[0].volume == relative(again.unfit.value, 1e-7));
    CHECK(site.balance.topsoil.stripped.value == relative(0.3 * again.total.area));
    for (std::size_t i = 0; i < 3; ++i) {
        CHECK(site.layers[i].cut == within(again.layers[i].cut, 1e-7));
    }
    CHECK(site.evidence->reason == mentions{"side slopes and soil unfit for fill"});
}

TEST_CASE("the accounts of terraces and of fields each add up to the estimate") {
    ew::site_job job = yard();
    job.aim = ew::site_aim::cost;
    const ew::site_result site = ew::plan_site(job);
    CHECK(site.estimate->direct <= *site.evidence->at_least_volume);
    REQUIRE(site.fields.size() == 2);
    CHECK(site.fields[1].name == "elsewhere");

    double spoil_haul = 0;  // Extra spoil that goes to the tip passes through no account.
    for (const ew::haul_route& route : site.haul.routes) {
        if (ew::to_point2(route.from.place) == ew::point2{30, 30} &&
            route.to.kind != ew::place_kind::cell) {
            spoil_haul += route.volume * (1.5 + 0.002 * route.distance);
        }
    }
    const double expected = site.estimate->direct - site.haul.spoil_tips[0].cost - spoil_haul;
    CHECK(site.fields[0].cost() + site.fields[1].cost() == relative(expected));
    CHECK(site.terraces[0].account.cost() + site.terraces[1].account.cost() == relative(expected));
    CHECK(site.fields[0].total.fill + site.fields[1].total.fill == relative(site.total.fill));

    const auto south = ew::strip_topsoil(job.ground, site.design, job.topsoil,
                                         {.boundary = job.fields[0].outline});
    CHECK(site.fields[0].total.cut == relative(south.total.cut));
}

TEST_CASE("a site's result does not depend on the number of threads") {
    ew::site_job job = yard();
    job.run.threads = 1;
    const ew::site_result alone = ew::plan_site(job);
    job.run.threads = 3;
    const ew::site_result shared = ew::plan_site(job);
    CHECK(alone.total == shared.total);
    CHECK(alone.estimate->total == shared.estimate->total);
}

TEST_CASE("topsoil lowers a balanced plane by what is not replaced, but no stated height") {
    const ew::grid ground = support::mulin_site();
    const auto plane_of = [&](const ew::topsoil_depths& depths, const ew::plane_options& rules) {
        const auto site = ew::plan_site({.ground = ground, .design = rules, .topsoil = depths});
        CHECK(site.evidence->proven);
        return *site.design.as_plane();
    };
    CHECK(plane_of({0.3, 0.1}, {}).z0 == within(-0.027222 - 0.2, 1e-6));
    CHECK(plane_of({0.3, 0.1}, {.through = {{0, 0, 1}}}).height({0, 0}) == within(1, 1e-9));
}

TEST_CASE("fixed levels that cannot balance take soil from a pit, or import it") {
    ew::site_job job{.ground = support::mulin_site(),
                     .design = ew::terrace_layout{
                         {{{.name = "all", .outline = ew::box{{0, 0}, {500, 600}}, .level = 0}}}}};
    const ew::site_result fixed = ew::plan_site(job);
    CHECK(fixed.haul.imported == relative(159377.6709 - 151211.0043, 1e-7));
    CHECK((fixed.evidence->forced && !fixed.evidence->proven));
    CHECK(fixed.evidence->reason == mentions{"nothing to choose"});
    job.borrow_pits = {{.name = "pit", .place = {600, 0}}};
    CHECK(ew::plan_site(job).haul.borrow_pits[0].volume ==
          relative(159377.6709 - 151211.0043, 1e-7));
}

TEST_CASE("limits that forbid the balance give the nearest design, its import, and their names") {
    const ew::grid flat(std::vector(4, 0.0), {.columns = 2, .rows = 2, .spacing = {50, 50}});
    const ew::site_result site = ew::plan_site(
        {.ground = flat,
         .design = ew::terrace_layout{
             {{{.name = "a", .outline = ew::box{{0, 0}, {10, 10}}, .level_limits = {2, 3}}},
              {{.name = "b", .outline = ew::box{{20, 0}, {30, 10}}}}},
             {{"a", "b", {-1, 1}}}}});
    CHECK(site.haul.imported == relative(300, 1e-7));
    CHECK_FALSE(site.evidence->proven);
    CHECK(site.warnings[0].message ==
          "no levels balance the site under step from a to b, limits of a");
}

TEST_CASE("a balance that falls in a jump of a slope's volume gives the nearer side of it") {
    // A fill of 1 in 2 from x = 10 clears the lip at x = 14 once the pad is 2 high, and then runs
    // down a bank. Below that, the site has soil to spare; above it, far too little.
    std::vector<ew::point3> points;
    for (const ew::point2 p : {ew::point2{0, 0}, {14, 0}, {24, -20}, {80, -20}}) {
        points.insert(points.end(), {{p.x, 0, p.y}, {p.x, 10, p.y}});
    }
    const ew::site_result site = ew::plan_site(
        {.ground = ew::triangulate(points),
         .design = ew::terrace_layout{{{{"pad", ew::box{{0, 0}, {10, 10}}}, {0.5, 0.5}}}},
         .extra_spoil = {{"cellar", {5, 5}, 500}}});
    CHECK(site.terraces[0].plane.z0 == within(2, 0.01));
    CHECK(site.haul.exported == within(500 - 240, 1));
    CHECK_FALSE(site.evidence->proven);
    CHECK(std::ranges::any_of(site.warnings, [](const ew::warning& one) {
        return one.message == mentions{"terrace pad jumps by 3000"};
    }));
}

TEST_CASE("the search for a design reports one rising progress, and can be cancelled") {
    std::vector<double> fractions;
    std::size_t allowed = 1'000'000;
    const auto watch = [&](const ew::progress& now) {
        if (now.stage == "design search") {
            fractions.push_back(now.fraction);
        }
        return fractions.size() < allowed;
    };
    const ew::site_job job{
        .ground = support::hills(1), .aim = ew::site_aim::haul, .cell = 30, .run = {1, watch}};
    CHECK(ew::plan_site(job).evidence->proven);
    REQUIRE(fractions.size() > 10);
    CHECK(std::ranges::is_sorted(fractions));
    CHECK(fractions.back() > 0);

    allowed = std::exchange(fractions, {}).size() / 2;
    CHECK_THROWS_AS(static_cast<void>(ew::plan_site(job)), ew::cancelled);
}

TEST_CASE("a stated import draws no warning, and soil that the stages strand does") {
    const ew::site_result stated = ew::plan_site({.ground = support::hills(2), .imported = 500});
    CHECK(stated.haul.imported == relative(500, 1e-6));
    CHECK(stated.warnings.empty());

    const ew::grid ramp(std::vector{1.0, -1.0, 1.0, -1.0},
                        {.columns = 2, .rows = 2, .spacing = {60, 10}});
    const ew::site_result staged =
        ew::plan_site({.ground = ramp,
                       .design = ew::level{0},
                       .fields = {{"high", ew::box{{0, 0}, {30, 10}}, 1},
                                  {"low", ew::box{{30, 0}, {60, 10}}, 2}}});
    CHECK(staged.haul.exported == relative(150));
    REQUIRE(staged.warnings.size() == 3);
    CHECK(staged.warnings[0].message == mentions{"lacks a bank volume of 150,"});
    CHECK(staged.warnings[2].message == mentions{"the stages cause both"});
}

TEST_CASE("a site of many cells is planned to the job's gap") {
    const ew::grid ramp(std::vector{1.0, -1.0, 1.0, -1.0},
                        {.columns = 2, .rows = 2, .spacing = {150, 140}});
    const ew::site_result site =
        ew::plan_site({.ground = ramp, .design = ew::level{0}, .cell = 1, .gap = 0.05});
    CHECK(site.haul.gap > 1e-9);
    CHECK(site.haul.gap <= 0.05);
    CHECK(site.haul.mean_distance == relative(100, 0.05));
}

TEST_CASE("a sliver that two fields share is counted once") {
    const ew::grid flat(std::vector(4, 0.0), {.columns = 2, .rows = 2, .spacing = {50, 50}});
    const ew::site_result site = ew::plan_site(
        {.ground = flat,
         .design = ew::level{1},
         .fields = {{"a", ew::box{{0, 0}, {25.0005, 50}}}, {"b", ew::box{{25, 0}, {50, 50}}}}});
    CHECK(site.total.fill == relative(2500));
    CHECK(site.fields[0].total.fill == relative(1250.025));
}

TEST_CASE("fields that overlap are refused by name") {
    ew::site_job job = yard();
    job.fields.push_back({"middle", ew::box{{0, 30}, {50, 60}}});
    CHECK(message_of([&] { return ew::plan_site(job); }) ==
          mentions{"fields south and middle overlap"});
}

}  // namespace plan_site_test
