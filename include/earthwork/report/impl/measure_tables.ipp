#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/report/measure_tables.hpp>

#include <string>
#include <vector>

namespace earthwork {

EARTHWORK_INLINE data_table pile_table(const piles_result& survey) {
    data_table table{.columns = {"name", "volume", "below", "area", "missing_area", "height",
                                 "weight", "toe_length", "toe_missing", "toe_skipped",
                                 "toe_roughness"}};
    for (std::size_t i = 0; survey.options.compare_bases && i < pile_base_names.size(); ++i) {
        table.columns.push_back(detail::text("volume_", pile_base_names.at(i)));
    }
    for (const pile& p : survey.piles) {
        std::vector<field_value>& row = table.rows.emplace_back();
        row = {p.name,
               p.volume,
               p.below,
               p.area,
               p.missing_area,
               p.height,
               p.weight.value_or(detail::no_height),
               p.toe.length,
               p.toe.missing,
               p.toe.skipped,
               p.toe.roughness};
        for (const pile_volume& other : p.by_base) {
            row.emplace_back(other.volume);
        }
        row.resize(table.columns.size(), detail::no_height);
    }
    return table;
}

EARTHWORK_INLINE data_table change_table(const change_result& change) {
    data_table table{.columns = {"name", "cut", "fill", "net", "area", "missing_area",
                                 "detected_cut", "detected_fill", "detected_area", "sd_random",
                                 "sd_correlated", "sd_systematic", "sd_net", "margin_95"}};
    const auto add = [&](const std::string& name, const measured_change& part) {
        const volume_uncertainty& doubt = part.uncertainty;
        table.rows.push_back({name, part.total.cut, part.total.fill, part.total.net(),
                              part.total.area, part.total.missing_area, part.detected.cut,
                              part.detected.fill, part.detected.area, doubt.random,
                              doubt.correlated, doubt.systematic, doubt.net, doubt.margin_95()});
    };
    for (const measured_change& part : change.parts) {
        add(part.name, part);
    }
    add("whole", change.whole);
    return table;
}

EARTHWORK_INLINE data_table storage_table(const storage_result& pond) {
    data_table table{.columns = {"level", "depth", "area", "volume"}};
    for (const auto& [height, area, volume] : pond.stages) {
        table.rows.push_back({height, (std::max)(height - pond.bottom.z, 0.0), area, volume});
    }
    return table;
}

EARTHWORK_INLINE data_table outline_table(std::span<const named_region> outlines,
                                          std::span<const volumes> parts) {
    if (outlines.size() != parts.size()) {
        throw invalid_input(detail::text("there are ", outlines.size(), " outlines, but ",
                                         parts.size(), " volumes"));
    }
    data_table table{.columns = {"name", "cut", "fill", "net", "area", "missing_area"}};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const volumes& v = parts[i];
        table.rows.push_back({outlines[i].name, v.cut, v.fill, v.net(), v.area, v.missing_area});
    }
    return table;
}

}  // namespace earthwork
