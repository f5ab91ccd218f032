#pragma once

#include <earthwork/core/linkage.hpp>

#include <string>
#include <string_view>

namespace earthwork::detail {

/// The least memory limit, in bytes, of this process's control group and those above it; or
/// infinity. Versions 1 and 2 are read.
/// @param root Of the file system, without a slash at its end.
[[nodiscard]] EARTHWORK_INLINE double control_group_limit(const std::string& root = {});

/// The most bytes that this process could yet take: the least of the machine's memory and swap, the
/// limit of its control group, and what `ulimit -v` and `-d` leave. What other programs hold now is
/// not counted, so that the same job has the same answer each time.
[[nodiscard]] EARTHWORK_INLINE double memory_within_reach();

/// Small amounts are taken to fit, without asking the system.
[[nodiscard]] EARTHWORK_INLINE bool fits_in_memory(double bytes);

/// `at least 14 GB of memory`, and if that is too much, what there is.
[[nodiscard]] EARTHWORK_INLINE std::string memory_words(double bytes);

/// @throws invalid_input with `words` and then the option at a value that would do, as a hint.
[[noreturn]] EARTHWORK_INLINE void refuse_work(const std::string& words, std::string_view option,
                                               double value);

/// What to advise: a job's memory is only known from below, so this leaves room.
inline constexpr double advised_share_of_memory = 0.25;

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/core/impl/memory_limit.ipp>
#endif
