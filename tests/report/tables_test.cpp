#include <earthwork/haul/plan_haul.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/report/layers.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/volume/make_cartogram.hpp>

#include "support/markup.hpp"
#include "support/mulin.hpp"

namespace report_tables_test {

using support::csv_sum;
using support::relative;

TEST_CASE("the tables of cells and routes add up to Mulin's volumes and the plan's work") {
    const auto cells = ew::make_cartogram(support::mulin_site(), ew::level{0}, {.cell = 100});
    const auto plan =
        ew::plan_haul(cells, {.borrow_pits = {{.name = support::hostile_name, .place = {900, 0}}}});
    const std::string by_cell = ew::to_csv(ew::cell_table(cells));
    CHECK(csv_sum(by_cell, "cut") == relative(151211.0043));
    CHECK(csv_sum(by_cell, "fill") == relative(159377.6709));
    CHECK(by_cell == support::mentions{"\nC2R3,2,3,150,250,"});

    const ew::data_table routes = ew::route_table(cells, plan);
    CHECK(csv_sum(ew::to_csv(routes), "volume") == relative(159377.6709));
    CHECK(csv_sum(ew::to_csv(routes), "work") == relative(plan.work));
    CHECK(ew::to_csv(routes) == support::mentions{"\n\"'=<script>"});
    for (std::size_t i = 0; i < plan.routes.size(); ++i) {
        const std::size_t cell = plan.routes[i].to.index;
        CHECK(std::get<std::string>(routes.rows[i][1]) ==
              ew::detail::text('C', cell % 5 + 1, 'R', cell / 5 + 1));
    }

    const std::vector<ew::map_layer> layers = ew::cartogram_layers(cells, plan);
    REQUIRE(layers.size() == 4);
    CHECK(layers[0].features.size() == 30);
    CHECK(layers[0].features[0].label == "-21250 / 0");
    CHECK(layers[1].features.size() == 42);
    CHECK(layers[1].features[0].label == "-2.75");
    CHECK(layers[2].name == "zero_line");
    CHECK(layers[3].features.size() == plan.routes.size());
}

TEST_CASE("the raster of working heights keeps a grid's nodes, and is void off the boundary") {
    const ew::grid ground = support::mulin_site(ew::diagonal::rising, {512050, 6204030});
    const ew::grid whole = ew::working_height_grid(ground, ew::level{1});
    REQUIRE(whole.layout().columns == 6);
    REQUIRE(whole.layout().rows == 7);
    CHECK(whole.layout().origin == ground.layout().origin);
    for (std::size_t i = 0; i < 42; ++i) {
        CHECK(whole.height(i % 6, i / 6) ==
              support::within(1 - ground.height(i % 6, i / 6), 1e-12));
    }
    const ew::region corner(ew::polyline{{512100, 6204100}, {512410, 6204100}, {512100, 6204410}});
    const ew::grid part =
        ew::working_height_grid(ground, ew::level{1}, {.cell = 50, .boundary = corner});
    CHECK_FALSE(std::isnan(part.height(1, 1)));
    CHECK(std::isnan(part.height(5, 5)));
}

}  // namespace report_tables_test
