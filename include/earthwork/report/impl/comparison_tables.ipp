#pragma once

#include <earthwork/report/comparison_tables.hpp>

#include <string>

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

}  // namespace earthwork
