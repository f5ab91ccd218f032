#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/site/site_result.hpp>

#include <filesystem>
#include <vector>

namespace earthwork {

/// Writes `report.html` into a folder, with its plans as SVG, its tables as CSV, and the finished
/// design as `design.xml`, a LandXML surface for machine control. Returns their paths. No file is
/// put in place until all are ready.
/// @throws file_error, as when one would replace an input; invalid_input as `report_page` does;
/// cancelled.
EARTHWORK_INLINE std::vector<std::filesystem::path> write_report(
    const std::filesystem::path& folder, const site_result& result,
    const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/write_report.ipp>
#endif
