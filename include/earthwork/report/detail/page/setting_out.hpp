#pragma once

#include <earthwork/report/detail/linework/design_linework.hpp>
#include <earthwork/report/detail/page/report_table.hpp>

#include <cmath>
#include <string>

namespace earthwork::detail {

/// Its first five columns are a surveyor's PENZD.
[[nodiscard]] inline report_table peg_table(const design_linework& work, const unit_words& units) {
    const std::string length = units.length();
    report_table table{"setting_out",
                       "",
                       {{"point", "Point"},
                        {"x", "Easting", length, 3},
                        {"y", "Northing", length, 3},
                        {"design", "Design", length, 3},
                        {"kind", "Kind"},
                        {"name", "Of"},
                        {"ground", "Ground", length, 3},
                        {"cut", "Cut", length, 3},
                        {"fill", "Fill", length, 3}}};
    for (const peg& one : work.pegs) {
        const double height = one.place.z - one.ground;
        table.add({static_cast<double>(table.rows.size() + 1), one.place.x, one.place.y,
                   one.place.z, std::string(one.kind), one.name, one.ground,
                   height >= 0 ? 0 : -height, height <= 0 ? 0 : height});
    }
    return table;
}

/// No more rows than can be read.
[[nodiscard]] inline std::string peg_html(const design_linework& work, const unit_words& units) {
    constexpr std::size_t most_rows = 300;
    report_table table = peg_table(work, units);
    table.note =
        "The numbers are those on the grading plan. Cut and fill are from the ground as surveyed "
        "to the design as finished.";
    if (table.rows.size() > most_rows) {
        table.note += text(" The file setting_out.csv has all ",
                           count_figure(table.rows.size(), "point"), "; these are the first.");
        table.rows.resize(most_rows);
    }
    return html_table(table);
}

}  // namespace earthwork::detail
