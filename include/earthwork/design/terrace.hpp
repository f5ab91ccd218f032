#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/design/limits.hpp>
#include <earthwork/terrain/region.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// A pad whose level is to be chosen. The level is its height at the anchor.
struct terrace {
    std::string name{};  ///< Its own among the terraces.
    region outline;
    gradient fall{};                 ///< Level unless given.
    std::optional<point2> anchor{};  ///< Without one, the centroid of the outline.
    std::optional<double> level{};   ///< Fixes it.
    limits level_limits{};
};

/// Limits on how far one terrace stands above another. Negative values put it below.
struct terrace_step {
    std::string upper{};
    std::string lower{};
    limits height{};
    /// Where both planes are compared, such as on their common edge. Without it, the levels are.
    std::optional<point2> place{};
};

/// What terraces make least.
enum class terrace_aim : std::uint8_t {
    volume,  ///< The true cut and fill, each at its price.
    /// Deryło-Stępniak and Kopcewicz (1973), eq. 18: the soil that each terrace must send or get,
    /// plus `step_weight` times the square of each step's distance from the middle of its limits,
    /// counted in halves of their range.
    variable_weights,
};

/// For `fit_terraces`. Results and errors call the constraints `balance`, `level of NAME`, `limits
/// of NAME` and `step from UPPER to LOWER`.
struct terrace_options {
    std::vector<terrace_step> steps{};

    /// Balance means fill = loosening (cut + extra_spoil + imported - exported). All in the bracket
    /// are bank volumes.
    double loosening = 1;
    double extra_spoil = 0;  ///< From foundations and trenches.
    double imported = 0;     ///< Brought to the site.
    double exported = 0;     ///< Taken from it.
    bool balance = true;     ///< False drops the balance.
    double tolerance = 0;    ///< The volume by which the two sides of the balance may differ.

    terrace_aim aim = terrace_aim::volume;
    double cut_price = 1;   ///< For `terrace_aim::volume`.
    double fill_price = 1;  ///< The same.
    /// For `terrace_aim::variable_weights`: a volume. Without one, half the mean area of a terrace
    /// times the mean half range of the steps.
    std::optional<double> step_weight{};

    execution run{};
};

}  // namespace earthwork
