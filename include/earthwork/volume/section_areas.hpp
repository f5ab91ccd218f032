#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/profile.hpp>

namespace earthwork {

/// The earthwork in one cross-section, in the square of its length unit.
struct section_area {
    double cut = 0;
    double fill = 0;
    double width = 0;          ///< Over which both ground and design have heights.
    double missing_width = 0;  ///< Of the design, with no ground under it.
};

/// The exact areas between two sections. Either may repeat an offset, for a vertical step.
/// @throws invalid_input if a section has under two points, or its offsets go back.
[[nodiscard]] EARTHWORK_INLINE section_area section_areas(const profile& ground,
                                                          const profile& design);

}  // namespace earthwork

#include <earthwork/volume/impl/section_areas.hpp>
#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/section_areas.ipp>
#endif
