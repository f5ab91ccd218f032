#include <earthwork/earthwork.hpp>
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/report/gdal.hpp>
#endif

#include "support/check.hpp"
#include "support/workspace.hpp"

namespace building_names_test {

TEST_CASE("the names of the files to build from") {
    const ew::surface ground = ew::plane{.z0 = 10, .slope_x = 0.05};
    const ew::site_result site = ew::plan_site({.ground = ground,
                                                .boundary = ew::box{{0, 0}, {60, 40}},
                                                .design = ew::plane_options{.level = true},
                                                .cell = 20});
    const ew::report_options options{.contour_interval = 0.5};
    CHECK(ew::draw_grading_plan(site, ew::drawing_options{}) == support::mentions{"Grading plan"});
    const ew::data_table points = ew::setting_out_table(site);
    CHECK(points.columns == std::vector<std::string>{"point", "x", "y", "design", "kind", "name",
                                                     "ground", "cut", "fill"});
    CHECK(ew::volume_layers(site.cells, options).front().name == "cells");
    CHECK(ew::haul_layers(site.cells, site.haul, options).back().name == "haul_arrows");
    const std::vector<ew::map_layer> layers = ew::site_layers(site, options);
    const auto faces = std::ranges::find(layers, "design_faces", &ew::map_layer::name);
    REQUIRE(faces != layers.end());

    const ew::map_layer own{.name = "own",
                            .features = {{.shape = ew::point2{},
                                          .label = "A",
                                          .heights = {1},
                                          .label_shift = {0, 1},
                                          .label_angle = 90}},
                            .colour = 3,
                            .switched_on = true,
                            .in_first_view = false,
                            .faces = faces->faces};
    CHECK(own.faces.has_value());

    const ew::alignment line = ew::make_alignment({{0, 20}, {60, 20}});
    const ew::road_volumes all = ew::measure_road(ground, faces->faces.value(), line);
    const ew::road_report road{ground, faces->faces.value(), line, all, ew::road_mass_curve(all)};
    CHECK(road.loosening == 1);
    static_assert(std::is_same_v<decltype(ew::road_design::shape), ew::road_template>);
    CHECK(ew::road_layers(road, options).front().name == "centre_line");
#ifdef EARTHWORK_WITH_GDAL
    const support::workspace folder;
    CHECK(ew::write_report_gdal(folder.path("out"), road, options).size() == 2);
#endif
}

}  // namespace building_names_test
