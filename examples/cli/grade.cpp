#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/site/plan_site.hpp>

#include "commands.hpp"
#include "inputs.hpp"
#include "site_answer.hpp"

#include <memory>

namespace cli {
namespace {

struct grade_call {
    input_options input;
    shared_options shared;
    ew::plane_options rules;
    ew::site_job job{.aim = ew::site_aim::squares};
};

/// An option that takes `X,Y,Z`, as often as it is given.
void add_points_option(CLI::App& command, const std::string& name, std::vector<ew::point3>& points,
                       const std::string& help) {
    const auto take = [name, &points](const std::vector<std::string>& given) {
        for (const std::string& words : given) {
            std::vector<double> numbers;
            for (const std::string& word : CLI::detail::split(words, ',')) {
                const auto number = ew::detail::to_number(CLI::detail::trim_copy(word));
                numbers.push_back(number.value_or(ew::detail::no_height));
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

void run_grade(const grade_call& call) {
    ew::site_job job = call.job;
    job.run = call.shared.run();
    const inputs read = read_inputs(call.input, job.run);
    job.name = ew::detail::utf8_of(ew::detail::path_of(read.files.front().file).stem());
    job.ground = read.ground;
    job.boundary = read.boundary;
    job.design = call.rules;
    job.cell = call.shared.cell;
    present_site(ew::plan_site(job), read, {}, call.shared);
}

}  // namespace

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

}  // namespace cli
