#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/detail/sqp/design_space.hpp>
#include <earthwork/design/terrace.hpp>

#include <span>

namespace earthwork::detail {

/// The levels that the options allow: parameter i is the level of terrace i. The steps come first
/// among the constraints, in their order.
/// @throws invalid_input for overlaps, unknown or repeated names, and options out of range.
[[nodiscard]] EARTHWORK_INLINE design_space terrace_space(std::span<const terrace> terraces,
                                                          const terrace_options& options);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/terrace_space.ipp>
#endif
