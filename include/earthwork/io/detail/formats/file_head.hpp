#pragma once

#include <earthwork/io/detail/text/text_rows.hpp>

#include <cstdint>
#include <string_view>

namespace earthwork::detail {

/// The start of a file, from which its format is told.
struct file_head {
    std::string_view bytes;
    std::string_view words;      ///< The same as UTF-8, trimmed.
    std::string_view extension;  ///< In lower case, without its dot.
    std::uintmax_t size;         ///< Of the whole file.
    bool binary;

    [[nodiscard]] bool holds(std::string_view part) const {
        return words.find(part) != std::string_view::npos;
    }

    /// How many lines, trimmed and not blank, pass `test`.
    template <class Test>
    [[nodiscard]] std::size_t count_lines(const Test& test) const {
        std::size_t count = 0;
        for (line_cursor cursor(words); !cursor.done();) {
            const std::string_view line = trimmed(cursor.take_line());
            count += !line.empty() && test(line) ? 1U : 0U;
        }
        return count;
    }

    [[nodiscard]] std::size_t lines() const {
        return count_lines([](std::string_view) { return true; });
    }
};

}  // namespace earthwork::detail
