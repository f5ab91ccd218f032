#pragma once

#include <earthwork/io/detail/table/column_order.hpp>
#include <earthwork/io/detail/table/headings.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail::polar {

/// The angles, and then the lengths, stand together.
enum field : std::uint8_t {
    station,
    target,
    circle,
    azimuth,
    zenith,
    inclination,
    slope_distance,
    level_distance,
    rise,
    instrument_height,
    target_height,
    east,
    north,
    height,
    field_count
};

struct field_words {
    std::string_view name;
    std::string_view headings;  ///< Beside those that any table has for a point and its place.
};

inline constexpr std::array<field_words, field_count> words_for{{
    {"station", "station stn sta stationid stationname from at occupied setup standpunkt"},
    {"point", "target to targetid targetname zielpunkt"},
    {"horizontal angle",
     "hz ha har hzangle hangle horizontalangle horizangle horangle horizontal angle direction "
     "richtung horizontalwinkel"},
    {"azimuth", "azimuth az azimut bearing"},
    {"zenith angle",
     "v va vz za vangle vertical verticalangle vertangle zenith zenithangle zenit zenitwinkel"},
    {"inclination", "inclination elevationangle"},
    {"slope distance", "sd slopedistance slopedist sdist slope schraegstrecke"},
    {"horizontal distance", "hd horizontaldistance horizdist hordist hdist"},
    {"height difference", "vd dh verticaldistance heightdifference"},
    {"instrument height", "hi ih instrumentheight instrumentht instheight instht"},
    {"target height",
     "ht th hr rh hp targetheight targetht rodheight rodht prismheight reflectorheight poleheight"},
    {"easting", ""},
    {"northing", ""},
    {"height", ""},
}};

[[nodiscard]] inline std::optional<angle_unit> angle_unit_named(std::string_view words) {
    const std::string key = word_key(words);
    if (is_one_of(key, "gon gons grad grads gradians g")) {
        return angle_unit::gon;
    }
    if (is_one_of(key, "dms dmmss ddmmss dddmmss")) {
        return angle_unit::dms;
    }
    if (is_one_of(key, "deg degree degrees dd decimaldegrees \xc2\xb0")) {
        return angle_unit::degrees;
    }
    return std::nullopt;
}

struct column {
    std::size_t at = no_column;
    column_heading heading{};
    std::optional<angle_unit> angles{};
    bool in_other_angles = false;
};

struct header {
    std::size_t line = 0;
    char separator = ',';
    std::array<column, field_count> columns{};
    std::optional<field> doubled{};
    std::string_view whole{};

    [[nodiscard]] bool has(field one) const { return columns[one].at != no_column; }

    [[nodiscard]] bool is_of_shots() const {
        return has(station) && (has(circle) || has(azimuth)) &&
               (has(slope_distance) || has(level_distance));
    }
};

/// Reads `Hz (gon)`, `zenith_deg`, `SD [m]`, `Easting` and the like.
[[nodiscard]] inline field read_column(std::string_view whole, column& found) {
    found.heading = read_heading(whole);
    std::string_view name = trimmed(whole.substr(0, whole.find_first_of("([")));
    std::size_t gap = name.size() < whole.size() ? name.size() : name.find_last_of(" _");
    gap = (std::min)(gap, whole.size());
    found.angles = angle_unit_named(whole.substr(gap));
    found.in_other_angles =
        whole.find('%') != std::string_view::npos ||
        is_one_of(word_key(whole.substr(gap)), "percent pct rad radians mil mils");
    if (found.angles || found.heading.unit || found.in_other_angles) {
        name = name.substr(0, gap);
    }
    const std::string key = word_key(name);
    for (std::size_t i = 0; i < field_count; ++i) {
        if (is_one_of(key, words_for[i].headings)) {
            return static_cast<field>(i);
        }
    }
    switch (found.heading.degrees ? '-' : found.heading.role) {
        case 'p': return target;
        case 'e':
        case 'x': return east;
        case 'n':
        case 'y': return north;
        case 'z': return height;
        default: return field_count;
    }
}

[[nodiscard]] inline header header_in(const text_row& row, char separator) {
    header found{.line = row.line, .separator = separator, .whole = trimmed(row.whole)};
    for (std::size_t i = 0; i < row.fields.size(); ++i) {
        column one{.at = i};
        if (const field role = read_column(row[i], one); role != field_count) {
            found.doubled = found.has(role) ? role : found.doubled;
            found.columns[role] = one;
        }
    }
    return found;
}

/// The header of a table of shots, with `cursor` left after it. Such a table has empty fields, so
/// spaces cannot separate them.
[[nodiscard]] inline std::optional<header> find_header(line_cursor& cursor) {
    constexpr std::size_t most_titles = 50;
    constexpr std::size_t longest_header = 2000;
    text_row row;
    while (!cursor.done() && cursor.line <= most_titles) {
        const line_cursor start = cursor;
        const std::string_view line = cursor.take_line();
        if (line.size() > longest_header || numbers_among(line) > 1) {
            continue;
        }
        for (const char separator : {'\t', ';', '|', ','}) {
            line_cursor again = start;
            take_row(again, separator, row);
            if (const header found = header_in(row, separator); found.is_of_shots()) {
                cursor = again;
                return found;
            }
        }
    }
    return std::nullopt;
}

}  // namespace earthwork::detail::polar
