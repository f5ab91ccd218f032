#include <earthwork/report/report_page.hpp>
#include <earthwork/site/plan_site.hpp>
#include <earthwork/site/stake_out_site.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

#include <cmath>
#include <numbers>
#include <vector>

namespace plane_slopes_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

TEST_CASE(
    "a level with slopes holds a prism, four wedges and a cone, all of them hauled and billed") {
    const double height = 2;
    const double run = 2 * height;
    const double slopes = 200 * run * height / 2 + std::numbers::pi * run * run * height / 3;
    const double faces = (200 * run + std::numbers::pi * run * run) * std::hypot(1.0, 0.5);
    const ew::site_result site = ew::plan_site({.ground = ew::level{10},
                                                .boundary = ew::box{{0, 0}, {60, 40}},
                                                .design = ew::plane_options{.level = true},
                                                .imported = 2400 * height + slopes,
                                                .borrow_pits = {{"pit", {200, 0, 0}}},
                                                .prices = {.placing = 1, .face_finishing = 3},
                                                .cell = 10,
                                                .plane_slopes = ew::side_slopes{1, 0.5}});
    CHECK(site.plane->z0 == within(12, 2e-5));  // The flat faces add 0.06% to the cone.
    CHECK(site.plane_slopes->total.fill == relative(slopes, 1e-4));
    CHECK(site.haul.volume == relative(2400 * height + slopes, 1e-8));
    CHECK(site.estimate->direct == relative(2400 * height + slopes + 3 * faces, 1e-4));
    CHECK(site.warnings.empty());
    CHECK(ew::report_page(site) == mentions{"Staking out"});

    const std::vector<ew::staked_outline> sheet = ew::stake_out_site(site);
    REQUIRE(sheet.at(0).stakes.size() == 24);
    double fill = 0;
    for (const ew::slope_stake& stake : sheet[0].stakes) {
        CHECK(stake.section.offset == relative(run, 2e-5));
        CHECK(stake.meets_ground);
        fill += stake.fill;
    }
    CHECK(fill == relative(200 * run * height / 2, 4e-5));
}

TEST_CASE("a tilted plane balances with its slopes, for every aim") {
    for (const ew::site_aim aim :
         {ew::site_aim::squares, ew::site_aim::volume, ew::site_aim::haul}) {
        const ew::site_result site = ew::plan_site({.ground = support::mulin_site(),
                                                    .boundary = ew::box{{40, 40}, {460, 560}},
                                                    .design = ew::plane_options{.max_slope = 0.003},
                                                    .aim = aim,
                                                    .loosening = 1.05,
                                                    .cell = 60,
                                                    .plane_slopes = ew::side_slopes{0.25, 0.2}});
        const ew::volumes inside =
            ew::cut_fill(site.job.ground, *site.plane, {.boundary = site.job.boundary});
        const ew::volumes& slopes = site.plane_slopes->total;
        CHECK(slopes.cut > 500);
        CHECK(inside.fill + slopes.fill == relative(1.05 * (inside.cut + slopes.cut), 1e-8));
        CHECK(site.plane->slope() <= 0.003 * (1 + 1e-6));
        CHECK_FALSE((site.evidence->proven || site.evidence->gap));
        double staked = 0;
        for (const ew::staked_outline& outline : ew::stake_out_site(site, {.interval = 20})) {
            for (const ew::slope_stake& stake : outline.stakes) {
                staked += stake.cut + stake.fill;
            }
        }
        CHECK(staked == relative(slopes.cut + slopes.fill, 0.02));  // Less the corners.
    }
}

TEST_CASE("the stake-out sheet of a real edge is Mulin's table 8") {
    // A level cut with working heights of 2.45 and 0.8 along 50 m, in ground that rises outwards at
    // 1 in 4.
    const ew::plane ground{.z0 = 2.45, .slope_x = -1.65 / 50, .slope_y = -0.25};
    const ew::site_terrace pad{{.name = "6", .outline = ew::box{{0, 0}, {50, 20}}, .level = 0},
                               {1, 1}};
    const ew::site_result site =
        ew::plan_site({.ground = ground, .design = ew::terrace_layout{{pad}}, .cell = 50});
    const std::vector<ew::slope_stake> stakes = ew::stake_out_site(site).at(0).stakes;
    CHECK(stakes[0].section.stake_out == relative(3.367202928, 1e-6));
    CHECK(stakes[1].section.stake_out == relative(1.099494833, 1e-6));
    CHECK(stakes[0].section.slope_length == relative(4.619764304, 1e-6));
    CHECK(stakes[1].cut == relative(95.58333333, 1e-6));
    CHECK(stakes[1].face_area == relative(153.2064693, 1e-6));
    CHECK(stakes[0].slope_end.y == relative(-2.45 / 0.75, 1e-6));
    // The next edge passes from cut to fill, and has a row there.
    CHECK(stakes[3].place.y == relative(3.2));
}

TEST_CASE("a stake's slope ends at a neighbour, and slopes round a plane need its edge") {
    const ew::terrace_layout layout{
        {{{.name = "a", .outline = ew::box{{0, 0}, {20, 20}}, .level = 2}, {1, 0.5}},
         {{.name = "b", .outline = ew::box{{20, 0}, {40, 20}}, .level = 1}}}};
    const ew::site_result site =
        ew::plan_site({.ground = ew::level{0}, .design = layout, .cell = 10});
    const std::vector<ew::staked_outline> sheet = ew::stake_out_site(site);
    REQUIRE(sheet.size() == 1);
    CHECK(sheet[0].stakes.at(4).place == ew::point3{20, 10, 2});
    CHECK(sheet[0].stakes[4].section.offset == 0);
    CHECK_FALSE(sheet[0].stakes[4].meets_ground);
    CHECK(message_of([&] { return ew::stake_out_site(site, {.interval = 1e-9}); }) ==
          mentions{"million"});
    CHECK(message_of([] {
              return ew::plan_site(
                  {.ground = support::mulin_site(), .plane_slopes = ew::side_slopes{1, 1}});
          }) == mentions{"need a boundary"});
}

TEST_CASE("priced walls round a plane are measured, billed and reported") {
    const ew::surface ground = ew::plane{.z0 = 10, .slope_x = 0.1};
    ew::site_job job{.ground = ground,
                     .boundary = ew::box{{0, 0}, {60, 40}},
                     .design = ew::plane_options{.level = true},
                     .prices = {.placing = 1, .overhead = 12},
                     .cell = 10};
    job.prices.wall = 100;
    const ew::site_result level = ew::plan_site(job);
    const double face = 2 * 40 * 3 + 4 * 30 * 1.5;
    CHECK(level.walls.area() == relative(face, 1e-5));
    CHECK(level.estimate->direct == relative(40 * 30 * 1.5 + 100 * face, 1e-5));
    CHECK(ew::report_page(level) == mentions{"walls with a face of"});
    CHECK(level.warnings.at(0).message == mentions{"if 12% was meant"});

    // A ridge along one side: the volume barely feels it, but the wall stands in it.
    job.ground =
        ew::grid(std::vector{8.0, 0.0, 0.0, 8.0, 0.0, 0.0},
                 {.columns = 3, .rows = 2, .column_offsets = {0, 2, 60}, .row_offsets = {0, 400}});
    job.boundary = ew::box{{0, 0}, {60, 400}};
    job.design = ew::plane_options{};
    job.aim = ew::site_aim::cost;
    const ew::site_result cheapest = ew::plan_site(job);
    CHECK_FALSE(cheapest.evidence->proven);
    CHECK(cheapest.estimate->direct <= *cheapest.evidence->at_least_volume);

    job.boundary.reset();
    job.aim = ew::site_aim::volume;
    job.prices.overhead = 0;
    CHECK(ew::plan_site(job).warnings.at(0).message == mentions{"price of walls is not used"});
}

}  // namespace plane_slopes_test
