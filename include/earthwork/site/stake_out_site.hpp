#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/volume/side_slope.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// A stake on an outline and one where its slope ends, with the earthwork since the row before.
struct slope_stake {
    std::size_t edge = 0;  ///< From 0, on through the holes. A corner has a row on both its edges.
    double station = 0;    ///< Along the edges.
    point3 place{};        ///< On the outline, at the design's height.
    double ground = 0;     ///< There. NaN where the survey has none, and the section is then empty.
    point3 toe{};          ///< Where the slope ends, square to the edge.
    slope_section section{};
    /// False where a wall, a neighbour, the boundary or the end of the survey comes first.
    bool meets_ground = true;
    double cut = 0;
    double fill = 0;
    double face_area = 0;

    [[nodiscard]] double working_height() const { return place.z - ground; }
};

/// The stakes round one terrace, or round the plane: anticlockwise, and clockwise round a hole.
struct staked_outline {
    std::string name{};
    std::vector<slope_stake> stakes{};
};

struct stake_out_options {
    /// Between the stakes of an edge, from its start. Without one, the side of a cell.
    std::optional<double> interval{};
};

/// The stake-out sheet of Mulin (1974), table 8, for each outline that has side slopes. Each
/// section follows the real ground, and there is a row wherever the outline passes between cut and
/// fill from one stake to the next. Heights are of the ground as surveyed and the design as
/// finished. The volumes are by Simpson's rule between the sections and leave out the cones at
/// convex corners, so they check the site's own and do not replace them.
/// @throws invalid_input for an interval that is not above zero, or gives over a million rows.
[[nodiscard]] EARTHWORK_INLINE std::vector<staked_outline> stake_out_site(
    const site_result& site, const stake_out_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/site/impl/stake_out_site.ipp>
#endif
