#pragma once

#include <earthwork/io/detail/text/words.hpp>

#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace earthwork::detail {

inline constexpr char32_t replacement_character = 0xfffd;

inline void append_utf8(std::string& out, char32_t code) {
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) {
        code = replacement_character;
    }
    if (code < 0x80) {
        out += static_cast<char>(code);
        return;
    }
    const unsigned tail = 1U + (code >= 0x800 ? 1U : 0U) + (code >= 0x10000 ? 1U : 0U);
    out += static_cast<char>((0xff80U >> tail) | (code >> (6 * tail)));
    for (unsigned i = tail; i-- > 0;) {
        out += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3fU));
    }
}

/// The bytes in the first character of `rest`, or 0 if they are not well-formed UTF-8.
[[nodiscard]] constexpr std::size_t utf8_length(std::string_view rest) {
    const auto lead = static_cast<unsigned char>(rest.front());
    if (lead < 0x80) {
        return 1;
    }
    const std::size_t length = 2U + (lead >= 0xe0 ? 1U : 0U) + (lead >= 0xf0 ? 1U : 0U);
    if (lead < 0xc2 || lead > 0xf4 || rest.size() < length) {
        return 0;
    }
    char32_t code = lead & (0x7fU >> length);
    for (const char c : rest.substr(1, length - 1)) {
        if ((c & 0xc0) != 0x80) {
            return 0;
        }
        code = (code << 6U) | static_cast<char32_t>(c & 0x3f);
    }
    constexpr std::array<char32_t, 5> least{0, 0, 0x80, 0x800, 0x10000};
    const bool surrogate = code >= 0xd800 && code < 0xe000;
    return code < least[length] || code > 0x10ffff || surrogate ? 0 : length;
}

[[nodiscard]] inline bool is_utf8(std::string_view rest) {
    while (!rest.empty()) {
        std::array<std::uint64_t, 4> block{};
        if (rest.size() >= sizeof block) {
            std::memcpy(block.data(), rest.data(), sizeof block);
            if (((block[0] | block[1] | block[2] | block[3]) & 0x8080808080808080U) == 0) {
                rest.remove_prefix(sizeof block);
                continue;
            }
        }
        const std::size_t length = utf8_length(rest);
        if (length == 0) {
            return false;
        }
        rest.remove_prefix(length);
    }
    return true;
}

/// Windows-1252 is Latin-1 but for the 32 codes from 0x80.
[[nodiscard]] inline std::string from_windows_1252(std::string_view bytes) {
    constexpr std::u32string_view upper =
        U"\u20ac\ufffd\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\ufffd"
        U"\u017d\ufffd\ufffd\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a"
        U"\u0153\ufffd\u017e\u0178";
    std::string out;
    out.reserve(bytes.size());
    for (const char c : bytes) {
        const char32_t code = static_cast<unsigned char>(c);
        append_utf8(out, code >= 0x80 && code < 0xa0 ? upper[code - 0x80] : code);
    }
    return out;
}

/// How the characters of a text are stored.
struct code_units {
    std::size_t width = 1;  ///< In bytes.
    bool big_endian = false;
};

/// By the byte-order mark, or else by where the zero bytes of ASCII characters fall.
[[nodiscard]] inline code_units code_units_of(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) {
        return {4, bytes.front() == '\0'};
    }
    if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) {
        return {2, bytes.front() == '\xfe'};
    }
    const std::size_t pairs = (std::min<std::size_t>)(bytes.size(), 1024) / 2;
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < 2 * pairs; ++i) {
        zeros[i % 2] += bytes[i] == '\0' ? 1U : 0U;
    }
    const auto [few, many] = std::minmax(zeros[0], zeros[1]);
    return 2 * many > pairs && 20 * few < pairs ? code_units{2, zeros[0] > zeros[1]} : code_units{};
}

[[nodiscard]] inline std::string from_wide(std::string_view bytes, code_units units) {
    const auto unit_at = [&](std::size_t at) {
        char32_t code = 0;
        for (std::size_t i = 0; i < units.width; ++i) {
            const std::size_t byte = units.big_endian ? i : units.width - 1 - i;
            code = (code << 8U) | static_cast<unsigned char>(bytes[at + byte]);
        }
        return code;
    };
    std::string out;
    out.reserve(bytes.size() / units.width);
    for (std::size_t at = 0; at + units.width <= bytes.size(); at += units.width) {
        char32_t code = unit_at(at);
        if (units.width == 2 && (code & 0xfc00U) == 0xd800 && at + 4 <= bytes.size() &&
            (unit_at(at + 2) & 0xfc00U) == 0xdc00) {
            at += 2;
            code = 0x10000 + ((code & 0x3ffU) << 10U) + (unit_at(at) & 0x3ffU);
        }
        append_utf8(out, code);
    }
    return out;
}

struct decoded_text {
    std::string utf8{};
    bool code_page_assumed = false;
};

/// The bytes of a text file as UTF-8, without a byte-order mark or the padding that DOS and data
/// loggers leave at the end.
[[nodiscard]] inline decoded_text decode_text(std::string bytes) {
    if (const code_units units = code_units_of(bytes); units.width > 1) {
        bytes = from_wide(bytes, units);
    }
    while (bytes.starts_with("\xef\xbb\xbf")) {
        bytes.erase(0, 3);
    }
    while (!bytes.empty() && (bytes.back() == '\x1a' || bytes.back() == '\0')) {
        bytes.pop_back();
    }
    if (is_utf8(bytes)) {
        return {std::move(bytes), false};
    }
    return {from_windows_1252(bytes), true};
}

}  // namespace earthwork::detail
