#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>

#include <optional>
#include <vector>

namespace earthwork {

/// Which stages to list. With none of the three, there are 10 to 20 at a round step.
struct storage_options {
    /// The multiples of this height, with the bottom and the spill level.
    std::optional<double> step{};
    std::vector<double> levels{};  ///< These very levels.
    /// The levels that hold these. While the water runs over into a second hollow its level rests
    /// at the saddle, and that is the level given.
    std::vector<double> volumes{};
    execution run{};  ///< The work is on one thread.
};

/// The water in a hollow at one level.
struct storage_stage {
    double level = 0;
    double area = 0;  ///< Of the water's surface.
    double volume = 0;
};

/// A hollow and its stage-storage curve, from `measure_storage`.
struct storage_result {
    point3 bottom{};  ///< Where water that falls at the place comes to rest.
    /// The saddle over which the water first leaves the survey, at its rim or into a void.
    point3 spill{};
    /// The ground falls little or not at all from there before the survey ends, so it may hold
    /// more.
    bool spills_at_edge = false;
    point3 deepest{};     ///< When full. It may be in another hollow, which joins on the way up.
    double capacity = 0;  ///< At the spill level.
    double area = 0;      ///< Of the water there.
    std::vector<storage_stage> stages{};  ///< From the lowest.
    std::vector<polyline> shore{};        ///< At the highest stage, with the water on the left.
    std::vector<warning> warnings{};

    // What was measured.
    surface ground{};
    point2 place{};
};

/// The stage-storage curve of the hollow into which a place drains, on ground or on a design. It is
/// exact, and counts only water that is connected to that hollow. A wall in a TIN holds water.
/// @throws invalid_input if there is no ground at the place or the water runs off from there; for a
/// level above the spill or a volume above the capacity; or for over 100,000 steps.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE storage_result measure_storage(const surface& ground, point2 place,
                                                              const storage_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/measure/impl/measure_storage.ipp>
#endif
