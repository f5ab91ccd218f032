#pragma once

#include <earthwork/io/detail/text/encoding.hpp>

#include <algorithm>
#include <string>
#include <string_view>

namespace earthwork::detail {

/// A name on one line, as valid UTF-8: control characters become spaces, and what is no character
/// becomes U+FFFD.
[[nodiscard]] inline std::string plain_text(std::string_view name) {
    if (std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; })) {
        return std::string(name);
    }
    std::string out;
    while (!name.empty()) {
        const std::size_t length = utf8_length(name);
        const std::string_view letter = name.substr(0, length);
        if (length == 0 || letter == "\xef\xbf\xbe" || letter == "\xef\xbf\xbf") {
            append_utf8(out, replacement_character);
        } else if (letter < " " || (letter >= "\x7f" && letter < "\xc2\xa0")) {
            out += ' ';
        } else {
            out += letter;
        }
        name.remove_prefix(length == 0 ? 1 : length);
    }
    return out;
}

/// A name that stays text in the content or a quoted attribute of XML, SVG or HTML.
[[nodiscard]] inline std::string escape_markup(std::string_view name) {
    std::string out;
    for (const char c : plain_text(name)) {
        switch (c) {
            case '&': out += "&amp;"; break;
            case '<': out += "&lt;"; break;
            case '>': out += "&gt;"; break;
            case '"': out += "&quot;"; break;
            case '\'': out += "&#39;"; break;
            default: out += c;
        }
    }
    return out;
}

}  // namespace earthwork::detail
