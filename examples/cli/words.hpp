#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/option_hints.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

/// With a point for the decimals and commas between the thousands.
[[nodiscard]] std::string figure(double value, int decimals);

/// With no more digits than it needs, and at most twelve.
[[nodiscard]] std::string short_figure(double value);

/// Words and letters, one after another.
template <class... Parts>
[[nodiscard]] std::string joined(const Parts&... parts) {
    std::string out;
    ((out += parts), ...);
    return out;
}

/// In characters: the bytes that continue one do not count.
[[nodiscard]] std::size_t width_of(const std::string& words);

/// The spaces that bring `words` to a width.
[[nodiscard]] std::string padding(const std::string& words, std::size_t width);

/// Rows as lines, with the first column set left and the others right.
[[nodiscard]] std::string aligned(const std::vector<std::vector<std::string>>& rows);

/// Spells the library's options as flags.
/// @param prefix `design-` or `boundary-`, for the options that such a file does not inherit.
[[nodiscard]] earthwork::option_spelling as_flags(std::string prefix = {});

}  // namespace cli
