#pragma once

#include <earthwork/project/read_project.hpp>
#include <earthwork/site/site_result.hpp>

#include "answer.hpp"

#include <string>
#include <vector>

namespace cli {

/// The formula of the cells, if there is one, in the table and in the JSON.
void add_method_row(answer& out, const ew::cartogram& cells);

/// Reads a project file, with the options of the call that override it.
[[nodiscard]] ew::project_file project_of(const std::string& file, const shared_options& shared);

/// The rows of the table that sum up a haul plan.
void add_haul_rows(answer& out, const ew::haul_plan& plan, double cell);

/// Plans a site and prints the result, and with `--out` writes its report and files first.
/// @param spelling For the options that its warnings name.
/// @param own The job's files and their coordinates, and all that a project says of its report.
void present_site(const ew::site_job& job, const ew::option_spelling& spelling,
                  const ew::report_options& own, const shared_options& shared);

}  // namespace cli
