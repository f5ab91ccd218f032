#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/core/point.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace earthwork {

/// How the angles of a polar survey are written.
enum class angle_unit : std::uint8_t {
    degrees,
    dms,  ///< Degrees, minutes and seconds as instruments pack them: 12.3045 is 12° 30′ 45″.
    gon,  ///< 400 to the circle.
};

/// A total station over a known point. Give either `backsight` or `backsight_azimuth`.
struct instrument_setup {
    point3 station{};
    double instrument_height = 0;               ///< Above the station.
    std::optional<point2> backsight{};          ///< A known place that was sighted.
    std::optional<double> backsight_azimuth{};  ///< Clockwise from north.
    double backsight_reading = 0;               ///< Of the horizontal circle, on the backsight.
    angle_unit angles = angle_unit::degrees;    ///< Of the setup and its shots.

    /// In the survey's unit. If given, heights are corrected for curvature and refraction, by
    /// (1 - refraction) d² / 2R at a distance d in plan.
    std::optional<double> earth_radius{};
    double refraction = 0.13;
};

/// One sighting, in either face of the instrument.
struct polar_shot {
    double horizontal_angle = 0;  ///< The circle's reading, which grows clockwise.
    double slope_distance = 0;
    double zenith_angle = 0;   ///< 0 is straight up, and a quarter of the circle is level.
    double target_height = 0;  ///< Above the ground.
};

/// The ground point under the target of each shot.
/// @throws invalid_input for a setup without a direction, or naming a shot that cannot be one.
[[nodiscard]] EARTHWORK_INLINE std::vector<point3> reduce_shots(
    const instrument_setup& setup, const std::vector<polar_shot>& shots);

}  // namespace earthwork

#include <earthwork/terrain/impl/polar_survey.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/terrain/impl/polar_survey.ipp>
#endif
