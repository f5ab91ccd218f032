#pragma once

#include <earthwork/io/detail/text/text_rows.hpp>

#include <string_view>

namespace earthwork::detail {

/// Walks the code and value pairs of a DXF for what GDAL passes over: its unit, entities that GDAL
/// drops without a word, and whether it is whole.
inline void survey_dxf(std::string_view all, file_content& content) {
    line_tally unread;
    bool units_next = false;
    for (line_cursor cursor(all); !cursor.done();) {
        const std::string_view code = trimmed(cursor.take_line());
        const std::size_t line = cursor.line;
        const std::string_view value = trimmed(cursor.take_line());
        if (code == "0" && value == "EOF") {
            if (unread.count > 0) {
                content.warn(
                    unread.first,
                    text("skipped ", counted(unread.count, "MESH, MPOLYGON or Civil 3D object"),
                         "; explode such objects, or export LandXML"));
            }
            return;
        }
        if (code == "0" && (is_one_of(value, "MESH MPOLYGON ACAD_PROXY_ENTITY") ||
                            (value.starts_with("AECC_") && value.ends_with("SURFACE")))) {
            unread.add(line);
        }
        if (units_next && is_one_of(value, "2 6 21")) {
            content.summary.coordinates.unit =
                value == "6" ? length_unit::metre : parse_unit(value == "2" ? "ft" : "usft");
            content.either_foot = true;
        } else if (units_next && value != "0") {
            // Templates say inches (1) or millimetres (4), whatever is then drawn in them.
            content.warn(line,
                         hinted("$INSUNITS is ", in_quotes(value), ", neither metres nor feet, ",
                                "and is taken for a template's default; if the drawing is in ",
                                "millimetres, give ", hint("unit", "m"), ' ',
                                hint("plan_scale", "0.001"), ' ', hint("height_scale", "0.001")));
        }
        units_next = code == "9" && value == "$INSUNITS";
    }
    content.fail(0, "it is cut short: a DXF ends with EOF");
}

}  // namespace earthwork::detail
