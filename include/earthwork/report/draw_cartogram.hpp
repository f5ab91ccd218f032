#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <concepts>
#include <string>

namespace earthwork {

/// The cartogram of a ground and a design as an SVG document: three heights at each node, the cut
/// and the fill in each cell, the zero line, and column totals. Turned cells stand upright, and the
/// north arrow turns. Cells too small for their figures are summed in blocks.
/// @throws invalid_input for a width out of range, or cells that do not fill their layout.
[[nodiscard]] EARTHWORK_INLINE std::string draw_cartogram(const surface& ground,
                                                          const surface& design,
                                                          const cartogram& cells,
                                                          const drawing_options& options = {});

/// The same with the haul routes as arrows.
// A template, so that options in braces are never tried as a plan.
template <std::same_as<haul_plan> Plan>
[[nodiscard]] std::string draw_cartogram(const surface& ground, const surface& design,
                                         const cartogram& cells, const Plan& haul,
                                         const drawing_options& options = {});

}  // namespace earthwork

#include <earthwork/report/impl/draw_cartogram.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/draw_cartogram.ipp>
#endif
