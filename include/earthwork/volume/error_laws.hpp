#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/method/cell.hpp>

namespace earthwork {

/// What an approximate formula gives, less the exact value.
struct formula_error {
    double volume = 0;
    /// Over what the approximate formula gives, as Mulin has it. Infinite if that alone is zero.
    double share = 0;
};

/// A cross-section of a prismatoid, as a rectangle of the same area.
struct prismatoid_end {
    double width = 0;
    double height = 0;
};

/// The net of a cell by squares less that by triangles, F/12 (s1 - s2), where s2 is the sum of the
/// working heights on the diagonal and s1 that of the others (Mulin 1974, eq. 17-18). The diagonal
/// is the one that `one.centre` lies on. The share is within a third if the cell has one sign, and
/// has no bound if it is mixed.
/// @throws invalid_input for a size that is not above zero, or a height that is not finite.
[[nodiscard]] EARTHWORK_INLINE formula_error squares_error(const method::cell& one);

/// The same for a whole site (eq. 36 and 42). With even spacing and all diagonals parallel, all
/// cancels but the four outer corners, so a small total says nothing of the cells.
/// @throws invalid_input unless one surface is a grid, and the other a level, a plane or a grid of
/// the same layout.
[[nodiscard]] EARTHWORK_INLINE formula_error squares_error(const surface& ground,
                                                           const surface& design);

/// The net of a cell split along the wrong diagonal less that along the one that `one.centre` lies
/// on, F/6 (s1 - s2) (eq. 21-22). In a cell of one sign the share is from -1 to 1/2.
/// @throws invalid_input as `squares_error` does.
[[nodiscard]] EARTHWORK_INLINE formula_error diagonal_error(const method::cell& one);

/// The volume by average end areas less that of the prismatoid between the same ends (eq. 5-6). The
/// share is at most a third, for a pyramid, and has no lower bound.
/// @throws invalid_input for a measure that is below zero or not finite.
[[nodiscard]] EARTHWORK_INLINE formula_error end_area_error(prismatoid_end first,
                                                            prismatoid_end last, double length);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/error_laws.ipp>
#endif
