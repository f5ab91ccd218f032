#pragma once

#include <earthwork/io/output.hpp>
#include <earthwork/project/detail/json/grading_json.hpp>
#include <earthwork/project/detail/json/long_lists.hpp>
#include <earthwork/project/detail/json/site_json.hpp>
#include <earthwork/project/result_json.hpp>
#include <earthwork/report/tables.hpp>
#include <earthwork/report/with_units.hpp>

#include <algorithm>
#include <vector>

namespace earthwork {
namespace detail {

/// The notes and the warnings of the files and of the result, each once.
[[nodiscard]] inline json remarks_json(const site_result& result, const report_options& options) {
    std::vector<std::string> notes;
    std::vector<std::string> warnings;
    const auto add_once = [](std::vector<std::string>& all, const std::string& message) {
        if (std::find(all.begin(), all.end(), message) == all.end()) {
            all.push_back(message);
        }
    };
    for (const file_summary& input : options.inputs) {
        const file_summary file = with_units(input);
        for (const std::string& note : file.notes) {
            add_once(notes, note);
        }
        for (const warning& doubt : file.warnings) {
            add_once(warnings, doubt.message);
        }
    }
    if (result.evidence && !result.evidence->proven) {
        add_once(notes, result.evidence->reason);
    }
    for (const warning& doubt : result.warnings) {
        add_once(warnings, with_units(doubt, options.coordinates.unit).message);
    }
    return {{"notes", notes}, {"warnings", warnings}};
}

[[nodiscard]] inline json summary_json(const site_result& result, const report_options& options) {
    const volumes& total = result.total;
    json all{{"cut", total.cut},
             {"fill", total.fill},
             {"net", total.net()},
             {"area", total.area},
             {"missing_area", total.missing_area}};
    all.update(site_json(result));
    if (result.free_form) {
        all["grading"] = grading_json(*result.free_form);
    }
    if (result.estimate) {
        all["currency"] = options.currency;
    }
    all["unit"] = options.coordinates.unit ? unit_symbol(*options.coordinates.unit) : "unknown";
    all.update(remarks_json(result, options));
    return all;
}

}  // namespace detail

EARTHWORK_INLINE std::string haul_summary_json(const haul_plan& plan) {
    return detail::compact_json(detail::haul_json(plan));
}

EARTHWORK_INLINE std::string site_summary_json(const site_result& result,
                                               const report_options& options) {
    return detail::compact_json(detail::summary_json(result, options));
}

EARTHWORK_INLINE std::string result_json(const site_result& result, const report_options& options) {
    const cartogram& cells = result.cells;
    detail::json head{{"format", project_format}};
    head.update(detail::summary_json(result, options));
    head["layout"] = {{"columns", cells.layout.columns},
                      {"rows", cells.layout.rows},
                      {"origin", {cells.layout.origin.x, cells.layout.origin.y}},
                      {"rotation", cells.layout.rotation}};
    std::string out = detail::compact_json(head);
    out.pop_back();
    detail::long_lists lists(out, options.run,
                             cells.nodes.size() + cells.cells.size() + result.haul.routes.size() +
                                 cells.zero_line.size() + result.daylight.size());
    out += R"(,"nodes":)";
    lists.add(cells.nodes, [](detail::json::array_t& values, const cartogram_node& node) {
        values.emplace_back(node.ground);
        values.emplace_back(node.design);
    });
    out += R"(,"cells":)";
    lists.add(cell_table(cells));
    out += R"(,"routes":)";
    lists.add(route_table(cells, result.haul));
    out += R"(,"zero_line":)";
    lists.add(cells.zero_line);
    out += R"(,"daylight":)";
    lists.add(result.daylight);
    out += "}\n";
    return out;
}

EARTHWORK_INLINE void write_result_json(const std::filesystem::path& path,
                                        const site_result& result, const report_options& options) {
    const write_options how = detail::writing_for(options);
    require_writable(path, how);
    write_file(path, result_json(result, options), how);
}

}  // namespace earthwork
