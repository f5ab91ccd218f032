#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/design/detail/sqp/design_space.hpp>
#include <earthwork/design/plane_options.hpp>

#include <vector>

namespace earthwork::detail {

/// @throws invalid_input for an option out of range.
EARTHWORK_INLINE void check(const plane_options& options);

/// Warns of each slope over 100%.
EARTHWORK_INLINE void doubt_slopes(std::vector<warning>& warnings, const plane_options& options);

/// The planes that the options allow, as one convex space. A range of fall wider than a half turn
/// is not convex, and gives a space for each half of it: solve in both and keep the better.
/// @param centre The middle of the site, at about the ground's height.
/// @param reach About the site's radius.
/// @throws invalid_input for an option out of range.
[[nodiscard]] EARTHWORK_INLINE std::vector<design_space> plane_spaces(const plane_options& options,
                                                                      const point3& centre,
                                                                      double reach);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/design/impl/plane_space.ipp>
#endif
