#pragma once

#include <earthwork/core/detail/messages/text.hpp>

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

[[nodiscard]] constexpr bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

[[nodiscard]] constexpr bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

[[nodiscard]] constexpr bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

[[nodiscard]] constexpr bool is_ascii(char c) {
    return static_cast<unsigned char>(c) < 0x80;
}

[[nodiscard]] constexpr std::string_view trimmed(std::string_view words) {
    while (!words.empty() && (is_blank(words.front()) || is_line_end(words.front()))) {
        words.remove_prefix(1);
    }
    while (!words.empty() && (is_blank(words.back()) || is_line_end(words.back()))) {
        words.remove_suffix(1);
    }
    return words;
}

/// Takes the next word off the front of `rest`. Empty when none is left.
constexpr std::string_view take_word(std::string_view& rest,
                                     std::string_view separators = " \t\r\n") {
    rest.remove_prefix((std::min)(rest.find_first_not_of(separators), rest.size()));
    const std::string_view word = rest.substr(0, rest.find_first_of(separators));
    rest.remove_prefix(word.size());
    return word;
}

/// In lower case and without spaces or punctuation, so that spellings of a name compare equal.
[[nodiscard]] inline std::string word_key(std::string_view words) {
    std::string key;
    for (const char c : words) {
        if (is_letter(c)) {
            key += static_cast<char>(c | 0x20);
        } else if (is_digit(c) || !is_ascii(c)) {
            key += c;
        }
    }
    return key;
}

/// @param list Words with spaces between them.
[[nodiscard]] constexpr bool is_one_of(std::string_view word, std::string_view list) {
    if (word.empty() || word.find(' ') != std::string_view::npos) {
        return false;
    }
    for (std::size_t at = list.find(word); at < list.size(); at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
            return true;
        }
    }
    return false;
}

/// Words from a file, fit for a message: in quotes, short, and with no control character.
[[nodiscard]] inline std::string in_quotes(std::string_view words) {
    std::size_t kept = (std::min<std::size_t>)(words.size(), 80);
    while (kept > 0 && kept < words.size() && (words[kept] & 0xc0) == 0x80) {
        --kept;
    }
    std::string shown(words.substr(0, kept));
    std::ranges::replace_if(
        shown, [](char c) { return is_ascii(c) && (c < ' ' || c == 0x7f); }, ' ');
    return text('"', shown, kept < words.size() ? "...\"" : "\"");
}

/// The first twelve names, in quotes.
[[nodiscard]] inline std::string list_of_names(const std::vector<std::string>& names) {
    constexpr std::size_t most = 12;
    std::string list;
    for (std::size_t i = 0; i < (std::min)(names.size(), most); ++i) {
        list += text(i == 0 ? "" : ", ", in_quotes(names[i]));
    }
    return names.size() > most ? text(list, " and ", names.size() - most, " more") : list;
}

/// "1 row", "2 rows".
[[nodiscard]] inline std::string counted(std::size_t count, std::string_view thing) {
    return text(count, ' ', thing, count == 1 ? "" : "s");
}

[[nodiscard]] inline std::string utf8_of(const std::filesystem::path& path) {
    const std::u8string name = path.u8string();
    return {name.begin(), name.end()};
}

[[nodiscard]] inline std::filesystem::path path_of(std::string_view utf8) {
    return std::u8string(utf8.begin(), utf8.end());
}

}  // namespace earthwork::detail
