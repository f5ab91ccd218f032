#include <earthwork/project/read_project.hpp>

#include "example_project.hpp"
#include "output_folder.hpp"
#include "site_answer.hpp"

#include <iostream>

namespace cli {

ew::project_file project_of(const std::string& file, const shared_options& shared) {
    try {
        ew::project_file given = ew::read_project(ew::path_from_utf8(file), shared.run());
        if (shared.cell) {
            given.job.cell = shared.cell;
        }
        return given;
    } catch (const ew::invalid_input& fault) {
        // The faults of a project name its keys, which must not be spelled again as flags.
        throw ew::error(fault.what());
    }
}

void run_site(const site_call& call) {
    const ew::project_file given = project_of(call.file, call.shared);
    check_site_output(call.shared, given.job, given.files);
    present_site(given.job, ew::spelled_as_key, given.report, call.shared);
}

void print_example_project() {
    std::cout << example_project;
    flush_standard_output();
}

}  // namespace cli
