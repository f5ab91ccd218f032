#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/any_method.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <optional>

namespace earthwork {

/// For `make_cartogram`.
struct cartogram_options {
    /// The side of a cell. Without one, a round size that gives about sixteen along the site.
    std::optional<double> cell{};
    /// A place that is to be a corner of cells. Without one, the site's south-west corner.
    std::optional<point2> origin{};
    double rotation = 0;  ///< Of the cells, in degrees anticlockwise.
    std::optional<region> boundary{};
    execution run{};
    /// False leaves it empty. Between two surveys that differ by noise it is as long as the site
    /// has cells, and takes much of the time and memory.
    bool zero_line = true;
    /// Gives the cut and the fill of each whole cell from the heights at its corners. Parts of
    /// cells, the centres of gravity and the zero line stay exact.
    any_method method{};
};

/// The cut and fill in each square cell of a site, exact unless a method is given, with their
/// centres of gravity and the zero line. Empty rows and columns round the site are left out.
/// @throws invalid_input for a cell size that is not above zero or whose cells cannot fit in
/// memory, or if the surfaces and the boundary have no area in common; for an unknown method, or
/// one that finds no whole cell or gives a volume below zero.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE cartogram make_cartogram(const surface& ground,
                                                        const surface& design,
                                                        const cartogram_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/make_cartogram.ipp>
#endif
