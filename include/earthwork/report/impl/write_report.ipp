#pragma once

#include <earthwork/io/detail/writing/staged_file.hpp>
#include <earthwork/io/landxml.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/report/detail/page/page_layout.hpp>
#include <earthwork/report/detail/plan/design_tin.hpp>
#include <earthwork/report/report_page.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/report/write_report.hpp>

#include <list>
#include <string>

namespace earthwork {

EARTHWORK_INLINE std::vector<std::filesystem::path> write_report(
    const std::filesystem::path& folder, const site_result& result, const report_options& options) {
    const write_options writing = detail::writing_for(options);
    const detail::site_drawings drawings(result, options);
    std::vector<std::filesystem::path> paths;
    std::list<detail::staged_file> files;
    const auto stage = [&](const std::string& name, const std::string& content) {
        if (!content.empty()) {
            files.emplace_back(paths.emplace_back(folder / name), writing)
                .write(content, options.run);
        }
    };
    stage("report.html", detail::page_of(result, options, drawings));
    stage("cartogram.svg", drawings.full_cartogram());
    stage("cut_fill_map.svg", drawings.map());
    stage("haul.svg", drawings.haul());
    stage("cells.csv", to_csv(cell_table(result.cells)));
    stage("routes.csv", to_csv(route_table(result.cells, result.haul)));
    for (const detail::report_table& table : detail::site_tables(result, options).all()) {
        stage(table.name + ".csv", to_csv(table.plain()));
    }
    stage("design.xml",
          to_landxml(detail::design_as_tin(result),
                     result.job.name.empty() ? "design" : result.job.name, options.coordinates));
    for (const detail::staged_file& file : files) {
        file.commit();
    }
    return paths;
}

}  // namespace earthwork
