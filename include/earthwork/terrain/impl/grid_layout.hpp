#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/grid_layout.hpp>

namespace earthwork::detail {

/// @throws invalid_input if the layout is not a grid.
EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void check(const grid_layout& layout);

}  // namespace earthwork::detail
