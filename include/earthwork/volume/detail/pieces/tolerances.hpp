#pragma once

// The tolerances that several of the sums share. Each is a share of some size, never a length.

namespace earthwork::detail {

/// Of an area or a width: what a sum over millions of pieces can lose to rounding. A shortfall
/// within it is not missing ground.
inline constexpr double lost_in_summing = 1e-11;

/// Of a site's area or volume: the accuracy that its figures claim. Nothing smaller is reported.
inline constexpr double negligible_share = 1e-9;

/// Of a height or a coordinate: the rounding that a chain of clips leaves in it, a few hundred
/// units in the last place.
inline constexpr double clipping_error = 1e-13;

/// Of a cell size: two that differ by less were written as the same decimal number.
inline constexpr double same_size = 1e-12;

}  // namespace earthwork::detail
