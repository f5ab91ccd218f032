#pragma once

#include <earthwork/io/text.hpp>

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
void add_measure_commands(CLI::App& app);

/// `--random-error` and its kin.
void add_error_options(CLI::App& command, ew::survey_errors& errors);

/// The arguments from last to first, as CLI11 takes them. A profile's `--through S Z` becomes
/// `--through S,Z`, and so do its other heights.
[[nodiscard]] std::vector<std::string> in_parsing_order(std::span<const char* const> arguments);

/// An empty argument, as from an unset variable of a shell, would pass for an option not given.
/// @throws wrong_call
void refuse_empty_values(std::span<const char* const> arguments);

void add_shared_options(CLI::App& command, shared_options& options);

/// Those of the title block, the sections, the maps and US practice that this command has use for.
/// It comes after any `--loosening`.
void add_report_options(CLI::App& command, shared_options& options);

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

/// An option that takes numbers with commas between, as often as it is given. CLI11's own lists
/// pass over an empty item, and fill up a pair that is short.
/// @param count How many numbers, or 0 for any.
template <class Take>
CLI::Option* add_numbers_option(CLI::App& command, const std::string& name, const std::string& form,
                                std::size_t count, const std::string& help, const Take& take) {
    const auto read = [=](const std::string& words) {
        std::vector<double> numbers;
        bool good = true;
        for (std::size_t start = 0; start <= words.size();) {
            const std::size_t end = std::min(words.find(',', start), words.size());
            const std::optional<double> number =
                ew::parse_number(CLI::detail::trim_copy(words.substr(start, end - start)));
            good = good && number.has_value();
            numbers.push_back(number.value_or(0));
            start = end + 1;
        }
        if (!good || (count > 0 && numbers.size() != count)) {
            throw CLI::ValidationError(
                name, "'" + words + "' is not " + form + ", with points for the decimals");
        }
        take(numbers);
    };
    const auto read_all = [read](const std::vector<std::string>& given) {
        for (const std::string& words : given) {
            read(words);
        }
    };
    return command.add_option_function<std::vector<std::string>>(name, read_all, help)
        ->allow_extra_args(false)
        ->type_name(form);
}

}  // namespace cli
