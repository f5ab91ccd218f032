#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork {

/// The finite number that is all of `word`, with a decimal point in any locale.
[[nodiscard]] EARTHWORK_INLINE std::optional<double> parse_number(std::string_view word);

/// The same, or a percentage: `2%` is 0.02.
[[nodiscard]] EARTHWORK_INLINE std::optional<double> parse_ratio(std::string_view word);

/// A slope or a grade, as rise over run: a ratio as above, or a run and a rise with their letters
/// in either order, such as `2H:1V` or `1v : 2.5h`. `0H:1V` is a wall, and gives infinity.
/// @throws invalid_input for anything else, saying how to write it. `2:1` is refused, since some
/// countries put the run first and others the rise.
[[nodiscard]] EARTHWORK_INLINE double parse_slope(std::string_view words);

/// Words from a file on one line, as valid UTF-8: control characters become spaces, and what is no
/// character becomes U+FFFD.
[[nodiscard]] EARTHWORK_INLINE std::string printable_text(std::string_view words);

/// The one of some commands, options or keys that `given` is most likely a slip for, or nothing if
/// none is near. Case, and `-` for `_`, count for nothing. Near is one letter added, dropped,
/// changed or swapped with the next, two from six letters on and three from twelve. Failing that,
/// it is a word that `given` shortens to three letters or more, or lengthens by at most as much
/// again. Of equals, the first is taken.
[[nodiscard]] EARTHWORK_INLINE std::optional<std::string> nearest_word(
    std::string_view given, const std::vector<std::string>& words);

/// Paths in messages and in `file_summary::file` are UTF-8 on every system.
[[nodiscard]] EARTHWORK_INLINE std::filesystem::path path_from_utf8(std::string_view name);
/// The reverse.
[[nodiscard]] EARTHWORK_INLINE std::string path_to_utf8(const std::filesystem::path& path);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/text.ipp>
#endif
