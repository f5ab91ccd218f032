#include <earthwork/io/read.hpp>
#include <earthwork/report/detail/page/site_sections.hpp>
#include <earthwork/report/detail/plan/design_tin.hpp>
#include <earthwork/report/detail/plan/map_marks.hpp>
#include <earthwork/report/report_page.hpp>
#include <earthwork/report/write_report.hpp>
#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/cut_fill.hpp>
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/io/gdal.hpp>
#include <earthwork/report/gdal.hpp>

#include <gdal.h>
#include <ogr_api.h>
#endif

#include "support/hills.hpp"
#include "support/markup.hpp"
#include "support/mulin.hpp"
#include "support/workspace.hpp"

#include <set>

namespace write_report_test {

using support::content_of;
using support::csv_sum;
using support::hostile_name;
using support::markup;
using support::mentions;
using support::relative;
using support::within;

/// An L-shaped terrace and a plain one. All that has a name has a hostile one.
const ew::site_result& yard() {
    const ew::region ell(
        ew::polyline{{15, 15}, {100, 15}, {100, 35}, {55, 35}, {55, 75}, {15, 75}});
    static const ew::site_result site = ew::plan_site(
        {.name = hostile_name,
         .ground = support::hills(7),
         .design = ew::terrace_layout{{{{hostile_name + "1", ell}, {1, 0.5}},
                                       {{"Pad", ew::box{{70, 50}, {100, 75}}}, {1, 0.5}}}},
         .loosening = 1.05,
         .topsoil = {.stripped = 0.3,
                     .replaced = 0.1,
                     .replaced_within = ew::box{{0, 0}, {40, 90}}},
         .strata = {{{"Till", 3}, {hostile_name + "2", 20.125, false}}, {{1, ew::level{51.5}}}},
         .fields = {{hostile_name + "3", ew::box{{0, 0}, {120, 40}}}},
         .spoil_tips = {{.name = hostile_name + "4", .place = {200, 0}, .price = 2}},
         .prices = {.haul = {{.machine = hostile_name + "5", .price = 1.5}},
                    .placing = 1.2,
                    .overhead = 0.1},
         .cell = 20});
    return site;
}

/// Quick to draw, because it covers little paper.
ew::site_result strip() {
    return ew::plan_site({.ground = support::hills(7),
                          .boundary = ew::box{{0, 40}, {120, 48}},
                          .design = ew::level{51},
                          .cell = 20});
}

/// The row that starts with these words, as far as `count` more cells.
std::vector<std::string> row_of(const markup& page, const std::string& first,
                                std::ptrdiff_t count) {
    std::vector<std::string> cells;
    for (const support::element& cell : page.all("td")) {
        cells.push_back(cell.words);
    }
    const auto start = std::ranges::find(cells, first);
    REQUIRE(cells.end() - start > count);
    return {start + 1, start + 1 + count};
}

void check_page(const std::string& html, const ew::site_result& site) {
    const markup page(html);
    for (const support::element& one : page.elements) {
        CHECK_FALSE((one.tag == "script" || one.attributes.contains("src") ||
                     one.attributes.contains("href")));
    }
    CHECK(page.all("style").size() == 1);
    CHECK(page.all("h1").at(0).words == hostile_name);
    for (const char* number : {"1", "2", "3", "4", "5"}) {
        CHECK(page.count(hostile_name + number) > 0);
    }
    CHECK(page.all("svg").size() == 6);
    for (const char* part : {"Design", "Balance sheet", "Quantities", "Estimate",
                             "Evidence of optimality", "Inputs", "Assumptions"}) {
        CHECK(page.count(part) > 0);
    }
    CHECK(support::value_of(row_of(page, "Pad", 1)[0]) == within(site.terraces[1].plane.z0, 5e-4));
    CHECK(support::value_of(row_of(page, "Direct cost", 5)[4]) ==
          within(site.estimate->direct, 0.5));
    CHECK(page.count("20.125") == 2);  // The rock's price, by layer and in the estimate.
    CHECK(page.words() == mentions{"after 0.3 m of topsoil is stripped"});
}

TEST_CASE("a report's page and tables agree with the result, and hostile names stay text") {
    const ew::site_result& site = yard();
    const support::workspace folder;
    const ew::report_options options{.coordinates = {ew::length_unit::metre}, .currency = "<EUR>"};
    const auto paths = ew::write_report(folder.path("out"), site, options);
    CHECK(std::set(paths.begin(), paths.end()) ==
          std::set<std::filesystem::path>(std::filesystem::directory_iterator(folder.path("out")),
                                          {}));
    const auto file = [&](const std::string& name) {
        return content_of(folder.path("out/" + name));
    };

    check_page(file("report.html"), site);

    for (const char* name : {"cartogram.svg", "cut_fill_map.svg", "haul.svg"}) {
        CHECK(markup(file(name)).elements.front().tag == "svg");
    }
    for (const char* name :
         {"cells.csv", "terrace_volumes.csv", "field_volumes.csv", "layers.csv"}) {
        CHECK(csv_sum(file(name), "cut") == relative(site.total.cut));
    }
    CHECK(csv_sum(file("estimate.csv"), "cost") == relative(site.estimate->total));
    CHECK(csv_sum(file("routes.csv"), "work") == relative(site.haul.work));
    CHECK(csv_sum(file("haul_bands.csv"), "volume") == relative(site.haul.volume));
    CHECK(csv_sum(file("balance.csv"), "volume") == relative(2 * site.total.cut, 1e-6));
    for (const std::filesystem::path& path : paths) {
        if (path.extension() == ".csv") {
            for (const char* formula : {"\n=", ",=", "\"="}) {
                CHECK(content_of(path).find(formula) == std::string::npos);
            }
        }
    }
#ifdef EARTHWORK_WITH_LANDXML
    const ew::surface_file design = ew::read_surface(folder.path("out/design.xml"));
    CHECK(design.summary.name == hostile_name);
    CHECK(design.summary.coordinates.unit == ew::length_unit::metre);
    const ew::volumes expected = ew::cut_fill(site.job.ground, site.design);
    CHECK(ew::cut_fill(site.job.ground, design.surface).cut == relative(expected.cut));
    CHECK(ew::cut_fill(site.job.ground, design.surface).fill == relative(expected.fill));
#endif
}

TEST_CASE("a plane or a grid as the design becomes triangles with the same volumes") {
    const ew::region holed(ew::polygon{{{10, 10}, {110, 20}, {60, 40}, {100, 80}, {10, 80}},
                                       {{{20, 30}, {20, 50}, {40, 40}}}});
    const ew::plane tilted{.z0 = 50.5, .slope_x = 0.01, .slope_y = -0.004};
    const ew::grid mulin_grid = support::mulin_site();
    for (const ew::site_job& job :
         {ew::site_job{.ground = support::hills(2), .design = tilted},
          ew::site_job{.ground = support::hills(2), .boundary = holed, .design = tilted},
          ew::site_job{.ground = mulin_grid, .design = ew::level{0}},
          ew::site_job{.ground = support::mulin_site(ew::diagonal::rising),
          .design = mulin_grid}}) {
        const ew::site_result site{.job = job, .design = std::get<ew::surface>(job.design)};
        const ew::volumes expected =
            ew::cut_fill(job.ground, site.design, {.boundary = job.boundary});
        const ew::volumes found = ew::cut_fill(job.ground, ew::detail::design_as_tin(site));
        CHECK(found.cut == relative(expected.cut));
        CHECK(found.fill == relative(expected.fill));
        CHECK(found.area == relative(expected.area));
    }
}

TEST_CASE("a section of the design lies lower under the lawns alone") {
    const ew::profile design =
        ew::detail::under_topsoil({{0, 10}, {100, 20}}, {{{0, 5}, {100, 5}}},
                                  {.replaced = 0.5, .replaced_within = ew::box{{20, 0}, {60, 10}}});
    for (const auto& [station, height] :
         ew::profile{{10, 11}, {30, 12.5}, {59, 15.4}, {61, 16.1}}) {
        CHECK(ew::detail::drawn_height(design, station) == within(height, 1e-6));
    }
}

TEST_CASE("the name of an L-shaped terrace stands inside it") {
    const ew::polyline ell{{0, 0}, {400, 0}, {400, 60}, {60, 60}, {60, 300}, {0, 300}, {0, 0}};
    const auto at = ew::detail::label_place({}, {{-50, -50}, {500, 500}}, {ell}, {40, 10},
                                            ew::detail::mark_kind::terrace);
    REQUIRE(at);
    CHECK(ew::box{{40, 10}, {360, 50}}.contains(*at));
}

TEST_CASE("a road's map is also drawn in parts, and what the job lacks is left off the page") {
    const ew::region road(ew::polyline{{0, 10}, {120, 20}, {120, 23}, {0, 13}});
    const markup page(ew::report_page(ew::plan_site(
        {.ground = support::hills(7), .boundary = road, .design = ew::level{51}, .cell = 5})));
    CHECK(page.count("Cut and fill map, part 4 of 4") == 2);  // Its title and its heading.
    CHECK(page.count("Warnings") == 1);
    for (const char* part : {"Estimate", "Quantities", "Topsoil"}) {
        CHECK(page.count(part) == 0);
    }
}

TEST_CASE("the same job gives the same bytes each time") {
    CHECK((ew::report_page(strip()) == ew::report_page(strip())));
}

TEST_CASE("the page names each input without its folder, wherever it stands in a message") {
    const ew::file_summary ground{.file = "/home/a/g.csv",
                                  .warnings = {{"/home/a/g.csv: in 1/2, as /home/b/d.xml is"}}};
    CHECK(ew::report_page(strip(), {.inputs = {ground, {.file = "/home/b/d.xml"}}}) ==
          mentions{">g.csv: in 1/2, as d.xml is<"});
}

TEST_CASE("if the last file of a report would replace an input, none is written") {
    const support::workspace folder;
    const std::string input = folder.write("design.xml", "the client's");
    CHECK(support::message_of<ew::file_error>([&] {
              return ew::write_report(folder.path(""), strip(), {.inputs = {{.inputs = {input}}}});
          }) == mentions{"it is an input"});
    CHECK(content_of(input) == "the client's");
    CHECK(std::distance(std::filesystem::directory_iterator(folder.path("")), {}) == 1);
}

#ifdef EARTHWORK_WITH_GDAL
TEST_CASE("the GeoTIFF, the GeoPackage and the DXF read back with Mulin's volumes and the CRS") {
    const ew::site_result site = ew::plan_site(
        {.ground = support::mulin_site(ew::diagonal::along_contours, {512000, 6204000}),
         .design = ew::level{0},
         .cell = 100});
    const support::workspace folder;
    const ew::coordinate_system utm{ew::length_unit::metre, "EPSG:25832"};
    CHECK(ew::write_report_gdal(folder.path(""), site, {.coordinates = utm}).size() == 3);

    const ew::surface_file raster = ew::read_surface(folder.path("cut_fill.tif"));
    CHECK(raster.summary.coordinates.unit == utm.unit);
    CHECK(raster.summary.crs_name == "ETRS89 / UTM zone 32N");
    const ew::grid_view& nodes = *raster.surface.as_grid();
    CHECK(nodes.layout().origin == ew::point2{512000, 6204000});
    for (std::size_t i = 0; i < 42; ++i) {
        CHECK(nodes.height(i % 6, i / 6) ==
              within(-site.job.ground.as_grid()->height(i % 6, i / 6), 1e-12));
    }
    for (const char* name : {"site.gpkg#cells", "site.dxf#cells"}) {
        const ew::boundary_file cells = ew::read_boundary(folder.path(name));
        CHECK(cells.boundary.area() == relative(300000));
        CHECK(cells.summary.coordinates.unit == utm.unit);
        CHECK(cells.summary.crs_name == "ETRS89 / UTM zone 32N");
    }

    GDALDatasetH package =
        GDALOpenEx(folder.path("site.gpkg").c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    REQUIRE(package != nullptr);
    const auto answer = [&](const char* query) {
        OGRLayerH rows = GDALDatasetExecuteSQL(package, query, nullptr, nullptr);
        OGRFeatureH row = OGR_L_GetNextFeature(rows);
        const double value = OGR_F_GetFieldAsDouble(row, 0);
        OGR_F_Destroy(row);
        GDALDatasetReleaseResultSet(package, rows);
        return value;
    };
    CHECK(answer("SELECT SUM(cut) FROM cells") == relative(151211.0043));
    CHECK(answer("SELECT SUM(fill) FROM cells") == relative(159377.6709));
    CHECK(answer("SELECT SUM(work) FROM routes") == relative(site.haul.work));
    CHECK(answer("SELECT SUM(length) FROM zero_line") > 600);
    GDALClose(package);
}
#endif

}  // namespace write_report_test
