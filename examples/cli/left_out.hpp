#pragma once

#include <earthwork/io/cut_fill_by_strips.hpp>

#include "answer.hpp"
#include "inputs.hpp"

namespace cli {

/// Says what of the boundary and of each surface is in none of the volumes.
/// @param outside_cells The area that a grid formula leaves out.
void add_left_out(answer& out, const inputs& site, const ew::volumes_with_unmatched& found,
                  double outside_cells);

/// The same for the exact volumes of surfaces in memory.
void add_left_out(answer& out, const inputs& site, const ew::volumes& exact,
                  const ew::execution& run);

}  // namespace cli
