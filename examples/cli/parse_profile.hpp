#pragma once

#include "parse_options.hpp"

#include <string>
#include <vector>

namespace cli {

// The options that `profile` and `road` share.

/// An option that takes numbers with commas between, as often as it is given.
CLI::Option* add_list_option(CLI::App& command, const std::string& name, const std::string& form,
                             std::vector<double>& list, const std::string& help);

/// The breaks, the limits and the aim of a grade line.
void add_line_options(CLI::App& command, ew::grade_line_options& line);

/// `--width` and the side slopes.
void add_formation_options(CLI::App& command, profile_call& call, const std::string& width_help);

/// `--loosening`, and the distances of haul.
void add_mass_options(CLI::App& command, profile_call& call);

}  // namespace cli
