#pragma once

namespace earthwork::method {

/// Each height as a flat prism over its own pixel, as raster GIS tools count. A pixel reaches half
/// way to the next node, and as far outside the grid as inside, so this covers half a cell more on
/// every side than the other methods. A missing height loses its own pixel only.
/// A boundary keeps the pixels whose centres are inside it.
/// Approximate: against the area between the outer nodes, that rim is an error of first order.
struct pixels {};

}  // namespace earthwork::method

#include <earthwork/volume/impl/pixels.hpp>
