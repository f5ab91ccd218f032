#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/volume/pad.hpp>

#include <vector>

namespace earthwork {

/// Carries pads out to daylight, as one surface. Exact, but for the flat faces that stand for the
/// cone at a convex corner.
///
/// A slope leaves each edge that no other pad touches. Each of its fall lines ends where it first
/// meets the ground or a pad, and what that leaves open at the sides counts as wall. Pads that
/// share an edge meet in a vertical step. Where slopes meet, fills are made first and the highest
/// stands; cuts then go through ground and fill alike, and the lowest stands. A warning names a
/// slope that is stopped by the end of the ground or the boundary, is open at the side, runs far,
/// or whose volume jumps with the level.
/// @throws invalid_input if pads overlap, one lies off the ground or is as steep as its slopes, or
/// a slope never meets a ground that is a plane.
[[nodiscard]] EARTHWORK_INLINE pad_grading grade_pads(const surface& ground,
                                                      const std::vector<pad>& pads,
                                                      const pad_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/grade_pads.ipp>
#endif
