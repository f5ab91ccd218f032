#include "inputs.hpp"
#include "site_answer.hpp"

namespace cli {

void run_grade(const grade_call& call) {
    ew::site_job job = call.job;
    job.run = call.shared.run();
    const inputs read(call.input, job.run);
    const std::vector<ew::file_summary> files = read.files();
    job.name = ew::path_to_utf8(ew::path_from_utf8(files.front().file).stem());
    job.ground = read.ground();
    job.boundary = read.boundary();
    job.obstacles = read.obstacles();
    job.metres_per_unit = read.metres_per_unit();
    job.design = call.rules;
    job.cell = call.shared.cell;
    job.loosening = loosening_of(call.shared, job.loosening);
    check_site_output(call.shared, job, files);
    present_site(job, as_flags(), {files.front().coordinates, files}, call.shared);
}

}  // namespace cli
