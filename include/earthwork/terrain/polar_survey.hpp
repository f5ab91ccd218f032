#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/angle.hpp>

#include <cmath>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace earthwork {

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

namespace detail {

[[nodiscard]] inline double in_degrees(double angle, angle_unit unit, std::string_view name) {
    const double circle = unit == angle_unit::gon ? 400 : 360;
    if (!(std::abs(angle) <= circle)) {
        throw invalid_input(
            text(name, " must lie within a full circle of ", circle, ", not ", angle));
    }
    if (unit != angle_unit::dms) {
        return angle * 360 / circle;
    }
    // In whole millionths of a second, so that 12.3 is not read as 12° 29′ 99.99″.
    const std::int64_t packed = std::llround(std::abs(angle) * 1e10);
    const std::int64_t degrees = packed / 10'000'000'000;
    const std::int64_t minutes = packed / 100'000'000 % 100;
    const double seconds = static_cast<double>(packed % 100'000'000) / 1e6;
    if (minutes >= 60 || seconds >= 60) {
        throw invalid_input(text(name, " is ", angle, ", which as D.MMSS has ", minutes,
                                 " minutes and ", seconds, " seconds"));
    }
    return std::copysign(static_cast<double>(degrees * 60 + minutes) / 60 + seconds / 3600, angle);
}

/// The azimuth, in degrees, at which the horizontal circle reads zero.
[[nodiscard]] inline double circle_orientation(const instrument_setup& setup) {
    if (setup.backsight.has_value() == setup.backsight_azimuth.has_value()) {
        throw invalid_input("the setup needs either a backsight or its azimuth, and not both");
    }
    const double reading =
        in_degrees(setup.backsight_reading, setup.angles, "the backsight reading");
    if (!setup.backsight) {
        return in_degrees(*setup.backsight_azimuth, setup.angles, "the backsight azimuth") -
               reading;
    }
    if (!is_finite(*setup.backsight) || *setup.backsight == to_point2(setup.station)) {
        throw invalid_input(
            text("the backsight at ", *setup.backsight, " gives no direction from the station"));
    }
    return azimuth_of(*setup.backsight - to_point2(setup.station)) - reading;
}

[[nodiscard]] inline point3 reduce_shot(const instrument_setup& setup, double zero_azimuth,
                                        const polar_shot& shot) {
    require_not_negative(shot.slope_distance, "the slope distance");
    require_finite(shot.target_height, "the target height");
    const double angle = in_degrees(shot.horizontal_angle, setup.angles, "the horizontal angle");
    const double zenith = in_degrees(shot.zenith_angle, setup.angles, "the zenith angle");
    require_not_negative(zenith, "the zenith angle");
    const auto [run, rise] = shot.slope_distance * direction_of(zenith);
    const point2 place = to_point2(setup.station) + run * direction_of(zero_azimuth + angle);
    const double curvature =
        setup.earth_radius ? (1 - setup.refraction) * run * run / (2 * *setup.earth_radius) : 0;
    return {place.x, place.y,
            setup.station.z + setup.instrument_height + rise + curvature - shot.target_height};
}

}  // namespace detail

/// The ground point under the target of each shot.
/// @throws invalid_input for a setup without a direction, or naming a shot that cannot be one.
[[nodiscard]] inline std::vector<point3> reduce_shots(const instrument_setup& setup,
                                                      const std::vector<polar_shot>& shots) {
    if (!detail::is_finite(setup.station)) {
        throw invalid_input("the station has a coordinate that is not a finite number");
    }
    detail::require_finite(setup.instrument_height, "the instrument height");
    detail::require_finite(setup.refraction, "the coefficient of refraction");
    detail::require_positive(setup.earth_radius.value_or(1), "the earth's radius");
    const double zero_azimuth = detail::circle_orientation(setup);
    std::vector<point3> points;
    points.reserve(shots.size());
    for (const polar_shot& shot : shots) {
        try {
            points.push_back(detail::reduce_shot(setup, zero_azimuth, shot));
        } catch (const invalid_input& fault) {
            throw invalid_input(detail::text("shot ", points.size(), ": ", fault.what()),
                                {.elements = {points.size()}});
        }
    }
    return points;
}

}  // namespace earthwork
