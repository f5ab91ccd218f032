#pragma once

#include <CLI/CLI.hpp>

#include <string>
#include <vector>

namespace cli {

/// Makes the help of the program and of each command open with examples and the main options. Call
/// it when all the commands have been added.
void set_help(CLI::App& app);

/// Those of a command and of its option groups, in the order in which they were added.
[[nodiscard]] std::vector<const CLI::Option*> options_of(const CLI::App& command);

/// Whether a command takes a flag such as `--cell`.
[[nodiscard]] bool takes(const CLI::App& command, const std::string& flag);

/// In the order of the help.
[[nodiscard]] std::vector<const CLI::App*> commands_of(const CLI::App& app);

// Each throws `wrong_call`, with what was probably meant.

/// For a call whose first argument is neither a command nor an option.
void refuse_unknown_command(const CLI::App& app, const std::string& first);

/// After parsing has failed. An unknown option is then the cause of any other complaint.
void refuse_unknown_options(const CLI::App& app);

}  // namespace cli
