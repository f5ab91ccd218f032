#include <earthwork/io/text.hpp>

#include "measure_calls.hpp"
#include "parse_options.hpp"

#include <map>
#include <memory>
#include <optional>
#include <string>

namespace cli {
namespace {

void add_survey_argument(CLI::App& command, const std::string& name, std::string& file,
                         const std::string& help) {
    command.add_option(name, file, help + "; FILE#NAME picks one")->type_name("FILE")->required();
}

void add_base_options(CLI::App& command, piles_call& call) {
    std::map<std::string, ew::pile_base> bases;
    for (std::size_t i = 0; i < ew::pile_base_names.size(); ++i) {
        bases.emplace(ew::pile_base_names.at(i), static_cast<ew::pile_base>(i));
    }
    CLI::Option* kind = add_word_option(command, "--base", call.options.base, bases,
                                        "What is made of each toe; plane unless given")
                            ->type_name("");
    CLI::Option* level =
        command
            .add_option_function<double>(
                "--base-level", [&call](double z) { call.input.level = z; }, "One level under all")
            ->type_name("Z")
            ->excludes(kind);
    command.add_option("--base-surface", call.input.design, "A survey of the empty yard")
        ->type_name("FILE")
        ->excludes(kind, level);
    command.add_option("--skip-toe", call.skipped_toes, "Leave out the toe inside these polygons")
        ->type_name("FILE")
        ->allow_extra_args(false);
    command
        .add_option("--toe-heights", call.given_toes,
                    "Give the toe inside these polygons a level, or the heights of a surface")
        ->type_name("FILE Z|SURFACE")
        ->allow_extra_args(false);
    command.add_flag("--skip-shared-toe", call.options.skip_shared_toe,
                     "Leave out the toe where one pile's outline meets another's");
    command
        .add_option("--touching", call.options.touching,
                    "How near a toe must come to those polygons or outlines; 0.05 unless given")
        ->type_name("L");
}

void add_piles_command(CLI::App& app) {
    const auto call = std::make_shared<piles_call>();
    CLI::App& command = *app.add_subcommand("piles", "The volume of each stockpile");
    add_survey_argument(command, "SURFACE", call->input.ground, "Points, a raster or a TIN");
    command.add_option("--boundary", call->input.boundary, "The outline of each pile")
        ->type_name("FILE")
        ->required();
    add_base_options(command, *call);
    command.add_option("--density", call->options.density, "The weight of a unit of volume")
        ->type_name("D");
    add_reading_options(command, call->input.read);
    add_reading_options(command, call->input.read_boundary, "boundary-");
    add_reading_options(command, call->input.read_design, call->input.design_prefix);
    add_shared_options(command, call->shared);
    command.callback([call] { run_piles(*call); });
}

void add_change_command(CLI::App& app) {
    const auto call = std::make_shared<change_call>();
    CLI::App& command = *app.add_subcommand("change", "What has moved between two surveys");
    add_survey_argument(command, "BEFORE", call->input.ground, "The earlier survey");
    add_survey_argument(command, "AFTER", call->input.design, "The later survey");
    command.add_option("--boundary", call->input.boundary, "Polygons to work in, each listed too")
        ->type_name("FILE");
    command
        .add_option("--threshold", call->options.threshold,
                    "Also count only where the surveys differ by more")
        ->type_name("T");
    add_error_options(command, call->options.errors);
    CLI::Option* stable =
        command
            .add_option("--stable", call->stable,
                        "Polygons of ground that has not moved, to estimate the errors from")
            ->type_name("FILE");
    command
        .add_flag("--remove-bias", call->options.remove_bias,
                  "Lower the later survey by its mean difference on the stable ground")
        ->needs(stable);
    add_reading_options(command, call->input.read);
    add_reading_options(command, call->input.read_design, call->input.design_prefix);
    add_reading_options(command, call->input.read_boundary, "boundary-");
    add_shared_options(command, call->shared);
    command.callback([call] { run_change(*call); });
}

void add_storage_command(CLI::App& app) {
    const auto call = std::make_shared<storage_call>();
    CLI::App& command = *app.add_subcommand("storage", "The water that a hollow holds, by level");
    add_survey_argument(command, "GROUND", call->input.ground, "Points, a raster or a TIN");
    add_numbers_option(command, "--at", "X,Y", 2, "A place in the hollow",
                       [&place = call->place](const std::vector<double>& n) {
                           place = {n[0], n[1]};
                       })
        ->expected(1)
        ->required();
    CLI::Option* step =
        command.add_option("--step", call->options.step, "The height between stages")
            ->type_name("H");
    const auto append_to = [](std::vector<double>& list) {
        return
            [&list](const std::vector<double>& n) { list.insert(list.end(), n.begin(), n.end()); };
    };
    add_numbers_option(command, "--level", "Z,...", 0, "The stages at these levels",
                       append_to(call->options.levels))
        ->excludes(step);
    add_numbers_option(command, "--volume", "V,...", 0, "The stages that hold these volumes",
                       append_to(call->options.volumes));
    add_reading_options(command, call->input.read);
    add_shared_options(command, call->shared);
    command.callback([call] { run_storage(*call); });
}

}  // namespace

void add_error_options(CLI::App& command, ew::survey_errors& errors) {
    const std::string group = "Errors of the difference in height, each one standard deviation";
    const auto add = [&](const std::string& name, double& value, const std::string& help) {
        return command.add_option(name, value, help)->type_name("S")->group(group);
    };
    add("--random-error", errors.random, "At each node");
    CLI::Option* correlated = add("--correlated-error", errors.correlated, "Shared within a range");
    CLI::Option* range = add("--range", errors.range, "That range")->type_name("A");
    correlated->needs(range);
    range->needs(correlated);
    add("--systematic-error", errors.systematic, "The same everywhere");
}

void add_measure_commands(CLI::App& app) {
    add_piles_command(app);
    add_change_command(app);
    add_storage_command(app);
}

}  // namespace cli
