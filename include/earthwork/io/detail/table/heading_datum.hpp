#pragma once

#include <earthwork/io/detail/text/words.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace earthwork::detail {

/// Where the word at `start` ends, with any year that follows it: `NAVD 88`.
[[nodiscard]] inline std::size_t end_of_datum(std::string_view words, std::size_t start) {
    std::size_t end = start;
    while (end < words.size() && is_letter(words[end])) {
        ++end;
    }
    if (end + 1 < words.size() && (is_blank(words[end]) || words[end] == '_') &&
        is_digit(words[end + 1])) {
        ++end;
    }
    while (end < words.size() && is_digit(words[end])) {
        ++end;
    }
    return end;
}

/// Takes the words for a datum out of `Elev_ft_NAVD88` or `RL (mAHD)`, so that the rest can be read
/// as any heading. Returns the datum. Sea level is said of all of them, and names none.
inline std::string take_heading_datum(std::string& words) {
    constexpr std::size_t longest_heading = 80;
    constexpr std::string_view loose = "above asl amsl msl od aod nn ortho orthometric";
    constexpr std::string_view datums =
        "navd88 navd1988 ngvd29 ngvd1929 igld85 cgvd28 cgvd2013 mllw mlw mhw ahd nzvd2016 odn nap "
        "dhhn92 dhhn2016 dvr90 n60 n2000 nn2000 rh2000 evrf2007 evrf2019 egm96 egm2008 ellipsoid "
        "ellipsoidal";
    std::string datum;
    std::size_t word = 0;
    for (std::size_t at = 0; at < words.size() && words.size() <= longest_heading; ++at) {
        if (!is_letter(words[at])) {
            word = at + 1;
            continue;
        }
        if (word == 0 ||
            (at > word && !is_one_of(word_key(words.substr(word, at - word)), "m ft"))) {
            continue;
        }
        const std::string name = words.substr(at, end_of_datum(words, at) - at);
        if (is_one_of(word_key(name), datums) || is_one_of(word_key(name), loose)) {
            datum = is_one_of(word_key(name), datums) ? name : datum;
            words.replace(at, name.size(), " ");
            word = at + 1;
        }
    }
    return datum;
}

}  // namespace earthwork::detail
