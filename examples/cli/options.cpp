#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/io/detail/text/number.hpp>

#include "options.hpp"

#include <nlohmann/json.hpp>

#include <chrono>
#include <cmath>
#include <iostream>

namespace cli {

ew::execution shared_options::run() const {
    using clock = std::chrono::steady_clock;
    constexpr std::chrono::seconds pause(1);
    const auto next = std::make_shared<clock::time_point>(clock::now() + pause);
    return {threads, [next, pause](const ew::progress& now) {
                if (clock::now() >= *next) {
                    std::cerr << now.stage << ": " << std::lround(100 * now.fraction) << "%\n";
                    *next = clock::now() + pause;
                }
                return true;
            }};
}

void add_shared_options(CLI::App& command, shared_options& options) {
    const auto set_cell = [&options](double side) {
        ew::detail::require_positive(side, "--cell: the cell size");
        options.cell = side;
    };
    command.add_option_function<double>("--cell", set_cell, "The side of a cell")->type_name("A");
    command.add_option("--threads", options.threads, "How many to use; 0 for every core")
        ->type_name("N")
        ->check(CLI::Range(0U, 4096U));
    command.add_option("--out", options.out, "A folder for the drawings and tables")
        ->type_name("DIR");
    command.add_flag_callback(
        "--blue-cut", [&options] { options.colours = ew::colour_scheme::blue_cut; },
        "Draw cut blue and fill red, not the reverse");
    command.add_flag("--json", options.json, "Print one JSON object, in full precision");
}

std::optional<double> parse_slope(std::string_view words) {
    const bool percent = words.ends_with('%');
    const auto number = ew::detail::to_number(words.substr(0, words.size() - (percent ? 1 : 0)));
    return number && percent ? *number / 100 : number;
}

CLI::Validator slope_format() {
    const auto to_ratio = [](std::string& words) -> std::string {
        const std::optional<double> slope = parse_slope(words);
        if (!slope) {
            return "'" + words + "' is not a slope: write a ratio such as 0.02, or 2%";
        }
        words = nlohmann::json(*slope).dump();
        return {};
    };
    return {to_ratio, ""};
}

}  // namespace cli
