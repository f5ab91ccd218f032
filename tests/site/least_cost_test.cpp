#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include "support/check.hpp"
#include "support/hills.hpp"
#include "support/mulin.hpp"

#include <functional>

namespace least_cost_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

/// The least value on a square of samples that shrinks round the best one.
double brute_force(const std::function<double(double, double)>& value, ew::point2 best,
                   double reach) {
    double least = value(best.x, best.y);
    for (int round = 0; round < 9; ++round, reach /= 2) {
        const ew::point2 centre = best;
        for (int i = -2; i <= 2; ++i) {
            for (int j = -2; j <= 2; ++j) {
                const ew::point2 at = centre + (reach / 2) * ew::point2{1.0 * i, 1.0 * j};
                if (const double found = value(at.x, at.y); found < least) {
                    least = found;
                    best = at;
                }
            }
        }
    }
    return least;
}

/// Each cell's net at the middle of the cell, by the public functions alone.
void add_places(std::vector<ew::haul_place>& places, const ew::cartogram& sheet) {
    for (std::size_t row = 0; row < sheet.rows(); ++row) {
        for (std::size_t column = 0; column < sheet.columns(); ++column) {
            const ew::point2 at =
                0.5 * (sheet.layout.node(column, row) + sheet.layout.node(column + 1, row + 1));
            const ew::cartogram_cell& cell = sheet.cell(column, row);
            places.push_back({cell.cut, cell.fill, {at.x, at.y}, {at.x, at.y}});
        }
    }
}

ew::plane balanced(const ew::surface& ground, double slope_x, double slope_y) {
    ew::plane design{60, 45, 50, slope_x, slope_y};
    const ew::volumes total = ew::cut_fill(ground, design);
    design.z0 -= total.net() / total.area;
    return design;
}

TEST_CASE("the plane of least haul agrees with a brute-force search, in at most 60 solves") {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
        CAPTURE(seed);
        const ew::tin ground = support::hills(seed);
        const auto work = [&](double slope_x, double slope_y) {
            std::vector<ew::haul_place> places;
            add_places(places, ew::make_cartogram(ground, balanced(ground, slope_x, slope_y),
                                                  {.cell = 15}));
            return ew::plan_haul(places).work;
        };
        const double least = brute_force(work, {0.02, 0}, 0.04);
        const auto site = ew::plan_site({.ground = ground, .aim = ew::site_aim::haul, .cell = 15});
        const ew::design_evidence& evidence = *site.evidence;
        const ew::plane& design = *site.design.as_plane();
        CHECK(evidence.proven);
        CHECK(*evidence.gap <= 1e-3);
        CHECK(evidence.haul_solves <= 60);
        CHECK(evidence.lower_bound <= least * (1 + 1e-9));
        CHECK(evidence.upper_bound <= least * (1 + 1e-3));
        CHECK(evidence.upper_bound == relative(work(design.slope_x, design.slope_y), 1e-7));
        CHECK(site.total.net() == within(0, 1e-8 * site.total.cut));

        const auto by_volume = ew::plan_site({.ground = ground, .cell = 15});
        CHECK(*evidence.at_least_volume == relative(by_volume.haul.work, 1e-7));
        CHECK(site.haul.work <= by_volume.haul.work);
    }
}

TEST_CASE("terraces of least cost, with a pit and a tip, agree with a brute-force search") {
    const ew::tin ground = support::hills(4);
    const ew::region west = ew::box{{0, 0}, {60, 90}};
    const ew::region east = ew::box{{60, 0}, {120, 90}};
    const ew::site_job job{.ground = ground,
                           .design = ew::terrace_layout{{{{"west", west}}, {{"east", east}}},
                                                        {{"east", "west", {.high = 0.5}}}},
                           .aim = ew::site_aim::cost,
                           .strata = {.layers = {{"clay", 6}}},
                           .borrow_pits = {{"pit", {130, 40}, 1500, 0.5}},
                           .spoil_tips = {{"tip", {-20, 0}, 9000, 1}},
                           .prices = {.haul = {{.price_per_distance = 0.02}}, .placing = 1},
                           .cell = 30};
    const auto cost = [&](double low, double step) {
        std::vector<ew::haul_place> places;
        double sum = 0;
        for (const auto& [outline, z] : {std::pair(west, low), {east, low + std::min(step, 0.5)}}) {
            const auto sheet =
                ew::make_cartogram(ground, ew::level{z}, {.cell = 30, .boundary = outline});
            add_places(places, sheet);
            sum += 6 * sheet.total.cut + sheet.total.fill;
        }
        const auto plan = ew::plan_haul(
            places, {.price = 0.02, .borrow_pits = job.borrow_pits, .spoil_tips = job.spoil_tips});
        return sum + plan.cost + 1e3 * (plan.imported + plan.exported);
    };
    const double least = brute_force(cost, {51, 0.5}, 2);
    const auto site = ew::plan_site(job);
    const double low = site.terraces[0].plane.z0;
    const double step = site.terraces[1].plane.z0 - low;
    CHECK(step <= 0.5 + 1e-7);
    CHECK(*site.evidence->gap <= 1e-3);
    CHECK(site.evidence->lower_bound <= least * (1 + 1e-9));
    CHECK(cost(low, step) <= least * (1 + 1e-3));
    CHECK(cost(low, step) == relative(site.evidence->upper_bound, 1e-6));
    CHECK(site.haul.borrow_pits[0].volume > 100);
    CHECK(site.estimate->direct < *site.evidence->at_least_volume);
}

TEST_CASE("many terraces, solved with their haul, agree with the level method on fewer") {
    // Twelve terraces that steps hold level in threes are four terraces.
    const auto plan = [](std::size_t rows) {
        ew::terrace_layout layout;
        const double depth = 90 / static_cast<double>(rows);
        for (std::size_t i = 0; i < 4 * rows; ++i) {
            const std::size_t column = i / rows;
            const ew::point2 low{30 * static_cast<double>(column),
                                 depth * static_cast<double>(i % rows)};
            layout.terraces.push_back(
                {{std::to_string(i), ew::box{low, low + ew::point2{30, depth}}}});
            if (i % rows > 0) {
                layout.steps.push_back({std::to_string(i), std::to_string(i - 1), {0, 0}});
            }
        }
        layout.steps.push_back({std::to_string(4 * rows - 1), "0", {.high = 0.5}});
        return *ew::plan_site(
                    {.ground = support::hills(7),
                     .design = layout,
                     .aim = ew::site_aim::cost,
                     .strata = {.layers = {{"clay", 2}}},
                     .fields = {{"first", ew::box{{0, 0}, {120, 30}}, 1},
                                {"second", ew::box{{0, 30}, {120, 90}}, 2}},
                     .borrow_pits = {{"pit", {130, 40}, 400, 0.5}},
                     .spoil_tips = {{"tip", {-20, 0}, HUGE_VAL, 1}},
                     .prices = {.haul = {{.price = 0.3, .price_per_distance = 0.2}}, .wall = 9},
                     .cell = 10,
                     .gap = 1e-4})
                    .evidence;
    };
    const ew::design_evidence few = plan(1);
    const ew::design_evidence many = plan(3);
    CHECK((few.proven && many.proven));
    CHECK(many.lower_bound <= few.upper_bound * (1 + 1e-9));
    CHECK(few.lower_bound <= many.upper_bound * (1 + 1e-9));
    CHECK(many.binding.size() >= 9);
}

TEST_CASE("a search that fails keeps the design in hand, unproven, and says why") {
    int plans = 0;
    const auto fail_later = [&](const ew::progress& now) {
        if (now.stage == "design search" && now.fraction > 0 && ++plans == 1) {
            throw ew::not_converged("out of luck");
        }
        return true;
    };
    const ew::site_result site = ew::plan_site({.ground = support::hills(1),
                                                .aim = ew::site_aim::haul,
                                                .cell = 15,
                                                .run = {1, fail_later}});
    CHECK_FALSE(site.evidence->proven);
    CHECK(site.evidence->reason == mentions{"A part of the search failed: out of luck."});
    CHECK(site.haul.work <= *site.evidence->at_least_volume);
}

TEST_CASE("the plane of least haul keeps its constraints, also at 1e7") {
    const auto plan = [](ew::point2 corner) {
        const ew::plane_options rules{.max_slope = 0.005,
                                      .at_least = {{corner.x, corner.y, 51}},
                                      .fall_to = ew::azimuth_range{300, 200}};
        return ew::plan_site({.ground = support::hills(5, corner),
                              .design = rules,
                              .aim = ew::site_aim::haul,
                              .cell = 15});
    };
    const ew::site_result site = plan({1e7, 1e7});
    const ew::plane& design = *site.design.as_plane();
    CHECK(design.slope() <= 0.005 * (1 + 1e-6));
    CHECK(design.height({1e7, 1e7}) >= 51 - 1e-6);
    CHECK(std::abs(design.fall_azimuth() - 250) >= 50 - 1e-3);
    CHECK(*site.evidence->gap <= 1e-3);
    CHECK(site.evidence->upper_bound == relative(plan({}).evidence->upper_bound, 1e-3));
}

TEST_CASE("outside the convex case the design is improved, balanced, and not called proven") {
    const ew::tin ground = support::hills(6);
    ew::site_job job{
        .ground = ground,
        .aim = ew::site_aim::cost,
        .loosening = 1.08,
        .strata = {{{"loam", 2}, {"rock", 30}}, {{1, ew::plane{0, 0, 52.5, -0.03, 0}}}},
        .prices = {.haul = {{.price_per_distance = 0.02}}},
        .cell = 15};
    const auto site = ew::plan_site(job);
    CHECK_FALSE(site.evidence->proven);
    CHECK(site.evidence->reason ==
          mentions{"loosening other than 1 and layers at different prices"});
    CHECK(site.total.fill == relative(1.08 * site.total.cut, 1e-8));

    const auto cost = [&](double slope_x, double slope_y) {
        ew::site_job fixed = job;
        fixed.aim = ew::site_aim::squares;
        fixed.design =
            ew::plane_options{.slope_x = {slope_x, slope_x}, .slope_y = {slope_y, slope_y}};
        return ew::plan_site(fixed).estimate->direct;
    };
    const ew::plane& design = *site.design.as_plane();
    for (const ew::point2 move : {ew::point2{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
        CHECK(site.estimate->direct <
              cost(design.slope_x + 0.002 * move.x, design.slope_y + 0.002 * move.y));
    }
    job.aim = ew::site_aim::volume;
    CHECK(site.estimate->direct < ew::plan_site(job).estimate->direct);
}

TEST_CASE("ground that needs no work ends at once, and a fixed plane has no gap") {
    const ew::grid ramp(std::vector{0.0, 1.0, 0.0, 1.0},
                        {.columns = 2, .rows = 2, .spacing = {50, 50}});
    const auto perfect = ew::plan_site({.ground = ramp, .aim = ew::site_aim::haul});
    CHECK(perfect.haul.work == within(0, 1e-6));
    CHECK(perfect.evidence->haul_solves <= 3);
    CHECK(perfect.warnings.empty());
    CHECK(perfect.haul.routes.empty());

    const auto level = ew::plan_site(
        {.ground = ramp, .design = ew::plane_options{.level = true}, .aim = ew::site_aim::haul});
    CHECK(level.total.cut == relative(312.5));
    CHECK(*level.evidence->gap <= 1e-7);
}

TEST_CASE("an aim that the job cannot serve is refused") {
    const ew::grid ground = support::mulin_site();
    const auto refusal = [](const ew::site_job& job) {
        return message_of([&] { return ew::plan_site(job); });
    };
    CHECK(refusal({.ground = ground, .aim = ew::site_aim::cost}) == mentions{"needs prices"});
    CHECK(refusal({.ground = ground, .aim = ew::site_aim::haul, .balance = false}) ==
          mentions{"need the balance"});
    CHECK(refusal({.ground = ground, .design = ew::plane_options{.loosening = 1.1}}) ==
          mentions{"set the job's loosening"});
}

}  // namespace least_cost_test
