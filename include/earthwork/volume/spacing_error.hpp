#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/method_options.hpp>

#include <optional>

namespace earthwork {

/// How far the volumes by `triangles` probably are from those of the real ground, because its
/// heights are known only at the nodes. An estimate, not a bound.
struct spacing_error {
    double cut = 0;   ///< By triangles less the real one.
    double fill = 0;  ///< The same.
    /// The errors in cut and in fill of all panels, added up without their signs: what the site
    /// would be out by if none cancelled.
    double gross = 0;
};

/// Richardson's estimate, from the nodes alone. Doubling the spacing makes the error of triangles
/// four times as large, so it is a third of the change when every other node is dropped. Cells in
/// no whole panel of 2 by 2 are taken to be like the rest. It cannot see what lies between the
/// nodes, and is good only where the ground bends little from one cell to the next.
/// @returns Nothing if the site holds no whole panel.
/// @throws invalid_input if there is neither a grid nor a cell size, or no whole cell.
[[nodiscard]] EARTHWORK_INLINE std::optional<spacing_error> estimate_spacing_error(
    const surface& ground, const surface& design, const method_options& options = {});

}  // namespace earthwork

#include <earthwork/volume/impl/spacing_error.hpp>
#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/spacing_error.ipp>
#endif
