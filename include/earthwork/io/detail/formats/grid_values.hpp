#pragma once

#include <earthwork/io/detail/text/text_rows.hpp>

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Spellings of NaN, and the `*` and `null` of GRASS.
[[nodiscard]] inline bool is_void_word(std::string_view word) {
    return word == "*" || is_one_of(word_key(word), "nan na null nanind 1qnan 1ind");
}

/// The number of columns or rows that a header gives under `key`.
[[nodiscard]] inline std::size_t grid_side(std::string_view key, double value, std::size_t line,
                                           const file_content& content) {
    if (value < 2 || value > most_raster_side || value != std::floor(value)) {
        content.fail(line, text(key, " must be a whole number from 2 to ", most_raster_side,
                                ", not ", value));
    }
    return static_cast<std::size_t>(value);
}

/// Reads the heights that follow the header of a text grid.
class grid_values {
public:
    struct header_facts {
        std::string_view columns_key;
        std::size_t rows_line;
        bool void_words;  ///< The header or the format says that words mark the voids.
        std::string_view own_void_word{};
    };

    grid_values(line_cursor cursor, file_content& content, header_facts header)
        : content_(content), cursor_(cursor), header_(header) {}

    [[nodiscard]] std::vector<double> read(const grid_layout& layout) && {
        const auto promised = std::uint64_t{layout.columns} * layout.rows;
        const auto room = static_cast<std::uint64_t>(cursor_.end - cursor_.at + 1) / 2;
        if (promised > room) {
            content_.fail(header_.rows_line,
                          text("the header promises ", layout.columns, " by ", layout.rows,
                               " heights, but the file has room for ", room, " at most"));
        }
        std::vector<double> values;
        read_values(layout, values);
        return values;
    }

private:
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
        if (is_void_word(word) || word == header_.own_void_word) {
            if (!header_.void_words) {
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
        std::size_t first_length = 0;
        std::pair<std::size_t, std::size_t> odd{};
        bool wrapped = true;  // Each line as long as the first, but for a shorter last one.
        for (; !cursor_.done(); cursor_.pass_line_end()) {
            const std::size_t before = values.size();
            read_line(values);
            const std::size_t length = values.size() - before;
            if (length == 0) {
                continue;
            }
            first_length = ++lines == 1 ? length : first_length;
            wrapped = wrapped && length <= first_length && before == (lines - 1) * first_length;
            full_lines += length == layout.columns ? 1U : 0U;
            swapped_lines += length == layout.rows ? 1U : 0U;
            if (length != layout.columns && odd.first == 0) {
                odd = {cursor_.line, length};
            }
        }
        const bool by_rows = (2 * full_lines >= lines || lines == layout.rows) &&
                             (!wrapped || values.size() != promised);
        if (odd.first != 0 && (by_rows || (swapped_lines == lines && lines == layout.columns))) {
            content_.fail(odd.first, text("this row has ", counted(odd.second, "height"), ", but ",
                                          header_.columns_key, " is ", layout.columns));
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
    header_facts header_;
    char mark_ = '.';
    char separator_ = ';';
    line_tally void_words_;
};

}  // namespace earthwork::detail
