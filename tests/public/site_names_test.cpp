#include "support/public.hpp"
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/report/gdal.hpp>
#endif

#include "support/workspace.hpp"

namespace site_names_test {

using support::are;
using support::mentions;
using support::public_ramp;
using support::public_site;
using support::public_wedge;
using support::relative;

constexpr ew::level ten{10};

ew::site_job job() {
    const ew::site_terrace all{.terrace = {"all", public_site}, .slopes = {HUGE_VAL, HUGE_VAL}};
    return {
        .name = "Yard",
        .ground = public_ramp(),
        .boundary = public_site,
        .design = ew::terrace_layout{.terraces = {all}, .steps = {}},
        .aim = ew::site_aim::volume,
        .loosening = 1,
        .extra_spoil = {ew::spoil_source{.name = "drains", .place = {}, .volume = 0, .stage = 1}},
        .imported = 0,
        .exported = 0,
        .balance = true,
        .topsoil = {},
        .strata = {},
        .fields = {ew::site_field{.name = "all", .outline = public_site, .stage = 1}},
        .borrow_pits = {},
        .spoil_tips = {},
        .prices = {.placing = 1},
        .cell = 20,
        .origin = ew::point2{},
        .rotation = 0,
        .gap = 0.01,
        .run = {}};
}

TEST_CASE("the names of a site") {
    const ew::site_result site = ew::plan_site(job());
    const ew::terrace_account& terrace = site.terraces.front();
    const ew::site_account& account = terrace.account;
    const ew::design_evidence& evidence = *site.evidence;
    CHECK(site.estimate->total == relative(public_wedge, 1e-6));
    CHECK((evidence.proven && account.name == site.fields[0].name && site.stages.empty()));
    CHECK((site.job.name == "Yard" && site.design.as_tin() != nullptr && site.warnings.empty()));
    are<double>(site.wall_area, site.total.cut, site.cells.total.cut, site.layers[0].cut,
                site.balance.imbalance, site.haul.work, terrace.plane.z0, terrace.face_area,
                account.total.cut, account.cut_by_layer[0], account.topsoil.stripped.value,
                account.topsoil_cost, account.excavation_cost, account.placing_cost,
                account.haul_cost, account.cost(), evidence.lower_bound, evidence.upper_bound);
    are<std::optional<double>>(evidence.residual, evidence.gap, evidence.at_least_volume);
    are<std::size_t>(site.daylight.size(), site.assumptions.size(), evidence.reason.size(),
                     evidence.binding.size(), evidence.haul_solves);
    are<ew::site_aim>(ew::site_aim::squares, ew::site_aim::haul, ew::site_aim::cost);

    const ew::report_options options{
        .coordinates = {}, .inputs = {}, .currency = "EUR", .colours = ew::colour_scheme::red_cut};
    const support::workspace folder;
    CHECK(support::content_of(ew::write_report(folder.path("out"), site, options).front()) ==
          ew::report_page(site, options));
#ifdef EARTHWORK_WITH_GDAL
    CHECK(ew::write_report_gdal(folder.path("out"), site, options).size() >= 3);
#endif
}

TEST_CASE("the names of drawings and tables") {
    const ew::grid ground = public_ramp();
    const ew::cartogram cells = ew::make_cartogram(ground, ten, {.cell = 20});
    const ew::haul_plan plan = ew::plan_haul(cells);
    const ew::profile line{{0, 9}, {60, 11}};
    const ew::drawing_options style{.title = "Yard",
                                    .unit = ew::length_unit::metre,
                                    .colours = ew::colour_scheme::blue_cut,
                                    .width = 600,
                                    .boundary = public_site,
                                    .arrows = 3,
                                    .contour_interval = 1};
    for (const std::string& drawing :
         {ew::draw_cartogram(ground, ten, cells, style),
          ew::draw_cartogram(ground, ten, cells, plan, style),
          ew::draw_cut_fill_map(ground, ten, style), ew::draw_haul(ground, ten, cells, plan, style),
          ew::draw_profile(line, line, style),
          ew::draw_profile(line, ew::fit_grade_line(line), ew::make_mass_curve({{0, 60, 1, 0}}),
                           style)}) {
        CHECK(drawing == mentions{"Yard"});
    }
    const ew::haul_arrow arrow = ew::bundle_routes(plan, ew::bundle_options{.arrows = 1}).front();
    CHECK((arrow.from.x > arrow.to.x && arrow.volume > 0 && arrow.routes > 1));
    CHECK(ew::cell_table(cells).rows.size() == 6);
    CHECK(ew::route_table(cells, plan).rows.size() == plan.routes.size());
    CHECK(ew::cartogram_layers(cells, plan).size() == ew::cartogram_layers(cells).size() + 1);
    CHECK(
        ew::working_height_grid(
            ground, ten, ew::working_height_options{.cell = 10, .boundary = public_site, .run = {}})
            .height(0, 1) == relative(1));
    CHECK(ew::to_csv(ew::data_table{.columns = {"a"}, .rows = {{ew::field_value(1.5)}}}) ==
          mentions{"1.5"});
}

TEST_CASE("the names of readers and writers") {
    const ew::coordinate_system feet{.unit = ew::parse_unit("ft"), .crs = {}};
    CHECK((ew::metres_in(ew::length_unit::foot) == 0.3048 && ew::cubic_yards(27, feet.unit) == 1));
    CHECK(ew::cubic_feet_per_cubic_yard == 3 * 3 * 3);
    CHECK(ew::unit_symbol(ew::length_unit::us_survey_foot) == "usft");
    const support::workspace folder;
    const std::string survey = folder.write("a.csv", "0,0,9\n600,0,11\n600,400,11\n");
    const ew::read_options how{.columns = "xyz",
                               .likely_columns = {},
                               .decimal = '.',
                               .unit = feet.unit,
                               .height_unit = feet.unit,
                               .plan_scale = 1,
                               .height_scale = 1,
                               .into = feet,
                               .no_data = -1,
                               .diagonals = ew::diagonal::rising,
                               .leave_out = {},
                               .breaklines = {},
                               .run = {}};
    const ew::surface_file ground = ew::read_surface(survey, how);
    const ew::point_file points = ew::read_points(survey, how);
    const ew::boundary_file outline = ew::read_boundary(survey, how);
    const ew::profile_file line = ew::read_profile(folder.write("b.csv", "0,1\n9,2\n"), {});
    CHECK((points.points.size() == 3 && points.names.empty() && line.profile.size() == 2));
    const ew::file_summary& file = ground.summary;
    are<std::string>(file.file, file.format, file.name, file.crs_name, file.columns);
    are<std::size_t>(file.points, file.breaklines, file.skipped_rows, file.first_skipped_line,
                     file.names.size(), file.notes.size(), file.warnings.size());
    are<double>(file.lowest, file.highest, line.summary.lowest);
    ew::require_overlap(file, *ground.surface.bounds(), outline.summary, outline.boundary.bounds());
    CHECK_FALSE(ew::compare_heights(file, points.summary));
    CHECK_FALSE(ew::open_raster(survey, how));

    const ew::write_options writing{.inputs = file.inputs, .coordinates = file.coordinates};
    CHECK_THROWS_AS(ew::require_writable(survey, writing), ew::file_error);
    ew::write_file(folder.path("c.xml"), ew::to_landxml(*ground.surface.as_tin(), "Yard", feet),
                   writing);
    ew::write_landxml(folder.path("c.xml"), *ground.surface.as_tin(), "Yard", writing);
    ew::write_esri_grid(folder.path("d.asc"), public_ramp(), writing);
    CHECK(support::content_of(folder.path("d.asc")) == ew::to_esri_grid(public_ramp()));
    const ew::map_layer layer{
        .name = "pegs",
        .fields = {"a"},
        .features = {ew::map_feature{.shape = ew::point2{}, .values = {1.0}, .label = "1"}},
        .label_height = 1};
    CHECK(layer.features.size() == 1);
#ifdef EARTHWORK_WITH_GDAL
    ew::write_layers(folder.path("e.dxf"), {layer}, writing);
    ew::write_geotiff(folder.path("f.tif"), public_ramp(), writing);
    ew::raster_strips raster = *ew::open_raster(folder.path("f.tif"));
    const ew::raster_strips::strip strip = raster.strips(1000).front();
    CHECK(raster.rows(strip.first, strip.count).layout() == raster.layout());
    CHECK((raster.rows_over(public_site) && raster.coordinates().unit == feet.unit));
    CHECK(raster.summary().points == 35);
    CHECK(std::move(raster).read_all().surface.as_grid() != nullptr);
#endif
}

}  // namespace site_names_test
