#pragma once

#include <earthwork/io/detail/text/text_rows.hpp>

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

struct ply_type {
    std::size_t bytes = 0;
    enum : std::uint8_t { whole, signed_whole, real } kind = whole;
};

struct ply_property {
    std::string name;
    ply_type type;
    std::optional<ply_type> length{};  ///< The type of a list's length.
};

struct ply_element {
    std::string name;
    std::size_t count;
    std::size_t line;
    std::vector<ply_property> properties{};
};

/// What the body of a PLY file holds, in order.
struct ply_header {
    enum : std::uint8_t { unstated, ascii, little_endian, big_endian } format = unstated;
    std::vector<ply_element> elements{};
};

[[nodiscard]] inline ply_type ply_type_named(std::string_view name, const file_content& content,
                                             std::size_t line) {
    static constexpr std::array<std::pair<std::string_view, ply_type>, 10> types{{
        {"char int8", {1, ply_type::signed_whole}},
        {"uchar uint8", {1, ply_type::whole}},
        {"short int16", {2, ply_type::signed_whole}},
        {"ushort uint16", {2, ply_type::whole}},
        {"int int32", {4, ply_type::signed_whole}},
        {"uint uint32", {4, ply_type::whole}},
        {"int64", {8, ply_type::signed_whole}},
        {"uint64", {8, ply_type::whole}},
        {"float float32", {4, ply_type::real}},
        {"double float64", {8, ply_type::real}},
    }};
    for (const auto& [names, type] : types) {
        if (is_one_of(name, names)) {
            return type;
        }
    }
    content.fail(line, text(in_quotes(name), " is not a type of PLY"));
}

inline void read_ply_statement(std::string_view rest, std::size_t line, ply_header& header,
                               const file_content& content) {
    const std::string_view key = take_word(rest);
    const std::string_view word = take_word(rest);
    if (key == "format" && word == "ascii") {
        header.format = ply_header::ascii;
    } else if (key == "format" && is_one_of(word, "binary_little_endian binary_big_endian")) {
        header.format =
            word == "binary_big_endian" ? ply_header::big_endian : ply_header::little_endian;
    } else if (key == "element") {
        const double count = to_number(trimmed(rest)).value_or(-1);
        if (count < 0 || count > most_file_points || count != std::floor(count)) {
            content.fail(line, text("the count of an element must be a whole number up to ",
                                    most_file_points, ", not ", in_quotes(trimmed(rest))));
        }
        header.elements.push_back({word_key(word), static_cast<std::size_t>(count), line});
    } else if (key == "property" && !header.elements.empty()) {
        ply_property property{};
        if (word == "list") {
            property.length = ply_type_named(take_word(rest), content, line);
        }
        property.type = ply_type_named(word == "list" ? take_word(rest) : word, content, line);
        property.name = word_key(rest);
        header.elements.back().properties.push_back(std::move(property));
    } else if (!key.empty() && !is_one_of(key, "ply comment obj_info")) {
        content.fail(line, text(in_quotes(text(key, ' ', word)), " has no place in a PLY header"));
    }
}

/// Leaves the cursor at the first byte of the body.
[[nodiscard]] inline ply_header read_ply_header(line_cursor& cursor, const file_content& content) {
    ply_header header;
    bool two_byte_ends = false;
    while (trimmed(cursor.rest_of_line()) != "end_header") {
        if (cursor.done()) {
            content.fail(0, "its header has no end_header");
        }
        const std::size_t line = cursor.line;
        const std::string_view row = cursor.take_line();
        two_byte_ends = cursor.at - row.data() - std::ssize(row) > 1;
        read_ply_statement(row, line, header, content);
    }
    if (header.format == ply_header::unstated) {
        content.fail(cursor.line, "its header ends without a format");
    }
    // A binary body may start with a byte that looks like more of a line's end.
    cursor.at += cursor.rest_of_line().size();
    cursor.at += two_byte_ends && !cursor.done() && *cursor.at == '\r' ? 1 : 0;
    cursor.at += cursor.done() ? 0 : 1;
    ++cursor.line;
    return header;
}

}  // namespace earthwork::detail
