#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/site/site_result.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace earthwork {

/// The files that `write_report` will write for a job, as far as is known before it is planned: for
/// `output_transaction::expect`.
[[nodiscard]] EARTHWORK_INLINE std::vector<std::string> report_file_names(const site_job& job);

/// Writes `report.html` into a folder, with its plans as SVG, its tables as CSV, and the finished
/// design as `design.xml`, a LandXML surface for machine control. Returns their paths. All are put
/// in place or none is, and the tables of an earlier report that this one lacks are removed.
/// @throws file_error, as when one would replace an input or a file that is not ours;
/// invalid_input as `report_page` does; cancelled.
EARTHWORK_INLINE std::vector<std::filesystem::path> write_report(
    const std::filesystem::path& folder, const site_result& result,
    const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/write_report.ipp>
#endif
