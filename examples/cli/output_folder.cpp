#include <earthwork/io/job_files.hpp>
#include <earthwork/io/text.hpp>
#include <earthwork/report/write_report.hpp>

#include "output_folder.hpp"

#include <iostream>
#include <utility>

namespace cli {
namespace {

ew::write_options stopped_by_interrupts(ew::write_options how) {
    how.run.on_progress = [shown = std::move(how.run.on_progress)](const ew::progress& now) {
        return !deferred_interrupts::pending() && (!shown || shown(now));
    };
    return how;
}

}  // namespace

output_folder::output_folder(const std::filesystem::path& folder, ew::write_options how)
    : files_(folder, stopped_by_interrupts(std::move(how))) {}

void output_folder::stop_if_interrupted() {
    if (deferred_interrupts::pending()) {
        throw ew::cancelled();
    }
}

void check_output(const shared_options& shared, const std::vector<std::string>& names,
                  const std::vector<ew::file_summary>& inputs) {
    if (!shared.out.empty()) {
        output_folder(ew::path_from_utf8(shared.out), ew::write_options_for(inputs))
            .files()
            .expect(names);
    }
}

void check_site_output(const shared_options& shared, const ew::site_job& job,
                       const std::vector<ew::file_summary>& inputs) {
    std::vector<std::string> names = ew::report_file_names(job);
    names.emplace_back("result.json");
#if defined(EARTHWORK_WITH_GDAL)
    names.insert(names.end(), {"cut_fill.tif", "site.gpkg", "site.dxf"});
#endif
    check_output(shared, names, inputs);
    ew::require_memory(job, shared.out.empty() ? ew::cell_files::none : written_cells);
}

void flush_standard_output() {
    if (!std::cout.flush()) {
        throw ew::error("cannot write to standard output");
    }
}

}  // namespace cli
