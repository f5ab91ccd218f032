#pragma once

#include <earthwork/site/site_result.hpp>

#include "answer.hpp"

namespace cli {

/// The totals of a plan. Its routes are counted, not listed.
[[nodiscard]] json haul_json(const ew::haul_plan& plan);

/// All of a result but its cells and routes.
[[nodiscard]] json site_json(const ew::site_result& result);

}  // namespace cli
