#include <earthwork/terrain/polar_survey.hpp>

#include "support/check.hpp"

#include <numbers>

namespace polar_survey_test {

using support::mentions;
using support::within;

void check_at(const ew::point3& actual, const ew::point3& expected) {
    CHECK(std::hypot(actual.x - expected.x, actual.y - expected.y, actual.z - expected.z) ==
          within(0, 1e-8));
}

TEST_CASE("a shot turns clockwise from the backsight, in either face") {
    const ew::instrument_setup setup{.station = {100, 200, 50},
                                     .instrument_height = 1.5,
                                     .backsight = ew::point2{180, 200},
                                     .backsight_reading = 10};
    const std::vector points = ew::reduce_shots(setup, {{100, 20, 60, 2}, {280, 20, 300, 2}});
    check_at(points[0], {100, 200 - 10 * std::numbers::sqrt3, 59.5});
    check_at(points[1], points[0]);
}

TEST_CASE("shots measured to known points give them back, in degrees and in gon") {
    support::dice roll(1);
    for (const double circle : {360, 400}) {
        const double per_radian = circle / (2 * std::numbers::pi);
        const ew::instrument_setup setup{
            .station = {1e7, 5e6, 300},
            .backsight_azimuth = 77,
            .angles = circle == 360 ? ew::angle_unit::degrees : ew::angle_unit::gon};
        for (int i = 0; i < 20; ++i) {
            const ew::point3 to{roll.uniform(-99, 99), roll.uniform(-99, 99), roll.uniform(-9, 9)};
            const ew::polar_shot shot{std::atan2(to.x, to.y) * per_radian - 77,
                                      std::hypot(to.x, to.y, to.z),
                                      std::atan2(std::hypot(to.x, to.y), to.z) * per_radian};
            check_at(ew::reduce_shots(setup, {shot})[0], {1e7 + to.x, 5e6 + to.y, 300 + to.z});
        }
    }
}

TEST_CASE("packed angles are degrees, minutes and seconds") {
    const ew::instrument_setup packed{.backsight_azimuth = 12.3, .angles = ew::angle_unit::dms};
    check_at(ew::reduce_shots(packed, {{-0.0036, 100, 88.1509}})[0],
             ew::reduce_shots({.backsight_azimuth = 12.5}, {{-0.01, 100, 88.2525}})[0]);
}

TEST_CASE("curvature and refraction raise a level sight of a kilometre by 68 millimetres") {
    const ew::instrument_setup setup{.backsight_azimuth = 0, .earth_radius = 6'371'000};
    CHECK(ew::reduce_shots(setup, {{0, 1000, 90}})[0].z == within(0.0683, 5e-5));
}

TEST_CASE("a setup without a direction and an impossible shot are refused") {
    const auto refusal = [](const ew::instrument_setup& setup, ew::polar_shot shot) {
        return support::message_of([&] { return ew::reduce_shots(setup, {{0, 1, 90}, shot}); });
    };
    const ew::instrument_setup setup{.backsight_azimuth = 0, .angles = ew::angle_unit::dms};
    CHECK(refusal({}, {}) == mentions{"either a backsight or its azimuth"});
    CHECK(refusal({.backsight = ew::point2{}}, {}) == mentions{"gives no direction"});
    CHECK(refusal(setup, {0, -1, 90}) == mentions{"shot 1: the slope distance"});
    CHECK(refusal(setup, {12.75, 1, 90}) == mentions{"75 minutes"});
    CHECK(refusal(setup, {0, 1, -5}) == mentions{"shot 1: the zenith angle"});
    CHECK(refusal(setup, {390, 1, 90}) == mentions{"full circle of 360"});
}

}  // namespace polar_survey_test
