#pragma once

#include <earthwork/io/gdal.hpp>
#include <earthwork/report/layers.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/report/working_height_grid.hpp>
#include <earthwork/site/site_result.hpp>

#include <filesystem>
#include <vector>

namespace earthwork {

/// Writes a site's maps into a folder, in `options.coordinates`, and returns their paths:
/// `cut_fill.tif`, as `working_height_grid` gives it, and `site.gpkg` and `site.dxf`, with the
/// `cartogram_layers` and any `daylight` line. Needs `earthwork::gdal`.
/// @throws file_error; cancelled
inline std::vector<std::filesystem::path> write_report_gdal(const std::filesystem::path& folder,
                                                            const site_result& result,
                                                            const report_options& options = {}) {
    const write_options writing = detail::writing_for(options);
    std::vector<std::filesystem::path> paths{folder / "cut_fill.tif", folder / "site.gpkg",
                                             folder / "site.dxf"};
    for (const std::filesystem::path& path : paths) {
        require_writable(path, writing);
    }
    detail::check_cartogram(result.cells);
    const site_job& job = result.job;
    write_geotiff(paths[0],
                  detail::sample_working_heights(job.ground, result.design, job.topsoil,
                                                 {.boundary = job.boundary, .run = options.run}),
                  writing);
    std::vector<map_layer> layers = cartogram_layers(result.cells, result.haul);
    if (!result.daylight.empty()) {
        layers.push_back(detail::line_layer("daylight", result.daylight));
    }
    write_layers(paths[1], layers, writing);
    write_layers(paths[2], layers, writing);
    return paths;
}

}  // namespace earthwork
