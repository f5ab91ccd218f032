#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/file_summary.hpp>

#include <optional>

namespace earthwork {

/// Checks that two files are of one site, given the extent of each.
/// @throws invalid_input if the extents have no area in common. It says if they would with north
/// and east swapped, or with feet for metres.
EARTHWORK_INLINE void require_overlap(const file_summary& first, const box& first_extent,
                                      const file_summary& second, const box& second_extent);

/// A warning if the heights of two surfaces are parted by more than 30 m, and by more than either
/// one spans. That is seldom earthwork, and often another datum or unit. Also if they stand as feet
/// to metres, unless both files state their unit; `where.elements` is then the one to correct, 0
/// for the ground and 1 for the design.
[[nodiscard]] EARTHWORK_INLINE std::optional<warning> compare_heights(const file_summary& ground,
                                                                      const file_summary& design);

/// The same for a design that is a level.
[[nodiscard]] EARTHWORK_INLINE std::optional<warning> compare_with_level(const file_summary& ground,
                                                                         double height);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/agreement.ipp>
#endif
