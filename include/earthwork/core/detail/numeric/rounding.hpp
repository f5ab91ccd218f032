#pragma once

namespace earthwork::detail {

/// Relative to the size of a coordinate: how far a few operations can move it. One rounding is
/// 1.1e-16, so this allows for nine.
inline constexpr double coordinate_rounding = 1e-15;

}  // namespace earthwork::detail
