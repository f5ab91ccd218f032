#include <earthwork/measure/measure_storage.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include "support/surveys.hpp"

#include <algorithm>
#include <vector>

namespace measure_storage_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

/// Two troughs across x, with their floors at 0 and 1, a saddle at 3, and a bank at 5 in the east.
ew::grid two_hollows() {
    const std::vector<double> section{9, 0, 3, 1, 5, 2};
    return support::surveyed({6, 4, {10, 10}}, [&](ew::point2 p) {
        return p.y == 0 || p.y == 30 ? 9 : section[static_cast<std::size_t>(p.x / 10)];
    });
}

TEST_CASE("a ripple before the edge of the survey is no bank") {
    const auto spills_at_edge = [](double beyond) {
        const ew::grid ground = support::surveyed({41, 41}, [&](ew::point2 p) {
            const double reach = std::max(std::abs(p.x - 20), std::abs(p.y - 20));
            return reach < 20 ? reach / 19 : beyond;
        });
        return ew::measure_storage(ground, {20, 20}).spills_at_edge;
    };
    CHECK(spills_at_edge(0.98));
    CHECK_FALSE(spills_at_edge(0));
}

TEST_CASE("a second hollow counts only once the water has reached it") {
    const ew::grid ground = two_hollows();
    const ew::storage_result pond =
        ew::measure_storage(ground, {11, 15}, {.levels = {4, -1, 3, 2}});
    const auto held = [&](double level, double east) {
        return ew::cut_fill(ground, ew::level{level}, {ew::box{{0, 0}, {east, 30}}}).fill;
    };
    CHECK(pond.spill.z == 5);
    CHECK(pond.spill.x == 40);
    CHECK(ew::measure_storage(ground, {31, 15}).bottom.z == 1);
    CHECK(ew::measure_storage(ground, {31, 15}).deepest.z == 0);
    CHECK_FALSE(pond.spills_at_edge);
    CHECK(pond.capacity == relative(held(5, 40)));
    REQUIRE(pond.stages.size() == 4);
    CHECK(pond.stages[0].volume == 0);
    CHECK(pond.stages[1].volume == relative(held(2, 20)));
    CHECK(pond.stages[2].volume == relative(held(3, 20)));
    CHECK(pond.stages[3].volume == relative(held(4, 40)));
    CHECK(ew::region(pond.shore.at(0)).area() == relative(pond.stages[3].area));

    const ew::storage_result filled = ew::measure_storage(
        ground, {11, 15},
        {.volumes = {0, held(2, 20), held(3, 20) + 1, held(4.5, 40), pond.capacity}});
    const std::array levels{0.0, 2.0, 3.0, 4.5, 5.0};
    for (std::size_t i = 0; i < levels.size(); ++i) {
        CHECK(filled.stages.at(i).level == within(levels.at(i), 1e-9));
    }
}

/// For each vertex, the least over all paths from one of the highest vertex on the path.
std::vector<double> levels_reaching(const ew::tin& mesh, ew::point2 from) {
    std::vector<double> levels;
    for (const ew::point3& p : mesh.vertices()) {
        levels.push_back(std::hypot(p.x - from.x, p.y - from.y) < 1e-6 ? p.z : HUGE_VAL);
    }
    for (std::vector<double> before; before != levels;) {
        before = levels;
        for (const ew::face& f : mesh.faces()) {
            const double least = std::min({levels[f[0]], levels[f[1]], levels[f[2]]});
            for (const std::uint32_t v : f) {
                levels[v] = std::min(levels[v], std::max(least, mesh.vertices()[v].z));
            }
        }
    }
    return levels;
}

void check_by_relaxation(const ew::tin& mesh, const ew::storage_result& pond) {
    const std::vector<double> levels = levels_reaching(mesh, ew::to_point2(pond.bottom));
    double spill = HUGE_VAL;
    for (std::size_t f = 0; f < mesh.faces().size(); ++f) {
        for (std::size_t i = 0; i < 3; ++i) {
            if (mesh.neighbours()[f].at(i) == ew::no_face) {
                spill = std::min(spill, levels[mesh.faces()[f].at(i)]);
            }
        }
    }
    CHECK(pond.spill.z == spill);
    double deepest = HUGE_VAL;
    for (std::size_t v = 0; v < levels.size(); ++v) {
        deepest = levels[v] < spill ? std::min(deepest, mesh.vertices()[v].z) : deepest;
    }
    CHECK(pond.deepest.z == deepest);
    for (const ew::storage_stage& stage : pond.stages) {
        std::vector<ew::face> wet;
        std::ranges::copy_if(mesh.faces(), std::back_inserter(wet), [&](const ew::face& f) {
            return std::min({levels[f[0]], levels[f[1]], levels[f[2]]}) < stage.level;
        });
        const double volume =
            wet.empty()
                ? 0
                : ew::cut_fill(ew::make_tin(mesh.vertices(), wet), ew::level{stage.level}).fill;
        CHECK(stage.volume == within(volume, 1e-7 * pond.capacity));
    }
}

TEST_CASE(
    "on rough ground with voids and ties, grids and TINs agree with paths found by relaxation") {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const ew::grid_layout layout{
            25, 25, {1, 1.2}, {500'000, 6'000'000}, seed % 2 == 0 ? 0 : luck.uniform(0, 360)};
        const ew::point2 middle = layout.node(12, 12);
        const ew::grid ground = support::surveyed(layout, [&](ew::point2 p) {
            const double away = std::hypot(p.x - middle.x, p.y - middle.y);
            const double z = 3 * std::sin(away / 6) + luck.uniform(0, 1.5);
            if (away > 7 && seed % 4 == 1 && luck.below(50) == 0) {
                return std::nan("");
            }
            return seed % 3 == 0 ? std::round(2 * z) / 2 : z;
        });
        const ew::tin mesh = support::tin_like(ground);
        for (const ew::surface& shape : std::vector<ew::surface>{ground, mesh}) {
            const ew::storage_result pond =
                ew::measure_storage(shape, middle + ew::point2{0.3, 0.1}, {.step = 0.5});
            check_by_relaxation(mesh, pond);
            CHECK(pond.stages.back().volume == pond.capacity);
            CHECK(ew::height_at(mesh, ew::to_point2(pond.spill)).value_or(pond.spill.z) ==
                  within(pond.spill.z, 1e-6));
        }
    }
}

TEST_CASE("a designed pond holds its prismatoid, and walls hold water") {
    const ew::region floor(ew::box{{0, 0}, {20, 10}});
    const ew::tin sloped =
        ew::grade_pads(ew::level{2}, {{floor, ew::level{0}, {0.5, 0.5}}}, {.corner_step = 90})
            .design;
    const ew::storage_result pond = ew::measure_storage(sloped, {-1, 5});
    CHECK(pond.capacity == relative(2.0 / 6 * (200 + 4 * 24 * 14 + 28 * 18), 1e-6));
    CHECK(pond.spills_at_edge);

    // A sump, walled all round, in the floor of a tank that stands in a yard.
    const auto frame = [](double out, double in) {
        return ew::polygon{{{-out, -out}, {out, -out}, {out, out}, {-out, out}},
                           {support::ring_about({}, in, 4)}};
    };
    const ew::side_slopes walls{HUGE_VAL, HUGE_VAL};
    const ew::tin tank =
        ew::grade_pads(
            ew::level{3},
            {{support::ring_about({}, 2, 4), ew::level{0}, walls},
             {ew::polygon{support::ring_about({}, 6, 4), frame(1, 2).holes}, ew::level{1}, walls},
             {frame(9, 6), ew::level{2.5}, walls}})
            .design;
    const ew::storage_result held = ew::measure_storage(tank, {0.1, 0.2}, {.levels = {0.5, 2}});
    CHECK(held.spill.z == relative(2.5));
    CHECK(held.stages[0].volume == relative(4));
    CHECK(held.stages[1].volume == relative(8 + 72));
    CHECK(held.capacity == relative(8 + 1.5 * 72));
}

TEST_CASE("storage says why it has no answer") {
    const ew::grid ground = two_hollows();
    const auto refusal = [&](ew::point2 place, const ew::storage_options& options = {}) {
        return message_of([&] { return ew::measure_storage(ground, place, options); });
    };
    CHECK(refusal({-5, 15}) == mentions{"no ground at (-5, 15)"});
    CHECK(refusal({48, 15}) == mentions{"runs off"});
    CHECK(refusal({11, 15}, {.levels = {5.5}}) == mentions{"spills at 5"});
    CHECK(refusal({11, 15}, {.volumes = {1e6}}) == mentions{"cannot hold"});
    CHECK(refusal({11, 15}, {.step = 0}) == mentions{"step"});
    CHECK(refusal({11, 15}, {.step = 1e-9}) == mentions{"stages"});
    CHECK(message_of([] { return ew::measure_storage(ew::level{}, {}); }) ==
          mentions{"holds no water"});
    CHECK(ew::measure_storage(ground, {1, 15}).warnings.at(0).message ==
          mentions{"above the spill level"});
    const ew::storage_options stop{
        .run = {.on_progress = [](const ew::progress&) { return false; }}};
    CHECK_THROWS_AS(static_cast<void>(ew::measure_storage(ground, {11, 15}, stop)), ew::cancelled);
}

}  // namespace measure_storage_test
