#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/project/format.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/site/site_result.hpp>

#include <filesystem>
#include <string>

namespace earthwork {

// Each gives one JSON object in UTF-8, with numbers in full precision and null for one that is not
// finite. All need `earthwork::project`.

/// The totals of a plan. Its routes are counted, not listed.
[[nodiscard]] EARTHWORK_INLINE std::string haul_summary_json(const haul_plan& plan);

/// All of a result but its cells, routes and lines, with the unit, the currency, and the notes and
/// warnings of `options.inputs`.
[[nodiscard]] EARTHWORK_INLINE std::string site_summary_json(const site_result& result,
                                                             const report_options& options = {});

/// The text of `result.json`: its `format`, the summary, and then the cells, their nodes, the
/// routes and the lines. The progress stage is `listing the result`.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE std::string result_json(const site_result& result,
                                                       const report_options& options = {});

/// Writes `result_json`, never over one of `options.inputs`.
/// @throws file_error; cancelled
EARTHWORK_INLINE void write_result_json(const std::filesystem::path& path,
                                        const site_result& result,
                                        const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/project/impl/result_json.ipp>
#endif
