#pragma once

#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/text/number.hpp>

#include <algorithm>
#include <string_view>
#include <vector>

namespace earthwork::detail {

/// A place in a text whose lines end in LF, CRLF or CR.
struct line_cursor {
    const char* at;
    const char* end;
    std::size_t line = 1;

    explicit line_cursor(std::string_view all) : at(all.data()), end(all.data() + all.size()) {}

    [[nodiscard]] bool done() const { return at == end; }
    [[nodiscard]] bool at_line_end() const { return at == end || is_line_end(*at); }

    [[nodiscard]] std::string_view rest_of_line() const {
        return {at, std::find_if(at, end, is_line_end)};
    }

    /// Steps over the line end that it stands on. CR CR LF, from text converted twice, is one.
    void pass_line_end() {
        if (end - at > 2 && at[0] == '\r' && at[1] == '\r' && at[2] == '\n') {
            ++at;
        }
        if (at != end && *at++ == '\r' && at != end && *at == '\n') {
            ++at;
        }
        ++line;
    }

    std::string_view take_line() {
        const std::string_view whole = rest_of_line();
        at += whole.size();
        pass_line_end();
        return whole;
    }

    /// Steps over spaces, and over tabs unless they separate fields.
    void pass_blanks(char separator = ' ') {
        while (at != end && (*at == ' ' || (*at == '\t' && separator != '\t'))) {
            ++at;
        }
    }
};

/// How many numbers a line holds, whatever separates them.
[[nodiscard]] inline std::size_t numbers_among(std::string_view line) {
    std::size_t count = 0;
    while (!line.empty()) {
        count += to_number(take_word(line, " \t,;|\"")) ? 1U : 0U;
    }
    return count;
}

/// One row of a table. The fields are trimmed and unquoted, with no empty ones at the end.
struct text_row {
    std::size_t line = 0;
    std::string_view whole{};
    std::vector<std::string_view> fields{};

    [[nodiscard]] std::string_view operator[](std::size_t column) const {
        return column < fields.size() ? fields[column] : std::string_view{};
    }
};

/// A separator of ' ' stands for any run of spaces and tabs.
[[nodiscard]] constexpr bool separates(char c, char separator) {
    return c == separator || (separator == ' ' && c == '\t');
}

/// Takes a field in quotes, which may run over a few lines but never over a row of numbers.
[[nodiscard]] inline std::optional<std::string_view> take_quoted(line_cursor& cursor,
                                                                 char separator) {
    line_cursor ahead = cursor;
    const char* const first = ++ahead.at;
    while (!ahead.done() && ahead.line < cursor.line + 16) {
        if (ahead.at_line_end()) {
            ahead.pass_line_end();
            if (numbers_among(ahead.rest_of_line()) >= 2 &&
                ahead.rest_of_line().find(separator) < ahead.rest_of_line().find('"')) {
                break;
            }
        } else if (*ahead.at++ != '"') {
            continue;
        } else if (!ahead.done() && *ahead.at == '"') {
            ++ahead.at;
        } else {
            const std::string_view inside(first, ahead.at - 1);
            ahead.pass_blanks(separator);
            if (separator != ' ' && !ahead.at_line_end() && *ahead.at != separator) {
                break;
            }
            cursor = ahead;
            return inside;
        }
    }
    return std::nullopt;
}

/// Takes the next row. Past `most_text_columns` the rest of the line is left unsplit.
inline void take_row(line_cursor& cursor, char separator, text_row& row) {
    row.line = cursor.line;
    row.whole = cursor.rest_of_line();
    row.fields.clear();
    cursor.pass_blanks(separator);
    while (!cursor.at_line_end() && row.fields.size() < most_text_columns) {
        auto field = *cursor.at == '"' ? take_quoted(cursor, separator) : std::nullopt;
        if (!field) {
            const char* const first = cursor.at;
            while (!cursor.at_line_end() && !separates(*cursor.at, separator)) {
                ++cursor.at;
            }
            field.emplace(first, cursor.at);
        }
        row.fields.push_back(trimmed(*field));
        cursor.at += !cursor.done() && *cursor.at == separator ? 1 : 0;
        cursor.pass_blanks(separator);
    }
    cursor.take_line();
    while (!row.fields.empty() && row.fields.back().empty()) {
        row.fields.pop_back();
    }
}

/// A spreadsheet's `#N/A`, `#REF!` or `####` in the first column is damage, not a comment.
[[nodiscard]] inline bool is_comment(std::string_view line) {
    line = trimmed(line);
    const std::string_view first = line.substr(0, line.find_first_of(" \t,;|"));
    if (is_one_of(first, "#N/A #NV #REF! #VALUE! #DIV/0! #NUM! #NAME? #NULL!") ||
        (first.starts_with("####") && numbers_among(line) >= 2)) {
        return false;
    }
    return line.starts_with('#') || line.starts_with("//") || line.starts_with('!') ||
           line.starts_with('%');
}

}  // namespace earthwork::detail
