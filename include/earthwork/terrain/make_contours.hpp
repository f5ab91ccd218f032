#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/contour.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// For `make_contours`.
struct contour_options {
    double interval = 1;  ///< In height.
    double base = 0;      ///< Contours lie at this height plus whole multiples of the interval.
    std::optional<region> boundary{};
    execution run{};
};

/// The contours of a surface, lowest first, exact for its flat facets. Each runs with the higher
/// ground on its left. Ground at a contour's very height counts as above it.
/// @throws invalid_input for an interval that is not above zero, gives over 100,000 heights or
/// more lines than fit in memory, or for a level or a plane without a boundary.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE std::vector<contour> make_contours(
    const surface& ground, const contour_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/make_contours.ipp>
#endif
