#pragma once

#include <earthwork/core/linkage.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace earthwork {

/// The finite number that is all of `word`, with a decimal point in any locale.
[[nodiscard]] EARTHWORK_INLINE std::optional<double> parse_number(std::string_view word);

/// The same, or a percentage: `2%` is 0.02.
[[nodiscard]] EARTHWORK_INLINE std::optional<double> parse_ratio(std::string_view word);

/// Words from a file on one line, as valid UTF-8: control characters become spaces, and what is no
/// character becomes U+FFFD.
[[nodiscard]] EARTHWORK_INLINE std::string printable_text(std::string_view words);

// Paths in messages and in `file_summary::file` are UTF-8 on every system.
[[nodiscard]] EARTHWORK_INLINE std::filesystem::path path_from_utf8(std::string_view name);
[[nodiscard]] EARTHWORK_INLINE std::string path_to_utf8(const std::filesystem::path& path);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/text.ipp>
#endif
