#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/file_summary.hpp>

#include <functional>
#include <string>

namespace earthwork {

/// The words that stand for an option and its value in a message, such as `--nodata 0`.
using option_spelling = std::function<std::string(const option_hint&)>;

/// The option's name in a project file: `nodata`, `crs`, `plan_scale`. The command's flag has
/// hyphens for the underscores.
[[nodiscard]] EARTHWORK_INLINE std::string option_key(const option_hint& hint);

/// The `option_spelling` of a project file.
[[nodiscard]] EARTHWORK_INLINE std::string spelled_as_key(const option_hint& hint);

/// The error with its options in other words. The result has its hints, but no file or line as
/// data.
[[nodiscard]] EARTHWORK_INLINE invalid_input respell(const invalid_input& fault,
                                                     const option_spelling& spelling);

/// The same for a warning.
[[nodiscard]] EARTHWORK_INLINE warning respell(warning doubt, const option_spelling& spelling);

/// For all its notes and warnings.
[[nodiscard]] EARTHWORK_INLINE file_summary respell(file_summary file,
                                                    const option_spelling& spelling);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/option_hints.ipp>
#endif
