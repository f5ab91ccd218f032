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
            "The steepest that the plane may be: 0.02, 2% or 50H:1V")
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
        ->transform(ratio_format());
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
        ->transform(ratio_format());
    command.add_option("--loosening", call->options.loosening, "The fill that a unit of cut makes")
        ->type_name("K");
    add_shared_options(command, call->shared);
    command.callback([call] { run_haul(*call); });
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
    add_road_command(app);
    add_site_command(app);
    add_info_command(app);
}

}  // namespace cli
