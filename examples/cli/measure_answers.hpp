#pragma once

#include <earthwork/measure/uncertainty.hpp>
#include <earthwork/report/report_options.hpp>

#include "answer.hpp"
#include "inputs.hpp"

#include <string>
#include <vector>

namespace cli {

/// Begins the output of `--out`, for a report on these files.
[[nodiscard]] ew::report_options start_report(answer& out, const inputs& site,
                                              const shared_options& shared);

/// A name, and then cut, fill, net and the areas.
[[nodiscard]] json part_json(const std::string& name, const ew::volumes& part);

/// The same for a table, without the missing area, and that table's headings.
[[nodiscard]] std::vector<std::string> part_row(const answer& out, const std::string& name,
                                                const ew::volumes& part);
[[nodiscard]] std::vector<std::string> part_headings(const answer& out);

[[nodiscard]] json uncertainty_json(const ew::volume_uncertainty& doubt);

/// If either surface was thinned.
void warn_of_thinning(answer& out, const input_options& input, double area);

/// In the JSON, and in the table unless it is 0.
void add_uncertainty(answer& out, double net, const ew::volume_uncertainty& doubt);

}  // namespace cli
