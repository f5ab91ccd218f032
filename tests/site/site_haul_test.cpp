#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/report/bundle_routes.hpp>
#include <earthwork/site/plan_site.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace site_haul_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

/// Two cells, 30 apart: 200 of cut in the west, and as much fill in the east.
ew::site_job two_cells() {
    return {.ground = ew::level{0},
            .design =
                ew::terrace_layout{
                    {{{.name = "cut", .outline = ew::box{{0, 0}, {10, 10}}, .level = -2}},
                     {{.name = "fill", .outline = ew::box{{30, 0}, {40, 10}}}}}},
            .cell = 10};
}

ew::site_job estate(std::size_t columns, std::size_t rows) {
    ew::terrace_layout layout;
    const ew::point2 size{500 / static_cast<double>(columns), 600 / static_cast<double>(rows)};
    for (std::size_t i = 0; i < columns * rows; ++i) {
        const std::size_t row = i / columns;
        const ew::point2 low{size.x * static_cast<double>(i % columns),
                             size.y * static_cast<double>(row)};
        layout.terraces.push_back(
            {{.name = std::to_string(i), .outline = ew::box{low, low + size}}});
        if (i > 0) {
            layout.steps.push_back({std::to_string(i), std::to_string(i - 1), {-0.3, 0.3}});
        }
    }
    return {.ground = support::mulin_site(), .design = layout, .cell = 50};
}

TEST_CASE("a site's soil goes round its obstacles, and the arrows follow") {
    ew::site_job job = two_cells();
    job.obstacles = {{"barn", ew::box{{17, 0}, {23, 40}}}};
    const ew::site_result site = ew::plan_site(job);
    CHECK(site.haul.mean_distance == relative(32));
    CHECK(ew::bundle_routes(site.haul).at(0).way.at(1) == ew::point2{17, 0});
    CHECK(site.warnings.empty());
    job.obstacles.push_back({"oak", ew::box{{3, 3}, {6, 6}}});
    CHECK(ew::plan_site(job).warnings.at(0).message ==
          mentions{"at (5, 5) lies inside the obstacle oak"});
    job.haul_policy = ew::haul_cost::along_axes{};
    CHECK(message_of([&] { return ew::plan_site(job); }) == mentions{"not both"});
}

TEST_CASE("a cost policy reaches the estimate, and one that is not known ends the proof") {
    ew::site_job job{.ground = support::mulin_site(),
                     .aim = ew::site_aim::cost,
                     .prices = {.haul = {{.price_per_distance = 0.01}}},
                     .cell = 100};
    job.haul_policy = ew::haul_cost::uphill(20);
    const ew::site_result site = ew::plan_site(job);
    CHECK(site.estimate->direct ==
          relative(0.01 * ew::plan_haul(site.cells, ew::haul_cost::uphill(20)).work));
    CHECK_FALSE((site.evidence->proven || site.evidence->gap));
    CHECK(site.evidence->reason == mentions{"cost policy"});
    CHECK(site.estimate->direct <= *site.evidence->at_least_volume);
}

TEST_CASE("the gap of a design round obstacles is true of its haul between the cells' middles") {
    // Two terraces take the level method, and ten the joint program.
    for (ew::site_job job : {estate(2, 1), estate(5, 2)}) {
        job.aim = ew::site_aim::haul;
        job.obstacles = {{"ditch", ew::box{{190, 90}, {210, 560}}},
                         {"pond", ew::box{{290, 240}, {460, 260}}}};
        const auto work_at_middles = [&](const ew::site_result& site) {
            std::vector<ew::haul_place> places;
            for (std::size_t i = 0; i < site.cells.cells.size(); ++i) {
                const ew::point2 corner = site.cells.layout.node(i % 10, i / 10);
                const ew::point3 middle{corner.x + 25, corner.y + 25, 0};
                const double net = site.cells.cells[i].fill - site.cells.cells[i].cut;
                places.push_back({std::max(-net, 0.0), std::max(net, 0.0), middle, middle});
            }
            return ew::plan_haul(places, ew::haul_cost::around(job.obstacles)).work;
        };
        const ew::site_result site = ew::plan_site(job);
        CAPTURE(site.evidence->reason);
        REQUIRE(site.evidence->proven);
        CHECK(site.evidence->upper_bound == relative(work_at_middles(site), 1e-7));
        ew::site_job straight = job;
        straight.obstacles.clear();
        CHECK(work_at_middles(ew::plan_site(straight)) >= site.evidence->lower_bound);
    }
}

TEST_CASE("extra fill is in the balance, and is hauled to its place") {
    ew::site_job job = two_cells();
    job.loosening = 1.1;
    job.extra_fill = {{"floor", {5, 85}, 55}};
    job.prices.placing = 2;
    const ew::site_result site = ew::plan_site(job);
    CHECK(site.terraces[1].plane.z0 == relative(1.65, 1e-8));
    CHECK(site.haul.work == relative(150 * 30 + 50 * 80, 1e-8));
    CHECK(site.balance.needed.value == relative(200, 1e-8));
    CHECK(site.estimate->direct == relative(440, 1e-8));
    job.extra_fill[0].volume = -1;
    CHECK(message_of([&] { return ew::plan_site(job); }) == mentions{"floor"});
}

TEST_CASE("haul is priced by the layer that is dug, and by its weight") {
    ew::site_job job = two_cells();
    job.strata = {
        {{.name = "sand", .density = 1.6}, {.name = "rock", .haul_factor = 1.5, .density = 2.5}},
        {{.layer = 1, .depth = 0.5}}};
    job.prices.haul = {{.machine = "lorry",
                        .price = 1,
                        .price_per_weight = 0.2,
                        .price_per_weight_distance = 0.01}};
    const double sand = 50 * (1 + 1.6 * (0.2 + 0.3));
    const double rock = 150 * 1.5 * (1 + 2.5 * (0.2 + 0.3));
    for (const ew::site_aim aim : {ew::site_aim::volume, ew::site_aim::haul, ew::site_aim::cost}) {
        job.aim = aim;
        const ew::site_result site = ew::plan_site(job);
        CHECK(site.estimate->direct == relative(sand + rock, 1e-8));
        CHECK(site.estimate->items.at(3).name == "lorry, rock");
        CHECK(site.estimate->items.at(3).cost == relative(rock, 1e-8));
        CHECK(site.terraces[0].account.haul_cost == relative(sand + rock, 1e-8));
    }
    job.aim = ew::site_aim::volume;
    job.strata.layers[1].fit_for_fill = false;
    job.prices.exported_per_weight = 4;
    CHECK(ew::plan_site(job).estimate->direct == relative(sand + 150 * 2.5 * 4, 1e-8));
    job.strata.layers[1].density.reset();
    CHECK(message_of([&] { return ew::plan_site(job); }) == mentions{"density of layer \"rock\""});
}

TEST_CASE("each field and stage has the mean haul of its own cut") {
    const std::vector<ew::site_field> fields{{"north", ew::box{{0, 300}, {500, 600}}, 1},
                                             {"south", ew::box{{0, 0}, {500, 300}}, 2}};
    const ew::site_result site = ew::plan_site({.ground = support::mulin_site(),
                                                .design = ew::surface(ew::level{0}),
                                                .fields = fields,
                                                .cell = 100});
    double volume = 0;
    double work = 0;
    for (const ew::haul_route& route : site.haul.routes) {
        volume += route.from.place.y > 300 ? route.volume : 0;
        work += route.from.place.y > 300 ? route.volume * route.distance : 0;
    }
    CHECK(site.fields[0].mean_haul() == relative(work / volume));
    CHECK(site.stages[1].mean_haul() ==
          relative((site.haul.work - work) / (site.haul.volume - volume)));
}

TEST_CASE("a site's terraces take the tolerance and the variable weights of fit_terraces") {
    for (const bool weights : {false, true}) {
        ew::site_job job = estate(2, 2);
        job.tolerance = 3000;
        job.aim = weights ? ew::site_aim::variable_weights : ew::site_aim::volume;
        job.step_weight = weights ? std::optional(20'000.0) : std::nullopt;
        const auto& layout = std::get<ew::terrace_layout>(job.design);
        std::vector<ew::terrace> terraces(layout.terraces.size(), layout.terraces[0].terrace);
        std::ranges::transform(layout.terraces, terraces.begin(), &ew::site_terrace::terrace);
        const ew::terrace_design alone = ew::fit_terraces(
            job.ground, terraces,
            {.steps = layout.steps,
             .tolerance = 3000,
             .aim = weights ? ew::terrace_aim::variable_weights : ew::terrace_aim::volume,
             .step_weight = job.step_weight});
        const ew::site_result site = ew::plan_site(job);
        for (std::size_t i = 0; i < terraces.size(); ++i) {
            CHECK(site.terraces[i].plane.z0 == within(alone.terraces[i].plane.z0, 1e-6));
        }
        CHECK(std::abs(site.total.net()) > 1);
        CHECK(std::abs(site.total.net()) <= 3000.001);
        CHECK(site.evidence->proven);
        CHECK(site.warnings.empty());
        job.aim = ew::site_aim::haul;
        CHECK(message_of([&] { return ew::plan_site(job); }) == mentions{"no tolerance"});
    }
}

}  // namespace site_haul_test
