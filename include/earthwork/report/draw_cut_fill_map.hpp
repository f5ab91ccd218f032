#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/report/drawing_options.hpp>
#include <earthwork/terrain/surface.hpp>

#include <string>

namespace earthwork {

/// The working height in bands of colour, with the ground's contours and the zero line, as an SVG
/// document. North is up.
/// @throws invalid_input as `make_cartogram` and `make_contours` do, or for a width out of range.
[[nodiscard]] EARTHWORK_INLINE std::string draw_cut_fill_map(const surface& ground,
                                                             const surface& design,
                                                             const drawing_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/draw_cut_fill_map.ipp>
#endif
