#pragma once

#include <earthwork/report/detail/page/report_table.hpp>
#include <earthwork/report/detail/svg/drawing_sheet.hpp>
#include <earthwork/site/stake_out_site.hpp>

#include <string>
#include <vector>

namespace earthwork::detail {

/// The stake-out sheet, whole. It has no rows for a site without side slopes.
[[nodiscard]] inline report_table stake_table(const site_result& result, const unit_words& units) {
    const std::string length = units.length();
    report_table table{"stake_out",
                       "",
                       {{"outline", "Outline"},
                        {"edge", "Edge"},
                        {"station", "Station", length, 2},
                        {"x", "Easting", length, 2},
                        {"y", "Northing", length, 2},
                        {"ground", "Ground", length, 2},
                        {"design", "Design", length, 2},
                        {"working_height", "Working height", length, 2},
                        {"offset", "Offset", length, 2},
                        {"along_ground", "Along ground", length, 2},
                        {"slope_length", "Along slope", length, 2},
                        {"toe_x", ""},
                        {"toe_y", ""},
                        {"toe_z", ""},
                        {"meets_ground", "Meets ground"},
                        {"section_area", "Section", units.area(), 2},
                        {"cut", "Cut", units.volume(), 1},
                        {"fill", "Fill", units.volume(), 1},
                        {"face_area", "Face", units.area(), 1}}};
    for (const auto& [name, stakes] : stake_out_site(result)) {
        for (const slope_stake& s : stakes) {
            table.add({name, static_cast<double>(s.edge + 1), s.station, s.place.x, s.place.y,
                       s.ground, s.place.z, s.working_height(), s.section.offset,
                       s.section.stake_out, s.section.slope_length, s.slope_end.x, s.slope_end.y,
                       s.slope_end.z, s.meets_ground ? "yes" : "no", s.section.area, s.cut, s.fill,
                       s.face_area});
        }
    }
    return table;
}

/// The columns of Mulin's table 8, and no more rows than can be read.
[[nodiscard]] inline std::string stake_html(const site_result& result, const unit_words& units) {
    constexpr std::size_t most_rows = 300;
    report_table table = stake_table(result, units);
    for (std::size_t i = table.columns.size(); i-- > 0;) {
        const std::string& key = table.columns[i].key;
        if (key == "x" || key == "y" || key == "ground" || key == "design" ||
            key.starts_with("toe_")) {
            table.columns.erase(table.columns.begin() + static_cast<std::ptrdiff_t>(i));
            for (report_row& row : table.rows) {
                row.values.erase(row.values.begin() + static_cast<std::ptrdiff_t>(i));
            }
        }
    }
    const std::size_t rows = table.rows.size();
    table.note =
        "Each section is square to its edge, but at an inside corner the lengths follow the joint "
        "of the two slopes. Volumes are since the row before. They leave out the cones at the "
        "corners, which the site's volumes hold. The file stake_out.csv has each stake's place and "
        "heights.";
    if (rows > most_rows) {
        table.rows.resize(most_rows);
        table.note += text(" It has all ", rows, " rows; these are the first.");
    } else {
        table.add_total(table.columns.size() - 3);
    }
    return html_table(table);
}

}  // namespace earthwork::detail
