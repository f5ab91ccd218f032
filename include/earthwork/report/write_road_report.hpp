#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/report/road_report.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace earthwork {

/// The cross-sections as SVG documents, twelve to a sheet and at one scale on each. Of more than
/// 600 sections, every second or third and so on is drawn.
/// @throws invalid_input for a width out of range.
[[nodiscard]] EARTHWORK_INLINE std::vector<std::string> draw_cross_sections(
    const road_report& road, const drawing_options& options = {});

/// One HTML page that prints on A4: the plan, the long section over the mass-haul diagram, the
/// volumes by station and the cross-sections.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE std::string road_page(const road_report& road,
                                                     const report_options& options = {});

/// The files that `write_road_report` writes.
[[nodiscard]] EARTHWORK_INLINE std::vector<std::string> road_file_names(bool new_road);

/// Writes `report.html`, `plan.svg`, `profile.svg`, `sections.csv`, `stretches.csv`,
/// `mass_curve.csv` and, for a new road, `design.xml`: all of them, or none. Returns their paths.
/// @throws file_error, cancelled
EARTHWORK_INLINE std::vector<std::filesystem::path> write_road_report(
    const std::filesystem::path& folder, const road_report& road,
    const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/write_road_report.ipp>
#endif
