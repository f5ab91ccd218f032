#pragma once

#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/detail/text/slope_words.hpp>
#include <earthwork/io/detail/text/typing_slips.hpp>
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

EARTHWORK_INLINE double parse_slope(std::string_view words) {
    const std::size_t colon = words.find(':');
    const std::optional<double> slope =
        colon == std::string_view::npos
            ? parse_ratio(detail::trimmed(words))
            : detail::slope_between(detail::side_of_slope(words.substr(0, colon)),
                                    detail::side_of_slope(words.substr(colon + 1)));
    if (!slope) {
        throw invalid_input(detail::text(
            '\'', printable_text(words),
            "' is not a slope: write a ratio such as 0.02, or 2%, or 50H:1V, or 1V:50H"));
    }
    return *slope;
}

EARTHWORK_INLINE std::string printable_text(std::string_view words) {
    return detail::plain_text(words);
}

EARTHWORK_INLINE std::optional<std::string> nearest_word(std::string_view given,
                                                         const std::vector<std::string>& words) {
    std::optional<std::string> nearest;
    std::size_t least = 0;
    for (const std::string& word : words) {
        const std::optional<std::size_t> slip = detail::size_of_slip(given, word);
        if (slip && (!nearest || *slip < least)) {
            nearest = word;
            least = *slip;
        }
    }
    return nearest;
}

EARTHWORK_INLINE std::filesystem::path path_from_utf8(std::string_view name) {
    return detail::path_of(name);
}

EARTHWORK_INLINE std::string path_to_utf8(const std::filesystem::path& path) {
    return detail::utf8_of(path);
}

}  // namespace earthwork
