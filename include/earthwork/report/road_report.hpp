#pragma once

#include <earthwork/haul/mass_curve.hpp>
#include <earthwork/road/road_design.hpp>
#include <earthwork/road/road_volumes.hpp>
#include <earthwork/terrain/alignment.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// All that a road's page shows.
struct road_report {
    surface ground;
    surface design;
    alignment line;
    road_volumes volumes;  ///< Of those three.
    mass_curve mass;
    std::optional<road_design> new_road{};  ///< If the design is one.
    std::string name{};
    /// Of each top of the strata, for the cross-sections.
    std::vector<std::string> top_names{};
    double loosening = 1;  ///< The one that `mass` was made with, for the page to state.
};

}  // namespace earthwork
