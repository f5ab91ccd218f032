#include <earthwork/earthwork.hpp>

#include "support/check.hpp"

namespace composition_names_test {

using support::relative;

ew::site_job ramp() {
    return {
        .ground = ew::plane{.z0 = 1, .slope_x = -0.05},
        .boundary = ew::box{{0, 0}, {40, 20}},
        .design = ew::plane_options{.level = true},
        .strata = {.layers = {{.name = "loam", .haul_factor = 1, .density = 2}}},
        .prices = {.haul = {{.price_per_weight = 0.5, .price_per_weight_distance = 0}},
                   .density = 2,
                   .imported_per_weight = 1,
                   .exported_per_weight = 1},
        .cell = 10,
        .method = ew::method::squares{},
        .metres_per_unit = 0.3048,
        .obstacles = {{.name = "well", .outline = ew::box{{19, 4}, {21, 6}}}},
        .haul_policy = std::nullopt,
        .plane_slopes = ew::side_slopes{1, 1},
        .extra_fill = {ew::fill_demand{.name = "floor", .place = {5, 5}, .volume = 0, .stage = 0}},
        .tolerance = 0,
        .step_weight = std::nullopt};
}

TEST_CASE("a site's formula, obstacles, slopes and stakes keep their names") {
    const ew::site_result site = ew::plan_site(ramp());
    CHECK(site.plane->z0 == support::within(0, 1e-7));
    const ew::plane_slope_account slopes = *site.plane_slopes;
    CHECK(slopes.face_area > slopes.total.area);
    CHECK(site.estimate->direct == relative(site.haul.volume));
    CHECK(site.balance.extra_fill.value == 0);
    CHECK_FALSE(site.job.works_boundary());
    CHECK(site.cells.method == "squares");
    CHECK(site.cells.method_area == relative(800));
    CHECK_FALSE(ew::check_method_range(site.cells, 0.3048));
    CHECK(ew::check_method_range(site.job.ground, ew::level{0}, "squares",
                                 {.cell = 10, .boundary = site.job.boundary}, 1));
    CHECK_FALSE(ew::check_haul_through_holes(site.haul, *site.job.boundary));
    CHECK(site.haul.way(0).size() == site.haul.turns.at(0).size() + 2);
    CHECK(ew::bundle_routes(site.haul).at(0).way.size() >= 2);
    CHECK(ew::node_table(site.cells).columns.size() == 8);
    CHECK(ew::draw_haul(site.job.ground, site.design, site.cells, site.haul,
                        {.obstacles = site.job.obstacles}) == support::mentions{"Obstacle"});
    CHECK(ew::site_account{.hauled = 2, .haul_work = 6}.mean_haul() == 3);
    CHECK(ew::site_aim::variable_weights != ew::site_aim::cost);

    const ew::staked_outline outline =
        ew::stake_out_site(site, ew::stake_out_options{.interval = 10}).at(0);
    const ew::slope_stake& stake = outline.stakes.at(1);
    CHECK(outline.name == "plane");
    CHECK((stake.edge == 0 && stake.station == 10 && stake.meets_ground && stake.fill == 0));
    CHECK(stake.slope_end.z == relative(stake.ground, 1e-6));
    CHECK(stake.section.offset == relative(-stake.working_height(), 1e-6));
    CHECK(stake.face_area > stake.cut);
}

TEST_CASE("policies held at run time, and the comparisons, keep their names") {
    CHECK(ew::any_method().exact());
    CHECK(ew::any_method(ew::method::simpson{}).name() == "simpson");
    CHECK_FALSE(ew::any_method("mean-heights").own());
    const ew::haul_cost::around policy(
        std::vector<ew::obstacle>{{"barn", ew::box{{4, -3}, {6, 9}}}});
    const ew::any_cost held = policy;
    CHECK(held({0, 0, 0}, {10, 0, 0}) == 12);
    CHECK(held.as<ew::haul_cost::around>()->way({0, 0}, {10, 0}).size() == 4);
    CHECK(held.as<ew::haul_cost::uphill>() == nullptr);
    CHECK(ew::make_balance_sheet({}, {.extra_fill = ew::compacted_volume{3}}).borrow.value == 3);
    CHECK(ew::make_estimate({}, {.placing = 2},
                            {.route_layers = {}, .extra_fill = ew::compacted_volume{3}})
              .total == 6);

    const ew::estimate_comparison found = ew::compare_estimates(ramp());
    const ew::method_estimate& exact = found.methods.at(0);
    CHECK((exact.name == "exact" && exact.moved_twice + exact.cut_missed == 0));
    CHECK(exact.total.cut == relative(found.site.total.cut));
    CHECK(exact.estimate->total == relative(exact.haul.volume));
    CHECK(ew::method_cost_table(found).rows.size() == found.sheet.methods.size() + 1);
    const ew::method_sheet sheet =
        ew::compare_cells(ramp().ground, ew::level{0}, {.cell = 10, .boundary = ramp().boundary});
    const ew::method_sheet_row& row = sheet.rows.at(0);
    CHECK((row.column + row.row == 0 && row.centre == ew::point2{5, 5}));
    CHECK(row.found.at(0).cut == relative(row.exact.cut));
    CHECK(ew::method_cell_table(sheet).rows.size() == 8);
}

}  // namespace composition_names_test
