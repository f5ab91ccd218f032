#pragma once

#include <earthwork/io/detail/formats/grid_values.hpp>
#include <earthwork/io/detail/text/text_rows.hpp>

#include <map>
#include <string>
#include <vector>

namespace earthwork::detail {

inline constexpr std::string_view esri_keys =
    "ncols nrows xllcorner yllcorner xllcenter yllcenter xllcentre yllcentre cellsize dx dy "
    "nodatavalue nodata";

/// Whether a key of the header starts one of the first lines. `dx` alone could head a table.
[[nodiscard]] inline bool is_esri_grid(std::string_view all) {
    for (line_cursor cursor(all); !cursor.done() && cursor.line < 20;) {
        std::string_view row = cursor.take_line();
        if (is_one_of(word_key(take_word(row, " \t,;=:")), "ncols nrows")) {
            return true;
        }
    }
    return false;
}

/// Reads an Esri ASCII grid. Each value stands for a pixel, and becomes the node at its centre.
class esri_parser {
public:
    esri_parser(std::string_view all, file_content& content) : content_(content), cursor_(all) {}

    void parse() {
        content_.summary.format = "Esri grid";
        read_header();
        raster_content raster;
        grid_layout& layout = raster.layout;
        layout.columns = count("ncols");
        layout.rows = count("nrows");
        layout.spacing = {cell_size("dx"), cell_size("dy")};
        layout.origin = {first_node("xll", layout.spacing.x), first_node("yll", layout.spacing.y)};
        if (header_.contains("nodata")) {
            raster.no_data = entry("nodata").value;
        }
        const bool by_words = raster.no_data && std::isnan(*raster.no_data);
        raster.values =
            grid_values(cursor_, content_, {"ncols", entry("nrows").line, by_words}).read(layout);
        content_.raster = std::move(raster);
    }

private:
    struct header_entry {
        double value;
        std::size_t line;
    };

    void read_header() {
        while (!cursor_.done()) {
            const std::size_t line = cursor_.line;
            const std::string_view row = trimmed(cursor_.rest_of_line());
            std::string_view rest = row;
            const std::string_view word = take_word(rest, " \t,;=:");
            std::string key = word_key(word);
            if (is_one_of(key, esri_keys)) {
                add_entry(key.starts_with("nodata") ? "nodata" : key, rest, line);
            } else if (!header_.empty() && !word.empty() && !is_comment(row) &&
                       (!is_letter(word.front()) || is_void_word(word) || header_.size() >= 6 ||
                        numbers_among(row) > 1)) {
                return;
            } else if (!word.empty()) {
                if (!header_.empty() && !is_comment(row)) {
                    content_.fail(line, text(in_quotes(word), " is no key of an Esri grid's ",
                                             "header, and not a number"));
                }
                content_.count_skipped(line);
                content_.left_out("row with no data", "a title or a comment", 1, line);
            }
            cursor_.take_line();
        }
    }

    void add_entry(std::string key, std::string_view rest, std::size_t line) {
        rest.remove_prefix((std::min)(rest.find_first_not_of(" \t,;=:"), rest.size()));
        rest = rest.substr(0, rest.find_last_not_of(" \t,;") + 1);
        if (std::string_view second = rest; key == "cellsize") {
            if (const std::string_view first = take_word(second); !second.empty()) {
                add_entry("dx", first, line);
                add_entry("dy", second, line);
                return;
            }
        }
        auto value = to_number_either_mark(rest);
        if (key == "nodata" && is_void_word(rest)) {
            value = no_height;
        }
        if (!value) {
            content_.fail(line, text(key, " is ", in_quotes(rest), ", not a finite number"));
        }
        if (key.ends_with("centre")) {
            key.replace(key.size() - 2, 2, "er");
        }
        if (!header_.emplace(key, header_entry{*value, line}).second) {
            content_.fail(line, text("the header gives ", key, " twice"));
        }
    }

    [[nodiscard]] header_entry entry(const std::string& key) const {
        const auto found = header_.find(key);
        if (found == header_.end()) {
            content_.fail(cursor_.line, text("the header ends without ", key));
        }
        return found->second;
    }

    /// Whichever of two keys that exclude each other is there.
    [[nodiscard]] std::string either(const std::string& usual, const std::string& other) const {
        if (header_.contains(usual) && header_.contains(other)) {
            content_.fail(entry(other).line, text("the header gives both ", usual, " and ", other));
        }
        return header_.contains(other) ? other : usual;
    }

    [[nodiscard]] std::size_t count(const std::string& key) const {
        const auto [value, line] = entry(key);
        return grid_side(key, value, line, content_);
    }

    [[nodiscard]] double cell_size(const std::string& axis) const {
        const std::string key = either("cellsize", axis);
        const auto [value, line] = entry(key);
        if (value <= 0) {
            content_.fail(line, text("the cell size must be above zero, but ", key, " is ", value));
        }
        return value;
    }

    [[nodiscard]] double first_node(const std::string& axis, double cell) const {
        const std::string key = either(axis + "corner", axis + "center");
        return entry(key).value + (key.ends_with("corner") ? cell / 2 : 0);
    }

    file_content& content_;
    line_cursor cursor_;
    std::map<std::string, header_entry> header_;
};

}  // namespace earthwork::detail
