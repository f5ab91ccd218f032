#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/read_options.hpp>
#include <earthwork/project/detail/toml/toml_value.hpp>
#include <earthwork/terrain/surface.hpp>

#include <array>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A text that would pass for an absent key if it were empty.
inline std::string filled_in(const toml_value& given) {
    std::string words = given.string();
    if (trimmed(words).empty()) {
        given.refuse("it is empty; give it a value, or leave the key out");
    }
    return words;
}

inline length_unit unit_in(const toml_value& given) {
    static_cast<void>(given.one_of({"m", "ft", "usft"}));
    return *parse_unit(given.string());
}

/// The grid with one diagonal for each cell, drawn as rows of `/` and `\` from the north.
inline grid with_diagonals(const surface& read, const toml_value& given) {
    const grid_view* nodes = read.as_grid();
    if (nodes == nullptr || given.items().size() + 1 != nodes->layout().rows) {
        given.refuse("it needs a raster, and one text for each row of cells");
    }
    const grid_layout& layout = nodes->layout();
    std::vector<diagonal> diagonals;
    for (const toml_value& row : given.items()) {
        const std::string marks = row.string();
        if (marks.size() + 1 != layout.columns ||
            marks.find_first_not_of("/\\") != std::string::npos) {
            row.refuse(text("it must be ", layout.columns - 1, " marks, each / or \\"));
        }
        for (const char mark : marks) {
            diagonals.push_back(mark == '/' ? diagonal::rising : diagonal::falling);
        }
    }
    std::vector<double> heights;
    for (std::size_t row = layout.rows; row-- > 0;) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            heights.push_back(nodes->height(column, row));
        }
    }
    return {
        std::move(heights), layout, {.order = row_order::north_first, .cell_diagonals = diagonals}};
}

inline polyline ring_in(const toml_value& given) {
    polyline ring;
    for (const toml_value& corner : given.items()) {
        ring.push_back(corner.place());
    }
    return ring;
}

inline file_labels labels_in(const toml_value& file) {
    file_labels labels;
    if (const toml_value unit = file["assume_unit"]) {
        labels.unit = unit_in(unit);
    }
    if (const toml_value unit = file["assume_height_unit"]) {
        labels.height_unit = unit_in(unit);
    }
    if (const toml_value crs = file["assume_crs"]) {
        labels.crs = filled_in(crs);
    }
    if (const toml_value datum = file["assume_datum"]) {
        labels.datum = filled_in(datum);
    }
    if (const toml_value sense = file["assume_sense"]) {
        labels.sense =
            sense.one_of({"height", "depth"}) == 0 ? height_sense::height : height_sense::depth;
    }
    return labels;
}

/// A list of a cloud's classes, or one alone.
inline std::vector<int> classes_in(const toml_value& given) {
    std::vector<int> classes;
    for (const toml_value& one : given.is_list() ? given.items() : std::vector{given}) {
        if (one.count() > 255) {
            one.refuse("a class is a number from 0 to 255");
        }
        classes.push_back(static_cast<int>(one.count()));
    }
    if (classes.empty()) {
        given.refuse("it is empty; give it a class, or leave the key out");
    }
    return classes;
}

/// @param shared What holds for every file of the project.
inline read_options read_options_in(const toml_value& given, const read_options& shared,
                                    const std::filesystem::path& folder) {
    read_options how = shared;
    if (!given.is_table()) {
        return how;
    }
    given.allow({"file",         "columns",
                 "decimal",      "unit",
                 "height_unit",  "plan_scale",
                 "height_scale", "nodata",
                 "diagonals",    "leave_out",
                 "breaklines",   "longest_edge",
                 "assume_unit",  "assume_height_unit",
                 "assume_crs",   "assume_datum",
                 "assume_sense", "classes",
                 "tolerance",    "angles"});
    how.assume = labels_in(given);
    if (given["columns"]) {
        how.columns = filled_in(given["columns"]);
    }
    given["plan_scale"].into(how.plan_scale, &toml_value::size);
    given["height_scale"].into(how.height_scale, &toml_value::number);
    given["longest_edge"].into(how.longest_edge, &toml_value::size);
    given["tolerance"].into(how.tolerance, &toml_value::size);
    if (const toml_value classes = given["classes"]) {
        how.classes = classes_in(classes);
    }
    if (const toml_value angles = given["angles"]) {
        constexpr std::array units{angle_unit::degrees, angle_unit::dms, angle_unit::gon};
        how.angles = units.at(angles.one_of({"degrees", "dms", "gon"}));
    }
    if (const toml_value mark = given["decimal"]) {
        how.decimal = mark.one_of({"point", "comma"}) == 0 ? '.' : ',';
    }
    if (given["unit"]) {
        how.unit = unit_in(given["unit"]);
    }
    if (given["height_unit"]) {
        how.height_unit = unit_in(given["height_unit"]);
    }
    if (const toml_value voids = given["nodata"]) {
        const bool none = !voids.is_number() && voids.one_of({"none"}) == 0;
        how.no_data = none ? no_height : voids.number();
    }
    if (const toml_value rule = given["diagonals"]; rule && !rule.is_list()) {
        constexpr std::array rules{diagonal::along_contours, diagonal::rising, diagonal::falling};
        how.diagonals = rules.at(rule.one_of({"contours", "rising", "falling"}));
    }
    for (const toml_value& name : given["leave_out"].items()) {
        how.leave_out.push_back(name.is_number() ? std::to_string(name.count()) : name.string());
    }
    if (given["breaklines"]) {
        how.breaklines = folder / path_of(filled_in(given["breaklines"]));
    }
    return how;
}

}  // namespace earthwork::detail
