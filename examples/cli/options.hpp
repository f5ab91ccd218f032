#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/report/drawing_options.hpp>

#include <CLI/CLI.hpp>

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

}  // namespace cli
