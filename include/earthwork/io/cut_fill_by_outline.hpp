#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/cut_fill_by_strips.hpp>
#include <earthwork/terrain/named_region.hpp>

#include <span>
#include <vector>

namespace earthwork {

/// The exact volumes inside each outline, in their order. Either surface, or both, may stay in its
/// file, which is then read once for all the outlines.
/// @throws file_error and cancelled as `cut_fill_by_strips` does.
[[nodiscard]] EARTHWORK_INLINE std::vector<volumes> cut_fill_by_outline(
    const surface_source& ground, const surface_source& design,
    std::span<const named_region> outlines, const execution& run = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/cut_fill_by_outline.ipp>
#endif
