#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/gdal.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/report/road_report.hpp>
#include <earthwork/site/site_result.hpp>

#include <filesystem>
#include <vector>

namespace earthwork {

/// Writes a site's maps into a folder, in `options.coordinates`, and returns their paths:
/// `cut_fill.tif`, as `working_height_grid` gives it, and `site.gpkg` and `site.dxf`, with the
/// `site_layers`. All are put in place or none is, and only over our own. Needs `earthwork::gdal`.
/// @throws file_error; cancelled
EARTHWORK_INLINE std::vector<std::filesystem::path> write_report_gdal(
    const std::filesystem::path& folder, const site_result& result,
    const report_options& options = {});

/// The same for a road: `road.gpkg` and `road.dxf`, with the `road_layers`.
/// @throws file_error; cancelled
EARTHWORK_INLINE std::vector<std::filesystem::path> write_report_gdal(
    const std::filesystem::path& folder, const road_report& road,
    const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/gdal.ipp>
#endif
