#pragma once

#include <CLI/CLI.hpp>

namespace cli {

// Each adds one subcommand, which runs when the call has been parsed.
void add_grade_command(CLI::App& app);
void add_volume_command(CLI::App& app);
void add_compare_command(CLI::App& app);
void add_haul_command(CLI::App& app);
void add_profile_command(CLI::App& app);
void add_site_command(CLI::App& app);
void add_info_command(CLI::App& app);

}  // namespace cli
