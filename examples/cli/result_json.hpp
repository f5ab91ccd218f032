#pragma once

#include <earthwork/site/site_result.hpp>

#include "answer.hpp"

#include <string>

namespace cli {

/// The text of `result.json`: the members of `summary`, which has some, and then the cells, their
/// nodes, the routes and the lines.
[[nodiscard]] std::string result_json_text(const json& summary, const ew::site_result& result,
                                           const ew::execution& run);

}  // namespace cli
