#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/version.hpp>

#include "commands.hpp"

#include <exception>
#include <iostream>
#include <new>

int main(int argc, char** argv) {
    constexpr int bad_input = 1;
    constexpr int wrong_call = 2;

    CLI::App app("Site grading: balanced designs, exact volumes, optimal haul and cost.",
                 "earthwork");
    app.set_version_flag("--version", earthwork::detail::text("earthwork ", EARTHWORK_VERSION_MAJOR,
                                                              '.', EARTHWORK_VERSION_MINOR, '.',
                                                              EARTHWORK_VERSION_PATCH));
    app.require_subcommand(1);
    cli::add_grade_command(app);
    cli::add_volume_command(app);
    cli::add_compare_command(app);
    cli::add_haul_command(app);
    cli::add_profile_command(app);
    cli::add_site_command(app);
    cli::add_info_command(app);

    try {
        if (argc < 2) {
            std::cerr << app.help();
            return wrong_call;
        }
        app.parse(argc, argv);
        if (!std::cout.flush()) {
            std::cerr << "error: cannot write to standard output\n";
            return bad_input;
        }
        return 0;
    } catch (const CLI::ParseError& fault) {
        return app.exit(fault) == 0 ? 0 : wrong_call;
    } catch (const std::bad_alloc&) {
        std::cerr << "error: out of memory\n";
    } catch (const std::exception& fault) {
        std::cerr << "error: " << fault.what() << '\n';
    }
    return bad_input;
}
