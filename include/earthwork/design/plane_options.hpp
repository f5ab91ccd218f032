#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/design/limits.hpp>
#include <earthwork/terrain/region.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace earthwork {

/// What a plane makes least.
enum class plane_aim : std::uint8_t {
    squares,       ///< The squared working height, over the area or by the points' weights.
    node_squares,  ///< The squared working heights at the nodes, all counted alike.
    volume,        ///< The true cut and fill, each at its price.
};

/// The directions met in turning clockwise from one azimuth to another, in degrees.
struct azimuth_range {
    double from = 0;
    double to = 360;
};

/// The aim and the constraints of a plane, in any combination. Results and errors call each
/// constraint by its name here, such as `max_slope` or `through[1]`.
struct plane_options {
    std::optional<double> max_slope{};  ///< In the steepest direction.

    /// Balance means fill = loosening (cut + extra_spoil + imported - exported). All in the bracket
    /// are bank volumes.
    double loosening = 1;
    double extra_spoil = 0;  ///< From foundations and trenches.
    double imported = 0;     ///< Brought to the site.
    double exported = 0;     ///< Taken from it.
    bool balance = true;     ///< False drops the balance.

    plane_aim aim = plane_aim::squares;
    /// For `plane_aim::volume`. Balance ties fill to cut, so prices tell only without it.
    double cut_price = 1;
    double fill_price = 1;

    bool level = false;              ///< The plane must be horizontal.
    std::vector<point3> through{};   ///< The plane passes through each.
    std::vector<point3> at_least{};  ///< The plane passes through or above each.
    std::vector<point3> at_most{};   ///< The plane passes through or below each.

    std::optional<gradient> fall{};          ///< The steepest slope and its direction.
    std::optional<gradient> fall_along{};    ///< The slope in one direction; across it is free.
    std::vector<gradient> min_fall{};        ///< At least this slope each way, for drainage.
    limits slope_x{};                        ///< Rise over run, going east.
    limits slope_y{};                        ///< Rise over run, going north.
    std::optional<azimuth_range> fall_to{};  ///< Where water may run. A level plane passes.

    std::optional<region> boundary{};  ///< Without one, all the ground.
    execution run{};
};

}  // namespace earthwork
