#pragma once

#include <earthwork/io/detail/writing/staged_report.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/table.hpp>
#include <earthwork/report/detail/page/page_layout.hpp>
#include <earthwork/report/report_page.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/report/write_report.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <variant>

namespace earthwork {

EARTHWORK_INLINE std::vector<std::string> report_file_names(const site_job& job) {
    std::vector<std::string> names{"report.html", "cartogram.svg", "cut_fill_map.svg",
                                   "haul.svg",    "cells.csv",     "routes.csv",
                                   "balance.csv", "design.xml",    "nodes.csv"};
    names.insert(names.end(), {"grading_plan.svg", "setting_out.csv"});
    const bool priced = !job.prices.haul.empty() || job.prices.placing > 0;
    const auto add_if = [&](bool wanted, const std::string& table) {
        if (wanted) {
            names.push_back(table + ".csv");
        }
    };
    const bool terraces = std::holds_alternative<terrace_layout>(job.design);
    const bool pads = terraces || (job.grading && !job.grading->terraces.empty());
    if (job.grading) {
        names.emplace_back("slopes.svg");
    }
    add_if(pads, "terrace_levels");
    add_if(pads, "terrace_volumes");
    add_if(pads && priced, "terrace_costs");
    add_if(!job.fields.empty(), "field_volumes");
    add_if(!job.fields.empty() && priced, "field_costs");
    add_if(job.topsoil.stripped + job.topsoil.replaced > 0, "topsoil");
    add_if(!job.strata.layers.empty(), "layers");
    add_if(!job.borrow_pits.empty() || !job.spoil_tips.empty(), "pits");
    add_if(!job.prices.haul.empty(), "haul_bands");
    add_if(priced, "estimate");
    const auto sloped = [](const side_slopes& slopes) {
        return std::isfinite(slopes.cut) || std::isfinite(slopes.fill);
    };
    add_if(terraces ? std::ranges::any_of(std::get<terrace_layout>(job.design).terraces, sloped,
                                          &site_terrace::slopes)
                    : job.plane_slopes && sloped(*job.plane_slopes),
           "stake_out");
    return names;
}

EARTHWORK_INLINE std::vector<std::filesystem::path> write_report(
    const std::filesystem::path& folder, const site_result& result, const report_options& options) {
    detail::staged_report files(folder, detail::writing_for(options));
    const detail::site_drawings drawings(result, options);
    files.add("report.html", detail::page_of(result, options, drawings));
    files.add("cartogram.svg", drawings.full_cartogram());
    files.add("cut_fill_map.svg", drawings.map());
    files.add("haul.svg", drawings.haul());
    files.add("slopes.svg", drawings.slopes());
    files.add("grading_plan.svg", drawings.full_grading_plan());
    files.add("setting_out.csv", to_csv(detail::peg_table(drawings.linework(), {}).plain()));
    files.add("cells.csv", to_csv(cell_table(result.cells)));
    files.add("nodes.csv", to_csv(node_table(result.cells)));
    files.add("routes.csv", to_csv(route_table(result.cells, result.haul)));
    for (const detail::report_table& table : detail::site_tables(result, options).all()) {
        files.add(table.name + ".csv", to_csv(table.plain()));
    }
    if (const detail::report_table stakes = detail::stake_table(result, {}); !stakes.rows.empty()) {
        files.add("stake_out.csv", to_csv(stakes.plain()));
    }
    files.add("design.xml",
              detail::design_landxml(result.design, drawings.linework(),
                                     result.job.name.empty() ? "design" : result.job.name,
                                     options.coordinates));
    files.finish();
    return files.added();
}

}  // namespace earthwork
