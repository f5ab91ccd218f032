#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/interpolator.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/tin.hpp>

namespace earthwork {

/// For `subdivide`.
struct subdivision_options {
    double longest_edge = 0;  ///< In plan. Must be given.
    execution run{};
};

/// Deryło-Stępniak and Kopcewicz (1973), section 3, for any region: split it into triangles, split
/// each in four by its midpoints until no edge is longer than the limit, and read the ground at the
/// corners. Triangles with a corner off the data are left out, with a warning.
/// @throws invalid_input if the limit is not above zero or far too small, or no triangle is left.
/// @throws cancelled
template <class Policy>
[[nodiscard]] tin subdivide(const interpolator<Policy>& ground, const region& area,
                            const subdivision_options& options);

}  // namespace earthwork

#include <earthwork/terrain/impl/subdivide.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/subdivide.ipp>
#endif
