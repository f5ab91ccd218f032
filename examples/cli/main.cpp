#include <earthwork/version.hpp>

#include "interrupts.hpp"
#include "parse_help.hpp"
#include "parse_options.hpp"
#include "words.hpp"

#include <exception>
#include <iostream>
#include <new>
#include <string>
#include <vector>

namespace {

/// Parses a call, and so runs its command.
void parse_call(CLI::App& app, std::vector<const char*> arguments) {
    if (arguments.front() == std::string("help")) {
        arguments.erase(arguments.begin());
        arguments.push_back("--help");
    }
    cli::refuse_empty_values(arguments);
    cli::refuse_unknown_command(app, arguments.front());
    try {
        app.parse(cli::in_parsing_order(arguments));
    } catch (const CLI::ParseError& fault) {
        if (fault.get_exit_code() != 0) {
            cli::refuse_unknown_options(app);
        }
        throw;
    }
}

}  // namespace

int main(int argc, char** argv) {
    constexpr int bad_input = 1;
    constexpr int wrong_call = 2;

    CLI::App app("Site grading: balanced designs, exact volumes, optimal haul and cost",
                 "earthwork");
    app.set_version_flag("--version",
                         cli::joined("earthwork ", std::to_string(EARTHWORK_VERSION_MAJOR), '.',
                                     std::to_string(EARTHWORK_VERSION_MINOR), '.',
                                     std::to_string(EARTHWORK_VERSION_PATCH)))
        ->description("Print the version");
    app.get_help_ptr()->description("Print this, or after a command, its examples and options");
    app.require_subcommand(1);
    cli::add_commands(app);
    cli::set_help(app);
    cli::survive_file_size_limit();

    try {
        if (argc < 2) {
            std::cerr << app.help();
            return wrong_call;
        }
        parse_call(app, {argv + 1, argv + argc});
        return 0;
    } catch (const CLI::ParseError& fault) {
        if (app.exit(fault) != 0) {
            return wrong_call;
        }
        if (std::cout.flush()) {  // The help, or the version.
            return 0;
        }
        std::cerr << "error: cannot write to standard output\n";
    } catch (const cli::wrong_call& fault) {
        app.exit(CLI::ValidationError(fault.what()));
        return wrong_call;
    } catch (const earthwork::invalid_input& fault) {
        std::cerr << "error: " << earthwork::respell(fault, cli::as_flags()).what() << '\n';
    } catch (const std::bad_alloc&) {
        const CLI::Option* cell =
            app.get_subcommands().empty()
                ? nullptr
                : app.get_subcommands().front()->get_option_no_throw("--cell");
        std::cerr << "error: out of memory"
                  << (cell != nullptr && !cell->empty() ? "; a larger --cell needs less\n" : "\n");
    } catch (const std::exception& fault) {
        std::cerr << "error: " << fault.what() << '\n';
    }
    return bad_input;
}
