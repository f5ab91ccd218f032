#include <earthwork/io/read.hpp>
#include <earthwork/report/write_report.hpp>
#include <earthwork/site/plan_site.hpp>
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/report/gdal.hpp>
#endif

#include "support/check.hpp"
#include "support/workspace.hpp"

namespace output_names_test {

TEST_CASE("writers take an execution, and a raster lends its rows") {
    const ew::grid ground(std::vector{1.0, 2.0, 4.0, 3.0}, {.columns = 2, .rows = 2});
    const ew::site_result site = ew::plan_site({.ground = ground, .design = ew::level{2}});
    const ew::execution stop{.on_progress = [](const ew::progress&) { return false; }};
    const support::workspace folder;
    CHECK_THROWS_AS(ew::write_file(folder.path("a"), "a", {.run = stop}), ew::cancelled);
    CHECK_THROWS_AS(ew::write_report(folder.path("."), site, {.run = stop}), ew::cancelled);
#ifdef EARTHWORK_WITH_GDAL
    CHECK_THROWS_AS(ew::write_report_gdal(folder.path("."), site, {.run = stop}), ew::cancelled);
    ew::write_geotiff(folder.path("a.tif"), ground);
    ew::raster_strips raster = ew::open_raster(folder.path("a.tif")).value();
    const ew::raster_strips::strip under = raster.strip_over(ground.layout().bounds()).value();
    const ew::grid_view rows = raster.view_rows(under.first, under.count);
    CHECK(rows.height(0, 1) == 4);
#endif
}

}  // namespace output_names_test
