#pragma once

#include <earthwork/io/detail/checks/blunders.hpp>
#include <earthwork/io/detail/polar/polar_reduction.hpp>
#include <earthwork/io/detail/polar/read_polar.hpp>
#include <earthwork/io/detail/table/summary_rows.hpp>

#include <cmath>
#include <optional>
#include <vector>

namespace earthwork::detail {
namespace polar {

/// An export that has coordinates beside most of its shots is a point file.
[[nodiscard]] inline bool needs_reducing(line_cursor cursor, const header& columns) {
    text_row row;
    const auto has_digit = [&](field one) {
        return std::ranges::any_of(row[columns.columns[one].at], is_digit);
    };
    std::size_t placed = 0;
    std::size_t unplaced = 0;
    while (!cursor.done()) {
        take_row(cursor, columns.separator, row);
        if (!is_comment(row.whole) && (has_digit(circle) || has_digit(azimuth))) {
            ++(has_digit(east) ? placed : unplaced);
        }
    }
    return unplaced > 0 && unplaced >= placed;
}

[[nodiscard]] inline std::vector<reading> readings_of(line_cursor cursor, const header& columns,
                                                      row_parser& parser, file_content& content) {
    std::vector<reading> rows;
    text_row row;
    while (!cursor.done()) {
        take_row(cursor, columns.separator, row);
        if (row.fields.empty()) {
            continue;
        }
        const bool idle = is_comment(row.whole) || trimmed(row.whole) == columns.whole;
        const std::string_view label = summary_label_of(row, columns.columns[target].at);
        if (!idle && label.empty() && (row.fields.size() > 1 || numbers_among(row.whole) > 1)) {
            rows.push_back(parser.parse(row));
            continue;
        }
        content.count_skipped(row.line);
        if (idle) {
            content.left_out("row with no data", "a title or a comment", 1, row.line);
        } else {
            content.left_out("row of text among or after the data", "not data", 1, row.line);
            content.warn(row.line, text("skipped the row ", in_quotes(row.whole)));
        }
    }
    return rows;
}

/// Most sights are near level, so a usual zenith angle of 100 or of 90 tells gon from degrees.
inline void doubt_angle_unit(const std::vector<reading>& rows, angle_unit unit,
                             file_content& content) {
    std::vector<double> angles;
    for (const reading& row : rows) {
        if (row[zenith]) {
            angles.push_back(*row[zenith]);
        }
    }
    const bool gon = unit == angle_unit::gon;
    const double level_in_other = gon ? 81 : 100;
    constexpr double usual_tilt = 3;
    if (!angles.empty() && std::abs(median_of(angles) - level_in_other) < usual_tilt) {
        content.warn(0,
                     text("its angles are read in ", gon ? "gon" : "degrees", ", so most sights ",
                          "are steep; in ", gon ? "degrees" : "gon", " they would be level"));
    }
}

}  // namespace polar

EARTHWORK_INLINE bool read_polar_shots(std::string_view all, const read_options& options,
                                       file_content& content) {
    line_cursor cursor(all);
    const std::optional<polar::header> columns =
        options.columns.empty() ? polar::find_header(cursor) : std::nullopt;
    if (!columns || !polar::needs_reducing(cursor, *columns)) {
        return false;
    }
    content.summary.format = "polar shots";
    content.has_angles = true;
    content.header_line = columns->line;
    for (line_cursor title(all); title.line < columns->line;) {
        if (const std::size_t line = title.line; !trimmed(title.take_line()).empty()) {
            content.count_skipped(line);
            content.left_out("row with no data", "a title or a comment", 1, line);
        }
    }
    polar::row_parser parser({cursor.at, cursor.end}, *columns, options, content);
    const std::vector rows = polar::readings_of(cursor, *columns, parser, content);

    std::optional<length_unit> unit = options.assume.unit;
    unit = unit ? unit : content.summary.coordinates.unit;
    unit = unit ? unit : options.unit;
    const double scale = content.plan_scale * options.plan_scale;
    polar::reduction(unit ? std::optional(metres_in(*unit) * scale) : std::nullopt, content)
        .reduce(rows);
    if (const std::optional<angle_unit> angles = parser.angles_used()) {
        constexpr std::array<std::string_view, 3> names{
            "decimal degrees", "degrees, minutes and seconds, packed as D.MMSS", "gon"};
        content.note(text("its angles are read as ", names.at(static_cast<std::size_t>(*angles))));
        polar::doubt_angle_unit(rows, *angles, content);
    }
    content.note(unit ? "its heights allow for the earth's curve and for refraction"
                      : "without a unit, its heights do not allow for the earth's curve");
    return true;
}

}  // namespace earthwork::detail
