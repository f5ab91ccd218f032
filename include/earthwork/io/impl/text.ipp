#pragma once

#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/text.hpp>

namespace earthwork {

EARTHWORK_INLINE std::optional<double> parse_number(std::string_view word) {
    return detail::to_number(word);
}

EARTHWORK_INLINE std::optional<double> parse_ratio(std::string_view word) {
    const bool percent = word.ends_with('%');
    const auto number = parse_number(word.substr(0, word.size() - (percent ? 1 : 0)));
    return number && percent ? *number / 100 : number;
}

EARTHWORK_INLINE std::string printable_text(std::string_view words) {
    return detail::plain_text(words);
}

EARTHWORK_INLINE std::filesystem::path path_from_utf8(std::string_view name) {
    return detail::path_of(name);
}

EARTHWORK_INLINE std::string path_to_utf8(const std::filesystem::path& path) {
    return detail::utf8_of(path);
}

}  // namespace earthwork
