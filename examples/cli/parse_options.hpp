#pragma once

#include "commands.hpp"

#include <CLI/CLI.hpp>

#include <limits>
#include <map>
#include <span>
#include <string>
#include <vector>

namespace cli {

inline constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

/// Adds every subcommand. Each runs when the call has been parsed.
void add_commands(CLI::App& app);
void add_profile_command(CLI::App& app);
void add_road_command(CLI::App& app);

/// The arguments from last to first, as CLI11 takes them. A profile's `--through S Z` becomes
/// `--through S,Z`, and so do its other heights.
[[nodiscard]] std::vector<std::string> in_parsing_order(std::span<const char* const> arguments);

/// An empty argument, as from an unset variable of a shell, would pass for an option not given.
/// @throws wrong_call
void refuse_empty_values(std::span<const char* const> arguments);

void add_shared_options(CLI::App& command, shared_options& options);

/// The options that settle how one file is read, each named `--PREFIXcolumns` and so on.
void add_reading_options(CLI::App& command, ew::read_options& how, const std::string& prefix = {});

/// The first file of a call, `--boundary`, and the options that settle how files are read.
void add_ground_options(CLI::App& command, input_options& options);

/// `--design` or `--level`: one of them is required.
void add_design_options(CLI::App& command, input_options& options);

/// Lets an option of type double be written as a slope: `option->transform(slope_format())`.
[[nodiscard]] CLI::Validator slope_format();

/// The same for a share that is no slope: 0.02 or 2%.
[[nodiscard]] CLI::Validator ratio_format();

/// An option that takes one of some words.
template <class Value, class Target>
CLI::Option* add_word_option(CLI::App& command, const std::string& name, Target& target,
                             const std::map<std::string, Value>& words, const std::string& help) {
    return command
        .add_option_function<std::string>(
            name, [&target, words](const std::string& word) { target = words.at(word); }, help)
        ->check(CLI::IsMember(words));
}

}  // namespace cli
