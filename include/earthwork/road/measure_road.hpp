#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/road/road_volumes.hpp>
#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/strata.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// For `measure_road`.
struct road_options {
    /// Puts a section at each posted station that is a multiple of this, as well as at the ends and
    /// at each equation. Without one, a round length that gives 40 to 100 sections.
    std::optional<double> interval{};
    std::vector<double> stations{};             ///< Further sections, at running stations.
    std::optional<earthwork::strata> strata{};  ///< Splits the cut by layer.
    execution run{};
};

/// The sections of a road, and the volumes between their lines, exact but for rounding. Where
/// section lines would cross, as inside a hairpin or a ring, a place belongs to the part of the
/// road that is nearest, so nothing is counted twice.
/// @throws invalid_input for a station off the line, over a million sections, two levels or planes,
/// and as `cut_by_layer` does.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE road_volumes measure_road(const surface& ground,
                                                         const surface& design,
                                                         const alignment& line,
                                                         const road_options& options = {});

/// The mass curve of a road's exact stretches, without the cut that is not fit for fill.
/// @throws invalid_input as `make_mass_curve` does.
[[nodiscard]] EARTHWORK_INLINE mass_curve road_mass_curve(const road_volumes& road,
                                                          const mass_curve_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/road/impl/measure_road.ipp>
#endif
