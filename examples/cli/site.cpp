#include <earthwork/site/plan_site.hpp>

#include "commands.hpp"
#include "project.hpp"
#include "site_answer.hpp"

#include <memory>

namespace cli {

void add_site_command(CLI::App& app) {
    struct site_call {
        std::string file;
        shared_options shared;
    };
    const auto call = std::make_shared<site_call>();
    CLI::App& command = *app.add_subcommand("site", "Design, volumes, haul and cost of a project");
    command.add_option("PROJECT", call->file, "A project file, in TOML")
        ->type_name("FILE")
        ->required();
    add_shared_options(command, call->shared);
    command.callback([call] {
        project given = read_project(call->file, call->shared.run());
        if (call->shared.cell) {
            given.job.cell = call->shared.cell;
        }
        present_site(ew::plan_site(given.job), given.read, given.currency, call->shared);
    });
}

}  // namespace cli
