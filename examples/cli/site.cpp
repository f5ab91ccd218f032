#include <earthwork/project/read_project.hpp>
#include <earthwork/site/plan_site.hpp>

#include "site_answer.hpp"

namespace cli {
namespace {

/// The faults of a project name its keys, which must not be spelled again as flags.
ew::project_file project_of(const site_call& call) {
    try {
        return ew::read_project(ew::path_from_utf8(call.file), call.shared.run());
    } catch (const ew::invalid_input& fault) {
        throw ew::error(fault.what());
    }
}

}  // namespace

void run_site(const site_call& call) {
    ew::project_file given = project_of(call);
    if (call.shared.cell) {
        given.job.cell = call.shared.cell;
    }
    check_site_output(call.shared, given.job, given.files);
    present_site(ew::plan_site(given.job), ew::spelled_as_key, given.files, given.currency,
                 call.shared);
}

}  // namespace cli
