#include <earthwork/io/text.hpp>

#include "parse_profile.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cli {
namespace {

void add_height_option(CLI::App& command, const std::string& name, ew::profile& points,
                       const std::string& help) {
    add_numbers_option(command, name, "S,Z", 2, help, [&points](const std::vector<double>& pair) {
        points.push_back({pair[0], pair[1]});
    });
}

}  // namespace

CLI::Option* add_list_option(CLI::App& command, const std::string& name, const std::string& form,
                             std::vector<double>& list, const std::string& help) {
    return add_numbers_option(command, name, form, 0, help,
                              [&list](const std::vector<double>& more) {
                                  list.insert(list.end(), more.begin(), more.end());
                              });
}

void add_line_options(CLI::App& command, ew::grade_line_options& line) {
    CLI::Option* breaks = add_list_option(command, "--breaks", "S1,S2", line.breaks,
                                          "Stations where the grade changes");
    command
        .add_option("--sections", line.sections,
                    "How many sections, up to 1,000, with their breaks chosen")
        ->type_name("N")
        ->check(CLI::Range(1, 1'000'000))
        ->excludes(breaks);
    command.add_option("--min-length", line.min_section_length, "The shortest section")
        ->type_name("L");
    command
        .add_option("--max-grade", line.max_grade,
                    "The steepest grade, up or down: 0.05, 5% or 20H:1V")
        ->type_name("G")
        ->transform(slope_format());
    command.add_option("--max-grade-change", line.max_grade_change, "The sharpest break")
        ->type_name("G")
        ->transform(slope_format());
    add_list_option(command, "--curves", "L1,L2", line.curve_lengths,
                    "Lengths of the vertical curves: one for all breaks, or one for each");
    add_word_option<ew::grade_aim>(command, "--minimize", line.aim,
                                   {{"volume", ew::grade_aim::volume},
                                    {"squares", ew::grade_aim::squares},
                                    {"joined", ew::grade_aim::joined_sections}},
                                   "Cut and fill (the default), squared working heights, or the "
                                   "corrections that join separate sections");
    add_word_option<ew::line_balance>(
        command, "--balance", line.balance,
        {{"line", ew::line_balance::whole_line},
         {"sections", ew::line_balance::each_section},
         {"none", ew::line_balance::none}},
        "Over the whole line (the default, but for joined) or in each section");
    command.add_flag("--tie-start", line.tie_start, "Start on the ground");
    command.add_flag("--tie-end", line.tie_end, "End on the ground");
    add_height_option(command, "--through", line.through, "A height to pass through at a station");
    add_height_option(command, "--at-least", line.at_least, "A height to stay above");
    add_height_option(command, "--at-most", line.at_most, "A height to stay below");
}

void add_formation_options(CLI::App& command, profile_call& call, const std::string& width_help) {
    CLI::Option* width = command.add_option("--width", call.width, width_help)->type_name("W");
    command
        .add_option("--cut-slope", call.slopes.cut,
                    "Rise over run, or as 2H:1V; vertical without it")
        ->type_name("S")
        ->transform(slope_format())
        ->needs(width);
    command
        .add_option("--fill-slope", call.slopes.fill,
                    "Rise over run, or as 2H:1V; vertical without it")
        ->type_name("S")
        ->transform(slope_format())
        ->needs(width);
}

void add_mass_options(CLI::App& command, profile_call& call) {
    command.add_option("--loosening", call.line.loosening, "Fill made by a unit of cut")
        ->type_name("K");
    command.add_option("--free-haul", call.haul.free_haul, "Haul beyond this is overhaul")
        ->type_name("L");
    command.add_option("--haul-limit", call.haul.haul_limit, "Nothing is hauled further")
        ->type_name("L");
}

std::vector<std::string> in_parsing_order(std::span<const char* const> arguments) {
    std::vector<std::string> words(arguments.begin(), arguments.end());
    for (std::size_t i = 1; i + 2 < words.size() && (words[0] == "profile" || words[0] == "road");
         ++i) {
        const bool height =
            words[i] == "--through" || words[i] == "--at-least" || words[i] == "--at-most";
        if (height && ew::parse_number(words[i + 1]) && ew::parse_number(words[i + 2])) {
            words[i + 1] += "," + words[i + 2];
            words.erase(words.begin() + static_cast<std::ptrdiff_t>(i + 2));
        }
    }
    return {words.rbegin(), words.rend()};
}

void add_profile_command(CLI::App& app) {
    const auto call = std::make_shared<profile_call>();
    CLI::App& command = *app.add_subcommand("profile", "Fit a grade line, and give its mass curve");
    command.add_option("FILE", call->file, "Stations and heights")->required();
    add_line_options(command, call->line);
    add_formation_options(command, *call, "Of the formation. Without it, cut and fill are areas");
    add_mass_options(command, *call);
    add_reading_options(command, call->read);
    add_shared_options(command, call->shared);
    command.callback([call] { run_profile(*call); });
}

}  // namespace cli
