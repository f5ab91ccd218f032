#include <earthwork/volume/parallel_profiles.hpp>

#include "support/check.hpp"
#include "support/mulin.hpp"

namespace parallel_profiles_test {

using support::relative;

TEST_CASE("profiles along a grid's lines give the net of the squares") {
    for (const double azimuth : {0.0, 90.0, 180.0}) {
        const auto site = ew::parallel_profiles(support::mulin_site(), ew::level{0},
                                                {.interval = 100, .azimuth = azimuth});
        CHECK(site.sections.size() == (azimuth == 90 ? 7 : 6));
        CHECK(site.total.net() == relative(159457.9159 - 148082.9159, 1e-8));
        CHECK(site.total.area == relative(300000));
    }
}

TEST_CASE("close profiles in any direction give the exact volumes") {
    const ew::grid ground = support::mulin_site(ew::diagonal::along_contours, {1e7, 1e7});
    const auto site =
        ew::parallel_profiles(ground, ew::level{0}, {.interval = 0.25, .azimuth = 33});
    CHECK(site.total.cut == relative(151211.0043, 1e-6));
    CHECK(site.total.fill == relative(159377.6709, 1e-6));
}

TEST_CASE("prismoidal profiles are exact for a pyramid") {
    const auto site = ew::parallel_profiles(ew::plane{.slope_x = 0.1}, ew::level{0},
                                            {.interval = 11,
                                             .rule = ew::section_rule::prismoidal,
                                             .boundary = ew::region{{0, 0}, {30, 0}, {30, 20}}});
    CHECK(site.sections.size() == 5);
    CHECK(site.total.cut == relative(20 * 3 * 30 / 3.0));
}

TEST_CASE("profiles need an interval and a site") {
    const auto refusal = [](const ew::parallel_profile_options& options) {
        return support::message_of(
            [&] { return ew::parallel_profiles(support::mulin_site(), ew::level{0}, options); });
    };
    CHECK(refusal({}) == support::mentions{"interval"});
    CHECK(refusal({.interval = 1e-9}) == support::mentions{"million"});
    CHECK(refusal({.interval = 1, .boundary = ew::box{{-9, -9}, {-1, -1}}}) ==
          support::mentions{"no area"});
}

}  // namespace parallel_profiles_test
