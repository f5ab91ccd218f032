#pragma once

#include <earthwork/io/detail/writing/staged_report.hpp>
#include <earthwork/io/gdal.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/report/design_layers.hpp>
#include <earthwork/report/detail/plan/check_cartogram.hpp>
#include <earthwork/report/gdal.hpp>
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
    const std::vector<map_layer> layers = site_layers(result, options);
    write_layers(paths[1], layers, writing);
    write_layers(paths[2], layers, writing);
    files.finish();
    return paths;
}

EARTHWORK_INLINE std::vector<std::filesystem::path> write_report_gdal(
    const std::filesystem::path& folder, const road_report& road, const report_options& options) {
    const detail::staged_report files(folder, detail::writing_for(options));
    files.expect({"road.gpkg", "road.dxf"});
    std::vector<std::filesystem::path> paths{folder / "road.gpkg", folder / "road.dxf"};
    const std::vector<map_layer> layers = road_layers(road, options);
    for (const std::filesystem::path& path : paths) {
        write_layers(path, layers, files.options());
    }
    files.finish();
    return paths;
}

}  // namespace earthwork
