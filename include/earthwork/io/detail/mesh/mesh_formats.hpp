#pragma once

#include <earthwork/io/detail/formats/file_head.hpp>

#include <cstdint>
#include <string_view>

namespace earthwork::detail {

// A binary STL is a title, a count of facets, and the facets.
inline constexpr std::size_t stl_title_bytes = 80;
inline constexpr std::size_t stl_header_bytes = 84;
inline constexpr std::size_t stl_facet_bytes = 50;

/// The unsigned number that all of `bytes` make, up to eight.
[[nodiscard]] inline std::uint64_t whole_of_bytes(std::string_view bytes, bool big_endian = false) {
    std::uint64_t whole = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        const std::size_t at = big_endian ? i : bytes.size() - 1 - i;
        whole = (whole << 8U) | static_cast<unsigned char>(bytes[at]);
    }
    return whole;
}

/// By its size, since its title may start with `solid` as a text does.
[[nodiscard]] inline bool is_binary_stl(std::string_view bytes, std::uintmax_t size) {
    return bytes.size() >= stl_header_bytes && size > stl_header_bytes &&
           size == stl_header_bytes +
                       stl_facet_bytes * whole_of_bytes(bytes.substr(stl_title_bytes, 4));
}

[[nodiscard]] inline bool is_text_stl(std::string_view words) {
    const std::string first = word_key(take_word(words).substr(0, 8));
    line_cursor cursor(words);
    cursor.take_line();
    words = {cursor.at, cursor.end};
    return first == "solid" && is_one_of(word_key(take_word(words)), "facet endsolid");
}

/// Most lines start with one of its words, and some give a vertex.
[[nodiscard]] inline bool is_obj(const file_head& head) {
    const std::size_t known = head.count_lines([](std::string_view line) {
        return line.starts_with('#') ||
               is_one_of(take_word(line), "v vt vn vp f l p o g s mtllib usemtl");
    });
    const std::size_t vertices = head.count_lines(
        [](std::string_view line) { return take_word(line) == "v" && numbers_among(line) >= 3; });
    return 2 * known > head.lines() && (vertices >= 3 || head.extension == "obj");
}

/// `OBJ`, `PLY`, `STL` or nothing.
[[nodiscard]] inline std::string_view mesh_format_of(const file_head& head) {
    const auto starts_ply = [&](std::string_view start) {
        return trimmed(line_cursor(start).rest_of_line()) == "ply";
    };
    if (starts_ply(head.bytes) || starts_ply(head.words)) {
        return "PLY";
    }
    if (is_binary_stl(head.bytes, head.size) || is_text_stl(head.words) ||
        (head.extension == "stl" && head.bytes.find('\0') != std::string_view::npos)) {
        return "STL";
    }
    return !head.binary && is_obj(head) ? "OBJ" : "";
}

}  // namespace earthwork::detail
