#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/error.hpp>

#include <string>
#include <string_view>

namespace earthwork::detail {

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

}  // namespace earthwork::detail
