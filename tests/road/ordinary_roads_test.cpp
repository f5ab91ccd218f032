// EARTHWORK_ROADS says how many seeded roads to try, and EARTHWORK_FIRST_ROAD the first seed.

#include <earthwork/road/measure_road.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/random_roads.hpp"

namespace ordinary_roads_test {

using support::relative;
using support::within;

using support::setting;

/// Of some places well within the carriageway, those where the road has no surface.
int holes_in(const ew::road_design& road, const support::road_job& job) {
    const double from = road.profile.points().front().station;
    const double to = road.profile.points().back().station;
    support::dice roll(1);
    int holes = 0;
    for (int i = 0; i < 500; ++i) {
        const ew::point2 place =
            job.line.place({std::lerp(from, to, roll.uniform(0.001, 0.999)),
                            job.shape.left[0].width * roll.uniform(-0.8, 0.8)});
        holes += ew::height_at(road.surface, place) ? 0 : 1;
    }
    return holes;
}

void check_road(const support::road_job& job) {
    const ew::road_design road = ew::fit_road(job.ground, job.line, job.shape, job.limits);
    const ew::volumes plain = ew::cut_fill(job.ground, road.surface);
    const double moved = plain.cut + plain.fill;
    CHECK(plain.fill == within(job.limits.loosening * plain.cut, 1e-5 * moved));
    CHECK(road.surface.warnings().empty());
    CHECK(holes_in(road, job) == 0);
    for (std::size_t i = 0; i + 1 < road.profile.points().size(); ++i) {
        CHECK(std::abs(road.profile.grade(i)) <= job.limits.max_grade.value_or(0) + 1e-8);
    }

    const ew::road_volumes all =
        ew::measure_road(job.ground, road.surface, job.line, {.interval = job.interval});
    ew::volumes sum = all.before_start;
    sum += all.after_end;
    for (const ew::stretch& part : all.stretches) {
        sum += {part.cut, part.fill};
    }
    CHECK(sum.cut == within(plain.cut, 1e-8 * moved));
    CHECK(sum.fill == within(plain.fill, 1e-8 * moved));
    CHECK(all.total.area == relative(plain.area, 1e-8));
    if (plain.missing_area > 1e-6 * plain.area) {
        CHECK_FALSE(all.warnings.empty());
    }

    // End areas tend to the exact volumes, where the road is whole.
    if (road.warnings.empty() && job.kind != "corners") {
        const ew::line_volumes close = ew::measure_road(job.ground, road.surface, job.line,
                                                        {.interval = job.line.length() / 300})
                                           .by_corrected_end_areas;
        CHECK(close.cut == within(plain.cut, 2e-3 * moved));
        CHECK(close.fill == within(plain.fill, 2e-3 * moved));
    }
}

TEST_CASE("ordinary roads balance on the real ground, and their stretches add up") {
    const std::uint64_t first = setting("EARTHWORK_FIRST_ROAD", 0);
    for (std::uint64_t seed = first; seed < first + setting("EARTHWORK_ROADS", 12); ++seed) {
        const support::road_job job = support::random_road(seed);
        INFO("seed ", seed, ", ", job.kind);
        CHECK_NOTHROW(check_road(job));
    }
}

}  // namespace ordinary_roads_test
