#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/method_options.hpp>
#include <earthwork/volume/volumes.hpp>

#include <string_view>
#include <vector>

namespace earthwork {

/// The names of the policies in `earthwork::method`, with hyphens for underscores.
[[nodiscard]] EARTHWORK_INLINE std::vector<std::string_view> method_names();

/// The cut and fill between any two surfaces by the method of that name.
///
/// `triangles` without a cell size is the exact `cut_fill`. Otherwise only whole cells count, and
/// the rest of the site is in `missing_area`. Surfaces that are sampled keep `pixels` to
/// those same cells, as four quarter pixels each. On grids that are not, it counts the pixels whose
/// centres are inside the boundary.
/// @throws invalid_input for an unknown name, if there is neither a grid nor a cell size, if no
/// whole cell fits in the site, or for `simpson` on uneven spacing.
[[nodiscard]] EARTHWORK_INLINE volumes cut_fill_by(const surface& ground, const surface& design,
                                                   std::string_view name,
                                                   const method_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/named_methods.ipp>
#endif
