#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <string>

namespace earthwork {

/// The haul plan as an SVG document: arrows as wide as their volume over the cut and the fill, and
/// the pits and tips that are used.
/// @throws invalid_input as `draw_cartogram` does.
[[nodiscard]] EARTHWORK_INLINE std::string draw_haul(const surface& ground, const surface& design,
                                                     const cartogram& cells, const haul_plan& haul,
                                                     const drawing_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/draw_haul.ipp>
#endif
