#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/project/format.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/site/site_job.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace earthwork {

struct project_file {
    site_job job;
    coordinate_system coordinates{};  ///< Of all the job's surfaces and regions.
    /// How each file was read, the ground first. The project file is among the ground's `inputs`.
    std::vector<file_summary> files{};
    std::string currency{};
    /// For `write_report` and `result_json`: the three above, with the file's title block,
    /// sections, contour interval, range of colours and swell.
    report_options report{};
};

inline namespace EARTHWORK_FORMATS {

/// Reads a project file in TOML and the files that it names, for `plan_site`. `run` also becomes
/// the job's. Messages name options as the project file's keys. Needs `earthwork::project`.
/// @throws file_error with the line and the key of the first fault.
/// @throws cancelled
[[nodiscard]] inline project_file read_project(const std::filesystem::path& file,
                                               const execution& run = {});

}  // namespace EARTHWORK_FORMATS
}  // namespace earthwork

#include <earthwork/project/impl/read_project.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/project/impl/read_project.ipp>
#endif
