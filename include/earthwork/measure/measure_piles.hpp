#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/measure/pile_options.hpp>
#include <earthwork/measure/pile_toe.hpp>
#include <earthwork/terrain/named_region.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// A pile on one base.
struct pile_volume {
    double volume = 0;  ///< Above the base.
    double below = 0;   ///< Hollows under it.
};

/// One stockpile. The volumes and the height are NaN, with a warning, if it has no ground or no toe
/// for a base.
struct pile {
    std::string name;
    region outline;
    double volume = 0;
    double below = 0;
    double area = 0;          ///< In plan, where there are heights.
    double missing_area = 0;  ///< The rest of the outline, which is in no volume.
    double height = 0;        ///< The most by which the ground stands above the base.
    std::optional<double> weight{};
    std::optional<surface> base{};
    pile_toe toe{};
    /// With `compare_bases`, in the order of `pile_base`. Empty without a toe.
    std::vector<pile_volume> by_base{};
};

/// The piles of a yard, from `measure_piles`.
struct piles_result {
    std::vector<pile> piles{};        ///< In the order of the outlines.
    std::vector<warning> warnings{};  ///< Each with its pile as the element.

    // What was measured.
    surface ground{};
    pile_options options{};
};

/// The exact volume of each pile above its base. Outlines may touch or overlap, and what two share
/// counts in both.
/// @throws invalid_input for a density that is not above 0, or `touching` below it.
/// @throws cancelled
[[nodiscard]] EARTHWORK_INLINE piles_result measure_piles(const surface& ground,
                                                          const std::vector<named_region>& outlines,
                                                          const pile_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/measure/impl/measure_piles.ipp>
#endif
