#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/grid_layout.hpp>

namespace earthwork::detail {

/// @throws invalid_input if the layout is not a grid.
void check(const grid_layout& layout);

}  // namespace earthwork::detail
