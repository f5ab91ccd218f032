#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/report/drawing_options.hpp>

#include <CLI/CLI.hpp>

#include <map>
#include <optional>
#include <string>

namespace cli {

namespace ew = earthwork;

/// The options that every command takes, apart from those that say how to read files.
struct shared_options {
    std::optional<double> cell;
    unsigned threads = 0;
    std::string out;  ///< Empty if nothing is to be written.
    ew::colour_scheme colours = ew::colour_scheme::red_cut;
    bool json = false;

    /// Shows progress on standard error once work has run for a second.
    [[nodiscard]] ew::execution run() const;
};

void add_shared_options(CLI::App& command, shared_options& options);

/// A slope written as a ratio, or as `2%`. Nothing for any other text.
[[nodiscard]] std::optional<double> parse_slope(std::string_view words);

/// Lets an option of type double be written as a slope: `option->transform(slope_format())`.
[[nodiscard]] CLI::Validator slope_format();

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
