#pragma once

#include <earthwork/site/site_job.hpp>

#include "inputs.hpp"

#include <string>

namespace cli {

/// The newest version of the project file, and of result.json.
inline constexpr unsigned project_format = 1;

struct project {
    ew::site_job job;
    inputs read;  ///< The project file itself is among the ground's `inputs`.
    std::string currency;
};

/// @throws ew::file_error with the line and the key of the first fault.
[[nodiscard]] project read_project(const std::string& file, const ew::execution& run);

}  // namespace cli
