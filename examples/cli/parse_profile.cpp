#include "parse_options.hpp"

#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

void add_height_option(CLI::App& command, const std::string& name, ew::profile& points,
                       const std::string& help) {
    using pairs = std::vector<std::pair<double, double>>;
    const auto keep = [&points](const pairs& given) {
        for (const auto& [station, height] : given) {
            points.push_back({station, height});
        }
    };
    command.add_option_function<pairs>(name, keep, help)
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("S,Z");
}

void add_line_options(CLI::App& command, ew::grade_line_options& line) {
    CLI::Option* breaks =
        command.add_option("--breaks", line.breaks, "Stations where the grade changes")
            ->delimiter(',')
            ->allow_extra_args(false)
            ->type_name("S1,S2");
    command.add_option("--sections", line.sections, "How many sections, with their breaks chosen")
        ->type_name("N")
        ->check(CLI::Range(1, 1'000'000))
        ->excludes(breaks);
    command.add_option("--min-length", line.min_section_length, "The shortest section")
        ->type_name("L");
    command.add_option("--max-grade", line.max_grade, "The steepest grade, up or down")
        ->type_name("G")
        ->transform(slope_format());
    command.add_option("--max-grade-change", line.max_grade_change, "The sharpest break")
        ->type_name("G")
        ->transform(slope_format());
    command
        .add_option("--curves", line.curve_lengths,
                    "Lengths of the vertical curves: one for all breaks, or one for each")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->type_name("L1,L2");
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
    command.add_option("--loosening", line.loosening, "Fill made by a unit of cut")->type_name("K");
    command.add_flag("--tie-start", line.tie_start, "Start on the ground");
    command.add_flag("--tie-end", line.tie_end, "End on the ground");
    add_height_option(command, "--through", line.through, "A height to pass through at a station");
    add_height_option(command, "--at-least", line.at_least, "A height to stay above");
    add_height_option(command, "--at-most", line.at_most, "A height to stay below");
}

void add_road_options(CLI::App& command, profile_call& call) {
    CLI::Option* width = command
                             .add_option("--width", call.width,
                                         "Of the formation. Without it, cut and fill are areas")
                             ->type_name("W");
    command.add_option("--cut-slope", call.slopes.cut, "Rise over run; vertical without it")
        ->type_name("S")
        ->transform(slope_format())
        ->needs(width);
    command.add_option("--fill-slope", call.slopes.fill, "Rise over run; vertical without it")
        ->type_name("S")
        ->transform(slope_format())
        ->needs(width);
    command.add_option("--free-haul", call.haul.free_haul, "Haul beyond this is overhaul")
        ->type_name("L");
    command.add_option("--haul-limit", call.haul.haul_limit, "Nothing is hauled further")
        ->type_name("L");
}

}  // namespace

void add_profile_command(CLI::App& app) {
    const auto call = std::make_shared<profile_call>();
    CLI::App& command = *app.add_subcommand("profile", "Fit a grade line, and give its mass curve");
    command.add_option("FILE", call->file, "Stations and heights")->required();
    add_line_options(command, call->line);
    add_road_options(command, *call);
    add_reading_options(command, call->read);
    add_shared_options(command, call->shared);
    command.callback([call] { run_profile(*call); });
}

}  // namespace cli
