#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

namespace earthwork {

/// A base that is made from the toe, which is the ground's exact profile along the outline.
enum class pile_base : std::uint8_t {
    plane,         ///< Of least squares, weighted by length, so that more corners change nothing.
    triangulated,  ///< The constrained triangulation of the outline's corners, at ground height.
    mean,          ///< Level, at the toe's mean by length.
    lowest,        ///< Level, at the toe's lowest point.
    highest,       ///< Level, at its highest.
};

/// In the order of `pile_base`.
inline constexpr std::array<std::string_view, 5> pile_base_names{"plane", "triangulated", "mean",
                                                                 "lowest", "highest"};

/// Where outlines do not run along the floor, as against a wall.
struct toe_override {
    region within;  ///< It takes any pile's toe in here.
    /// That toe's heights: a level, a plane or a survey. Without them it is left out of the fit.
    std::optional<surface> heights{};
};

/// For `measure_piles`.
struct pile_options {
    /// From each pile's toe; or one for all: a level, a plane or a survey of the empty yard.
    std::variant<pile_base, surface> base = pile_base::plane;
    std::vector<toe_override> toe_overrides{};  ///< Where they overlap, the first counts.
    /// Leaves out the toe that runs along or inside another pile's outline.
    bool skip_shared_toe = false;
    /// How near a toe must come to an override or to another outline to count as on it.
    double touching = 0.05;
    std::optional<double> density{};  ///< The weight of a unit of volume.
    bool compare_bases = false;       ///< Also measures every pile on each `pile_base`.
    execution run{};
};

}  // namespace earthwork
