#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/terrain/polar_survey.hpp>

#include <cmath>
#include <string_view>

namespace earthwork {

namespace detail {

EARTHWORK_INLINE double in_degrees(double angle, angle_unit unit, std::string_view name) {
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

EARTHWORK_INLINE std::vector<point3> reduce_shots(const instrument_setup& setup,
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
