#pragma once

#include <earthwork/report/profile_tables.hpp>

namespace earthwork {

EARTHWORK_INLINE data_table station_table(const profile& ground, const grade_line& line) {
    data_table table{{"station", "ground", "design", "working_height"}};
    for (const auto& [station, height] : ground) {
        const double design = line.height(station);
        table.rows.push_back({station, height, design, design - height});
    }
    return table;
}

EARTHWORK_INLINE data_table mass_curve_table(const mass_curve& mass) {
    data_table table{{"station", "running_cut_less_fill"}};
    for (const auto& [station, height] : mass.points) {
        table.rows.push_back({station, height});
    }
    return table;
}

}  // namespace earthwork
