#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/site/slope_stake.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// The stakes round one terrace, or round the plane: anticlockwise, and clockwise round a hole.
struct staked_outline {
    std::string name{};
    std::vector<slope_stake> stakes{};
};

/// For `stake_out_site`.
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
