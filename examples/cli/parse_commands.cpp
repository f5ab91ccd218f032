#include <earthwork/io/text.hpp>
#include <earthwork/volume/named_methods.hpp>

#include "parse_options.hpp"

#include <cmath>
#include <memory>
#include <optional>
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

/// The formula of the cells, and the obstacles to the haul.
void add_haul_options(CLI::App& command, input_options& input, ew::any_method& method) {
    const std::vector<std::string_view> names = ew::method_names();
    command
        .add_option_function<std::string>(
            "--method", [&method](const std::string& name) { method = name; },
            "A grid formula for each whole cell, in place of its exact volumes")
        ->type_name("NAME")
        ->check(CLI::IsMember(std::vector<std::string>(names.begin(), names.end())));
    command
        .add_option("--avoid", input.avoid,
                    "Polygons that the soil must go round; read as the boundary is")
        ->type_name("FILE")
        ->allow_extra_args(false);
}

/// A side that is not given is a wall.
void add_plane_slope_option(CLI::App& command, const std::string& name, ew::site_job& job,
                            double ew::side_slopes::*side) {
    const auto take = [&job, side](double slope) {
        job.plane_slopes = job.plane_slopes.value_or(ew::side_slopes{HUGE_VAL, HUGE_VAL});
        (*job.plane_slopes).*side = slope;
    };
    command
        .add_option_function<double>(
            name, take, "From the boundary out to daylight: 0.5 or 2H:1V; a wall without it")
        ->type_name("S")
        ->transform(slope_format())
        ->needs("--boundary");
}

/// Any of them asks for each method's haul and cost.
void add_price_options(CLI::App& command, std::optional<ew::site_job>& priced) {
    const auto add = [&](const std::string& name, const std::string& help,
                         void (*set)(ew::site_job&, double)) {
        const auto take = [&priced, set](double value) {
            if (!priced) {
                priced =
                    ew::site_job{.strata = {.layers = {{"soil"}}}, .prices = {.haul = {{"haul"}}}};
            }
            set(*priced, value);
        };
        return command.add_option_function<double>(name, take, help)->type_name("P");
    };
    add("--cut-price", "To dig a unit of volume",
        [](ew::site_job& job, double p) { job.strata.layers[0].price = p; });
    add("--fill-price", "To place one",
        [](ew::site_job& job, double p) { job.prices.placing = p; });
    add("--haul-price", "To carry one a unit of distance",
        [](ew::site_job& job, double p) { job.prices.haul[0].price_per_distance = p; });
    add("--import-price", "To bring one in",
        [](ew::site_job& job, double p) { job.prices.imported = p; });
    add("--export-price", "To take one away",
        [](ew::site_job& job, double p) { job.prices.exported = p; });
    add("--loosening", "The fill that a unit of cut makes", [](ew::site_job& job, double k) {
        job.loosening = k;
    })->type_name("K");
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
    command
        .add_option("--loosening", call->job.loosening,
                    "The fill that a unit of cut makes; 1 unless given")
        ->type_name("K");
    add_word_option<ew::site_aim>(
        command, "--minimize", call->job.aim,
        {{"squares", ew::site_aim::squares},
         {"volume", ew::site_aim::volume},
         {"haul", ew::site_aim::haul}},
        "The aim: squared depths (the default), cut and fill, or haul work")
        ->type_name("");
    command
        .add_option("--gap", call->job.gap,
                    "Where the search for least haul may stop, and a plan of over 20,000 cells; "
                    "0.001 unless given")
        ->type_name("G")
        ->transform(ratio_format());
    add_plane_slope_option(command, "--cut-slope", call->job, &ew::side_slopes::cut);
    add_plane_slope_option(command, "--fill-slope", call->job, &ew::side_slopes::fill);
    add_haul_options(command, call->input, call->job.method);
    add_shared_options(command, call->shared);
    command.callback([call] { run_grade(*call); });
}

void add_volume_command(CLI::App& app) {
    const auto call = std::make_shared<volume_call>();
    CLI::App& command = *app.add_subcommand("volume", "Cut and fill against a design or a level");
    add_ground_options(command, call->input);
    add_design_options(command, call->input);
    const std::vector<std::string_view> names = ew::method_names();
    command
        .add_option("--method", call->method,
                    "A grid formula, in place of the exact volume; a TIN then needs --cell")
        ->type_name("NAME")
        ->check(CLI::IsMember(std::vector<std::string>(names.begin(), names.end())));
    add_error_options(command, call->errors);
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
    command.get_option("GROUND")->description("Points, a raster or a TIN; or a project, FILE.toml");
    command.get_option_group("The design")->require_option(0, 1);
    add_price_options(command, call->priced);
    add_shared_options(command, call->shared);
    command.callback([call] { run_compare(*call); });
}

void add_haul_command(CLI::App& app) {
    const auto call = std::make_shared<haul_call>();
    CLI::App& command = *app.add_subcommand("haul", "The cheapest way to move the soil");
    add_ground_options(command, call->input);
    add_design_options(command, call->input);
    command
        .add_option(
            "--gap", call->options.gap,
            "Stop at this proven relative gap; 0 unless given. Give one beyond 100,000 cells")
        ->type_name("G")
        ->transform(ratio_format());
    command
        .add_option("--loosening", call->options.loosening,
                    "The fill that a unit of cut makes; 1 unless given")
        ->type_name("K");
    add_haul_options(command, call->input, call->method);
    add_shared_options(command, call->shared);
    command.callback([call] { run_haul(*call); });
}

void add_site_command(CLI::App& app) {
    const auto call = std::make_shared<site_call>();
    CLI::App& command = *app.add_subcommand("site", "Design, volumes, haul and cost of a project");
    command.add_option("PROJECT", call->file, "A project file, in TOML")->type_name("FILE");
    CLI::Option* example = command.add_flag("--example");
    example->description("Print a commented project to start from");
    add_shared_options(command, call->shared);
    command.callback([call, example, &command] {
        if (example->empty() && call->file.empty()) {
            throw CLI::RequiredError("PROJECT, or --example to print one,");
        }
        if (example->empty()) {
            run_site(*call);
        } else if (command.parse_order().size() == example->count()) {
            print_example_project();
        } else {
            throw wrong_call("--example takes nothing else: earthwork site --example > site.toml");
        }
    });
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
    add_measure_commands(app);
    add_info_command(app);
}

}  // namespace cli
