#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/report/measure_tables.hpp>
#include <earthwork/report/report_options.hpp>

#include <filesystem>
#include <vector>

namespace earthwork {

// Each writes a page into a folder, with its drawings as SVG and its tables as CSV, and returns
// their paths. All are put in place or none is. Each throws as `write_report` does.

/// `piles.html`, `piles.svg` and `piles.csv`.
EARTHWORK_INLINE std::vector<std::filesystem::path> write_pile_report(
    const std::filesystem::path& folder, const piles_result& survey,
    const report_options& options = {});

/// `change.html`, `change_map.svg`, `change_histogram.svg`, `change.csv` and
/// `change_histogram.csv`.
/// @throws invalid_input also if the surveys have no ground in common.
EARTHWORK_INLINE std::vector<std::filesystem::path> write_change_report(
    const std::filesystem::path& folder, const change_result& change,
    const report_options& options = {});

/// `storage.html`, `storage_map.svg`, `storage_curve.svg` and `storage.csv`.
EARTHWORK_INLINE std::vector<std::filesystem::path> write_storage_report(
    const std::filesystem::path& folder, const storage_result& pond,
    const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/measure_reports.ipp>
#endif
