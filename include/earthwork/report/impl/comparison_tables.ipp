#pragma once

#include <earthwork/report/comparison_tables.hpp>

#include <limits>
#include <string>
#include <utility>
#include <vector>

namespace earthwork {

EARTHWORK_INLINE data_table comparison_table(const method_comparison& result) {
    data_table table{.columns = {"method", "cut", "fill", "area", "cut_error", "fill_error",
                                 "worst_x", "worst_y", "worst_error"}};
    table.rows.push_back(
        {"exact", result.exact.cut, result.exact.fill, result.exact.area, 0.0, 0.0, "", "", 0.0});
    for (const compared_method& m : result.methods) {
        table.rows.push_back({std::string(m.name), m.total.cut, m.total.fill, m.total.area,
                              m.cut_error, m.fill_error, m.worst.centre.x, m.worst.centre.y,
                              m.worst.error()});
    }
    return table;
}

EARTHWORK_INLINE data_table method_cell_table(const method_sheet& sheet) {
    data_table table{.columns = {"cell", "x", "y", "exact_cut", "exact_fill"}};
    for (const std::string& name : sheet.methods) {
        table.columns.insert(table.columns.end(), {name + "_cut", name + "_fill"});
    }
    for (const auto& [column, row, centre, exact, found] : sheet.rows) {
        std::vector<field_value> values{detail::text('C', column + 1, 'R', row + 1), centre.x,
                                        centre.y, exact.cut, exact.fill};
        for (const volumes& one : found) {
            values.insert(values.end(), {one.cut, one.fill});
        }
        table.rows.push_back(std::move(values));
    }
    return table;
}

EARTHWORK_INLINE data_table method_cost_table(const estimate_comparison& result) {
    data_table table{.columns = {"method", "cut", "fill", "hauled", "work", "mean_haul", "imported",
                                 "exported", "moved_twice", "cut_missed", "direct_cost",
                                 "total_cost"}};
    constexpr double unpriced = std::numeric_limits<double>::quiet_NaN();
    for (const method_estimate& m : result.methods) {
        table.rows.push_back({m.name, m.total.cut, m.total.fill, m.haul.volume, m.haul.work,
                              m.haul.mean_distance, m.haul.imported, m.haul.exported, m.moved_twice,
                              m.cut_missed, m.estimate ? m.estimate->direct : unpriced,
                              m.estimate ? m.estimate->total : unpriced});
    }
    return table;
}

}  // namespace earthwork
