#include <earthwork/io/text.hpp>
#include <earthwork/volume/named_methods.hpp>

#include "parse_options.hpp"

#include <cmath>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace cli {
namespace {

/// An option that takes `X,Y,Z`, as often as it is given.
void add_points_option(CLI::App& command, const std::string& name, std::vector<ew::point3>& points,
                       const std::string& help) {
    const auto take = [name, &points](const std::vector<std::string>& given) {
        for (const std::string& words : given) {
            std::vector<double> numbers;
            for (const std::string& word : CLI::detail::split(words, ',')) {
                const auto number = ew::parse_number(CLI::detail::trim_copy(word));
                numbers.push_back(number.value_or(no_number));
            }
            if (numbers.size() != 3 || std::isnan(numbers[0] + numbers[1] + numbers[2])) {
                throw CLI::ValidationError(name, "'" + words + "' is not X,Y,Z");
            }
            points.push_back({numbers[0], numbers[1], numbers[2]});
        }
    };
    command.add_option_function<std::vector<std::string>>(name, take, help)
        ->type_name("X,Y,Z")
        ->allow_extra_args(false);
}

void add_grade_command(CLI::App& app) {
    const auto call = std::make_shared<grade_call>();
    CLI::App& command =
        *app.add_subcommand("grade", "The balanced plane, its volumes and the haul");
    add_ground_options(command, call->input);
    command
        .add_option_function<double>(
            "--max-slope", [&rules = call->rules](double slope) { rules.max_slope = slope; },
            "The steepest that the plane may be: 0.02 or 2%")
        ->type_name("S")
        ->transform(slope_format());
    add_points_option(command, "--through", call->rules.through, "A point on the plane");
    add_points_option(command, "--at-least", call->rules.at_least, "A point on it or under it");
    add_points_option(command, "--at-most", call->rules.at_most, "A point on it or over it");
    command.add_option("--loosening", call->job.loosening, "The fill that a unit of cut makes")
        ->type_name("K");
    add_word_option<ew::site_aim>(command, "--minimize", call->job.aim,
                                  {{"squares", ew::site_aim::squares},
                                   {"volume", ew::site_aim::volume},
                                   {"haul", ew::site_aim::haul}},
                                  "The aim; squares unless given")
        ->type_name("");
    command
        .add_option("--gap", call->job.gap,
                    "Where the search for least haul, or a large plan, may stop")
        ->type_name("G")
        ->transform(slope_format());
    add_shared_options(command, call->shared);
    command.callback([call] { run_grade(*call); });
}

void add_volume_command(CLI::App& app) {
    const auto call = std::make_shared<volume_call>();
    CLI::App& command = *app.add_subcommand("volume", "Cut and fill against a design or a level");
    add_ground_options(command, call->input);
    add_design_options(command, call->input);
    const std::vector<std::string_view> names = ew::method_names();
    command.add_option("--method", call->method, "A grid formula, in place of the exact volume")
        ->type_name("NAME")
        ->check(CLI::IsMember(std::vector<std::string>(names.begin(), names.end())));
    add_shared_options(command, call->shared);
    command.callback([call, &command] {
        call->method_given = command.count("--method") > 0;
        run_volume(*call);
    });
}

void add_compare_command(CLI::App& app) {
    CLI::App& command =
        *app.add_subcommand("compare", "Every volume method beside the exact value");
    const auto call = std::make_shared<compare_call>();
    add_ground_options(command, call->input);
    add_design_options(command, call->input);
    add_shared_options(command, call->shared);
    command.callback([call] { run_compare(*call); });
}

void add_haul_command(CLI::App& app) {
    const auto call = std::make_shared<haul_call>();
    CLI::App& command = *app.add_subcommand("haul", "The cheapest way to move the soil");
    add_ground_options(command, call->input);
    add_design_options(command, call->input);
    command
        .add_option("--gap", call->options.gap, "Stop at this proven relative gap; 0 unless given")
        ->type_name("G")
        ->transform(slope_format());
    command.add_option("--loosening", call->options.loosening, "The fill that a unit of cut makes")
        ->type_name("K");
    add_shared_options(command, call->shared);
    command.callback([call] { run_haul(*call); });
}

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

void add_site_command(CLI::App& app) {
    const auto call = std::make_shared<site_call>();
    CLI::App& command = *app.add_subcommand("site", "Design, volumes, haul and cost of a project");
    command.add_option("PROJECT", call->file, "A project file, in TOML")
        ->type_name("FILE")
        ->required();
    add_shared_options(command, call->shared);
    command.callback([call] { run_site(*call); });
}

void add_info_command(CLI::App& app) {
    const auto call = std::make_shared<info_call>();
    CLI::App& command = *app.add_subcommand("info", "What a file holds, and how it is read");
    add_ground_options(command, call->input);
    command.add_option("--as", call->kind, "What to read it as")
        ->type_name("KIND")
        ->check(CLI::IsMember({"surface", "profile", "boundary"}));
    add_shared_options(command, call->shared);
    command.callback([call] { run_info(*call); });
}

}  // namespace

void add_commands(CLI::App& app) {
    add_grade_command(app);
    add_volume_command(app);
    add_compare_command(app);
    add_haul_command(app);
    add_profile_command(app);
    add_site_command(app);
    add_info_command(app);
}

}  // namespace cli
