#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/report/require_memory.hpp>
#include <earthwork/report/write_report.hpp>
#include <earthwork/site/plan_site.hpp>
#include <earthwork/volume/unmatched_areas.hpp>

#include "support/check.hpp"
#include "support/workspace.hpp"

namespace transaction_names_test {

TEST_CASE("a report and a file of the caller's are one transaction") {
    const ew::surface ground = ew::grid(std::vector{1.0, 2.0, 4.0, 3.0}, {.columns = 2, .rows = 2});
    ew::site_job job{.ground = ground, .design = ew::level{2}};
    const support::workspace folder;
    ew::output_transaction files(folder.path("out"), {.inputs = {}});
    files.expect(ew::report_file_names(job));
    ew::require_memory(job, ew::cell_files::maps);
    ew::require_memory(ground, ground, {.cell = 1}, ew::cell_files::tables);
    const ew::site_result site = ew::plan_site(job);
    ew::write_report(folder.path("out"), site, {.transaction = &files});
    ew::write_file(folder.path("out/a"), "1", {.transaction = files.options().transaction});
    CHECK_FALSE(std::filesystem::exists(folder.path("out/report.html")));
    files.place();
    files.commit();
    CHECK(support::content_of(files.files().back()) == "1");
    CHECK((files.removed().empty() && files.warnings().empty()));

    job.cell = 1e-6;
    CHECK_THROWS_AS(ew::require_memory(job, ew::cell_files::none), ew::invalid_input);
    const ew::volumes_with_unmatched found = ew::cut_fill_with_unmatched(ground, ground, {});
    const ew::unmatched_areas areas = ew::measure_unmatched(ground, ground, found.total, {});
    CHECK((areas.ground == 0 && found.unmatched.design == 0));
}

}  // namespace transaction_names_test
