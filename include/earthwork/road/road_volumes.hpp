#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/terrain/profile.hpp>
#include <earthwork/volume/line_volumes.hpp>
#include <earthwork/volume/section_areas.hpp>
#include <earthwork/volume/volumes.hpp>

#include <string>
#include <vector>

namespace earthwork {

/// A road, cut square to its centre line. The profiles go by offset, positive to the right.
struct road_section {
    double station = 0;
    point2 centre{};
    double azimuth = 0;  ///< Of the centre line.
    section_area area{};
    double ground_height = 0;  ///< On the centre line. NaN where there is none.
    double design_height = 0;
    profile ground{};  ///< It reaches a little beyond the design. Both are empty without a design.
    profile design{};
    /// For each top of the strata. Empty for one that holds only within a region.
    std::vector<profile> tops{};
};

/// The cut in one layer.
struct road_layer {
    std::string name{};
    bool fit_for_fill = true;
    double cut = 0;                    ///< In all, beyond the ends too.
    std::vector<double> by_stretch{};  ///< For each of the road's stretches.
};

/// The earthwork of a road, by station. Stations are running ones.
struct road_volumes {
    /// As `cut_fill` gives it: the stretches and what lies beyond the ends, together.
    volumes total{};
    std::vector<road_section> sections{};
    std::vector<stretch> stretches{};  ///< Exact, from each section to the next.
    volumes before_start{};
    volumes after_end{};
    std::vector<road_layer> layers{};  ///< In the order of the strata.

    /// The mean of two sections' areas times the distance between them, for the same stretches.
    line_volumes by_end_areas{};
    /// The same with Pappus's correction: on a curve of radius R an area counts 1 + e / R times,
    /// where e is the offset of its centroid outwards.
    line_volumes by_corrected_end_areas{};

    profile ground{};  ///< Along the centre line, sampled for drawing.
    profile design{};
    std::vector<warning> warnings{};
};

}  // namespace earthwork
