#pragma once

#include <earthwork/core/point.hpp>
#include <earthwork/volume/side_slope.hpp>

#include <cstddef>

namespace earthwork {

/// A stake on an outline and one where its slope ends, with the earthwork since the row before.
struct slope_stake {
    std::size_t edge = 0;  ///< From 0, on through the holes. A corner has a row on both its edges.
    double station = 0;    ///< Along the edges.
    point3 place{};        ///< On the outline, at the design's height.
    double ground = 0;     ///< There. NaN where the survey has none, and the section is then empty.
    /// The toe of a fill, or the crest of a cut: square to the edge, or at an inside corner along
    /// the line where two slopes join. The section's lengths are those to this place.
    point3 slope_end{};
    slope_section section{};
    /// False where a wall, a neighbour, the boundary or the end of the survey comes first.
    bool meets_ground = true;
    double cut = 0;
    double fill = 0;
    double face_area = 0;

    [[nodiscard]] double working_height() const { return place.z - ground; }
};

}  // namespace earthwork
