#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/error.hpp>

#include <concepts>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A message, with the options that it names.
struct hinted_text {
    std::string words;
    std::vector<option_hint> hints;

    hinted_text() = default;
    hinted_text(std::string plain) : words(std::move(plain)) {}
    hinted_text(const char* plain) : words(plain) {}
    explicit hinted_text(const invalid_input& fault) : words(fault.what()), hints(fault.hints()) {}
};

EARTHWORK_OUT_OF_LINE inline void append_part(hinted_text& out, const hinted_text& more) {
    for (const option_hint& one : more.hints) {
        out.hints.emplace_back(one).start += out.words.size();
    }
    out.words += more.words;
}

template <class Part>
void append_part(hinted_text& out, const Part& part) {
    append(out.words, part);
}

/// As `text`, where a part may be a `hint` or another `hinted_text`.
template <class... Parts>
[[nodiscard]] hinted_text hinted(const Parts&... parts) {
    hinted_text out;
    (append_part(out, parts), ...);
    return out;
}

/// A value that a person would type, as C++ has it for that member of `read_options`.
[[nodiscard]] inline std::string value_in_cpp(std::string_view option, std::string_view value) {
    if (option == "columns" || option.ends_with(".crs")) {
        return text('"', value, '"');
    }
    if (option == "leave_out" || option == "classes") {
        return text('{', value, '}');
    }
    if (option == "decimal") {
        return value == "point" ? "'.'" : "'.' or ','";
    }
    if (!option.ends_with("unit")) {
        return std::string(value == "none" ? "NaN" : value);
    }
    if (value == "m" || value == "ft") {
        return value == "m" ? "metre" : "foot";
    }
    return value == "usft" ? "us_survey_foot" : "metre, foot or us_survey_foot";
}

/// A member of `read_options` in a message, with any value to give it.
[[nodiscard]] EARTHWORK_OUT_OF_LINE inline hinted_text hint(std::string_view option,
                                                            std::string_view value = {}) {
    hinted_text out = text("read_options::", option);
    if (!value.empty()) {
        out.words += " = " + value_in_cpp(option, value);
    }
    out.hints.push_back({std::string(option), std::string(value), 0, out.words.size()});
    return out;
}

[[noreturn]] inline void throw_hinted(const hinted_text& message, location where = {}) {
    throw invalid_input(message.words, std::move(where), message.hints);
}

}  // namespace earthwork::detail
