#pragma once

#include <earthwork/io/detail/writing/staged_report.hpp>
#include <earthwork/io/gdal.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/gdal.hpp>
#include <earthwork/report/layers.hpp>
#include <earthwork/report/working_height_grid.hpp>

namespace earthwork {

EARTHWORK_INLINE std::vector<std::filesystem::path> write_report_gdal(
    const std::filesystem::path& folder, const site_result& result, const report_options& options) {
    const detail::staged_report files(folder, detail::writing_for(options));
    const write_options& writing = files.options();
    files.expect({"cut_fill.tif", "site.gpkg", "site.dxf"});
    std::vector<std::filesystem::path> paths{folder / "cut_fill.tif", folder / "site.gpkg",
                                             folder / "site.dxf"};
    detail::check_cartogram(result.cells);
    const site_job& job = result.job;
    write_geotiff(
        paths[0],
        detail::sample_working_heights(job.ground, result.design, job.topsoil,
                                       {.boundary = job.works_boundary(), .run = options.run}),
        writing);
    std::vector<map_layer> layers = cartogram_layers(result.cells, result.haul);
    if (!result.daylight.empty()) {
        layers.push_back(detail::line_layer("daylight", result.daylight));
    }
    write_layers(paths[1], layers, writing);
    write_layers(paths[2], layers, writing);
    files.finish();
    return paths;
}

}  // namespace earthwork
