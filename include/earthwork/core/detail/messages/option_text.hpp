#pragma once

#include <earthwork/core/detail/messages/text.hpp>
#include <earthwork/core/error.hpp>

#include <string>
#include <string_view>

namespace earthwork::detail {

/// Ends a message with an option of a design and any value for it, as `max_slope = 0.02`, and marks
/// the place for `respell`.
inline void name_option(warning& doubt, std::string_view option, std::string_view value = {}) {
    const std::string words = text(option, value.empty() ? "" : " = ", value);
    doubt.hints.push_back(
        {std::string(option), std::string(value), doubt.message.size(), words.size()});
    doubt.message += words;
}

}  // namespace earthwork::detail
