#pragma once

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
        const auto promised = std::uint64_t{layout.columns} * layout.rows;
        const auto room = static_cast<std::uint64_t>(cursor_.end - cursor_.at + 1) / 2;
        if (promised > room) {
            content_.fail(entry("nrows").line,
                          text("the header promises ", layout.columns, " by ", layout.rows,
                               " heights, but the file has room for ", room, " at most"));
        }
        read_values(layout, raster.values);
        content_.raster = std::move(raster);
    }

private:
    struct header_entry {
        double value;
        std::size_t line;
    };

    /// Spellings of NaN, and the `*` and `null` of GRASS.
    [[nodiscard]] static bool is_void_word(std::string_view word) {
        return word == "*" || is_one_of(word_key(word), "nan na null nanind 1qnan 1ind");
    }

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
        auto value = to_number(rest, rest.find(',') == std::string_view::npos ? '.' : ',');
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
        if (value < 2 || value > most_raster_side || value != std::floor(value)) {
            content_.fail(line, text(key, " must be a whole number from 2 to ", most_raster_side,
                                     ", not ", value));
        }
        return static_cast<std::size_t>(value);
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

    /// A comma is the decimal mark where something else separates the values.
    void choose_marks() {
        const auto left = static_cast<std::size_t>(cursor_.end - cursor_.at);
        const std::string_view body(cursor_.at, left);
        const std::size_t comma = body.find(',');
        if (comma == std::string_view::npos) {
            return;
        }
        const std::string_view row = trimmed(cursor_.rest_of_line());
        const bool spaced = row.find_first_of(" \t;") != std::string_view::npos;
        if (!spaced || row.find(", ") != std::string_view::npos) {
            separator_ = ',';
        } else if (body.find('.') == std::string_view::npos) {
            mark_ = ',';
            content_.note("numbers have a decimal comma");
        }
    }

    [[nodiscard]] bool is_gap(char c) const { return is_blank(c) || c == separator_; }

    /// Appends the values of one line.
    void read_line(std::vector<double>& values) {
        const char* at = cursor_.at;
        const char* const end = cursor_.end;
        while (at != end && !is_line_end(*at)) {
            if (is_gap(*at)) {
                ++at;
                continue;
            }
            double value = 0;
            const char* next = scan_number(at, end, mark_, value);
            if (next == nullptr || (next != end && !is_gap(*next) && !is_line_end(*next))) {
                next = std::find_if(at, end, [&](char c) { return is_gap(c) || is_line_end(c); });
                value = odd_value({at, next});
            }
            values.push_back(value);
            at = next;
        }
        cursor_.at = at;
    }

    [[nodiscard]] double odd_value(std::string_view word) {
        if (is_void_word(word)) {
            const auto declared = header_.find("nodata");
            if (declared == header_.end() || !std::isnan(declared->second.value)) {
                void_words_.add(cursor_.line);
            }
            return no_height;
        }
        const auto value = to_number(with_ascii_signs(word), mark_);
        if (!value) {
            content_.fail(cursor_.line,
                          text("the height ", in_quotes(word), " is not a finite number"));
        }
        return *value;
    }

    /// Values may wrap anywhere. But where each line is a row, a short line and a long one would
    /// shift the heights between them, and rows of `nrows` values mean that the header is swapped.
    void read_values(const grid_layout& layout, std::vector<double>& values) {
        const std::size_t promised = layout.columns * layout.rows;
        reserve_large(values, promised);
        choose_marks();
        std::size_t lines = 0;
        std::size_t full_lines = 0;
        std::size_t swapped_lines = 0;
        std::pair<std::size_t, std::size_t> odd{};
        for (; !cursor_.done(); cursor_.pass_line_end()) {
            const std::size_t before = values.size();
            read_line(values);
            const std::size_t length = values.size() - before;
            if (length == 0) {
                continue;
            }
            ++lines;
            full_lines += length == layout.columns ? 1U : 0U;
            swapped_lines += length == layout.rows ? 1U : 0U;
            if (length != layout.columns && odd.first == 0) {
                odd = {cursor_.line, length};
            }
        }
        const bool by_rows = 2 * full_lines >= lines || lines == layout.rows;
        if (odd.first != 0 && (by_rows || (swapped_lines == lines && lines == layout.columns))) {
            content_.fail(odd.first, text("this row has ", counted(odd.second, "height"),
                                          ", but ncols is ", layout.columns));
        }
        if (values.size() != promised) {
            content_.fail(cursor_.line - 1,
                          text("the header promises ", layout.columns, " by ", layout.rows, " = ",
                               promised, " heights, but the file holds ", values.size()));
        }
        if (void_words_.count > 0) {
            content_.warn(void_words_.first,
                          text("NaN or the like stands for ", counted(void_words_.count, "height"),
                               ", taken as missing ground"));
        }
    }

    file_content& content_;
    line_cursor cursor_;
    std::map<std::string, header_entry> header_;
    char mark_ = '.';
    char separator_ = ';';
    line_tally void_words_;
};

}  // namespace earthwork::detail
