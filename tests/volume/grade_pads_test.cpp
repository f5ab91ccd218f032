#include <earthwork/design/fit_terraces.hpp>
#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include "support/check.hpp"
#include "support/pads.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace grade_pads_test {

using support::mentions;
using support::message_of;
using support::relative;
using support::within;

ew::pad strip(double west, double east, double z) {
    return {ew::box{{west, 0}, {east, 30}}, ew::level{z}, {1, 0.5}};
}

double height(const ew::pad_grading& graded, ew::point2 place) {
    return ew::height_at(graded.design, place).value_or(0);
}

/// Terraces on a turned grid, of which some share edges, wholly or in part, and some lie apart.
std::vector<ew::pad> terraces(support::dice& luck, ew::point2 at) {
    const double angle = luck.uniform(0, 3);
    const ew::point2 u{std::cos(angle), std::sin(angle)};
    const ew::point2 v{-u.y, u.x};
    std::vector<ew::pad> pads;
    for (const ew::box b : {ew::box{{-40, -30}, {-5, 30}}, ew::box{{-5, -35}, {30, 0}},
                            ew::box{{-5, 0}, {20, 20}}, ew::box{{23, 4}, {40, 35}}}) {
        const auto corner = [&](double x, double y) { return at + (x * u + y * v); };
        pads.push_back({{corner(b.low.x, b.low.y), corner(b.high.x, b.low.y),
                         corner(b.high.x, b.high.y), corner(b.low.x, b.high.y)},
                        ew::plane{at.x, at.y, luck.uniform(97, 103), luck.uniform(-0.02, 0.02), 0},
                        {luck.uniform(0.6, 1.2), luck.uniform(0.4, 0.7)}});
    }
    return pads;
}

TEST_CASE("a pad in two halves is graded like the whole") {
    const ew::grid ground = support::ground_grid(support::gentle_hills, 80, 4);
    const auto whole = ew::grade_pads(ground, {strip(0, 40, 101)});
    const auto halves = ew::grade_pads(ground, {strip(0, 15, 101), strip(15, 40, 101)});
    CHECK(halves.total.cut == relative(whole.total.cut));
    CHECK(halves.total.fill == relative(whole.total.fill));
    CHECK(halves.face_area == relative(whole.face_area));
    CHECK(halves.wall_area == 0);
}

TEST_CASE("pads that share an edge meet in a vertical step") {
    const auto graded = ew::grade_pads(ew::level{0}, {strip(0, 20, 3), strip(20, 22, 1)});
    CHECK(height(graded, {19.99, 15}) == relative(3));
    CHECK(height(graded, {20.01, 15}) == relative(1));
    CHECK(height(graded, {23, 15}) == relative(0.5));  // The upper slope does not come out beyond.
    const auto fenced = ew::grade_pads(ew::level{0}, {strip(0, 20, 3), strip(20, 22, 1)},
                                       {.boundary = ew::box{{-9, 0}, {30, 30}}});
    CHECK(fenced.wall_area == relative(2 * 30));
    CHECK(graded.meets_ground);
}

TEST_CASE("a step is one wall, of the upper pad, even across a slip in drafting") {
    constexpr double wall = std::numeric_limits<double>::infinity();
    for (const double gap : {0.0, 0.0005, -0.0005}) {
        CAPTURE(gap);
        std::vector<ew::pad> pads{strip(0, 20 - gap, 3), strip(20, 40, 1)};
        pads[0].slopes = pads[1].slopes = {wall, wall};
        const auto graded = ew::grade_pads(ew::level{0}, pads);
        CHECK(graded.pads[0].walls.between == relative(2 * 30));
        CHECK(graded.pads[1].walls.between == 0);
        CHECK(graded.wall_area == graded.walls.between);
        CHECK(graded.walls.around == within(70 * (3 + 1), 0.01));
        CHECK(graded.walls.area() ==
              relative(graded.pads[0].walls.area() + graded.pads[1].walls.area()));
        CHECK(graded.pads[0].wall_growth == within(70 + 30, 0.01));
        CHECK(graded.pads[1].wall_growth == within(70 - 30, 0.01));
    }
}

TEST_CASE("a slope ends at a pad, and does not come out beyond it") {
    const ew::pad path{ew::box{{22, -20}, {23, 50}}, ew::level{0.5}, {1, 0.5}};
    const auto graded = ew::grade_pads(ew::level{0}, {strip(0, 20, 4), path});
    CHECK(height(graded, {23.5, 15}) == relative(0.25));
    CHECK_FALSE(ew::height_at(graded.design, {25, 15}));
}

TEST_CASE("where slopes meet, the higher fill and the lower cut stand") {
    const auto fills = ew::grade_pads(ew::level{0}, {strip(0, 20, 3), strip(26, 40, 2)});
    CHECK(height(fills, {23, 15}) == relative(1.5));
    CHECK(height(fills, {25, 15}) == relative(1.5));
    CHECK(height(fills, {24, 15}) == relative(1));
    CHECK(fills.wall_area == 0);
    const auto cuts = ew::grade_pads(ew::level{0}, {strip(0, 20, -5), strip(26, 40, -3)});
    CHECK(height(cuts, {23, 15}) == relative(-2));
    CHECK(height(cuts, {25.5, 15}) == relative(-2.5));
    CHECK(cuts.wall_area == 0);
}

TEST_CASE("a cut goes through another pad's fill") {
    const auto graded = ew::grade_pads(ew::level{0}, {strip(0, 20, 4), strip(26, 40, -1)});
    CHECK(height(graded, {21, 15}) == relative(3.5));
    CHECK(height(graded, {23, 15}) == relative(2));
    CHECK(height(graded, {25.5, 15}) == relative(-0.5));
    CHECK(graded.wall_area == 0);
    CHECK(graded.daylight.size() == 1);
}

TEST_CASE("terraces make one surface without gaps or overlaps, in any order") {
    for (std::uint64_t seed = 0; seed < support::pad_seeds / 2; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const ew::point2 at = seed % 3 == 0 ? ew::point2{1e7, 7e6} : ew::point2{};
        const ew::surface ground = support::hills_about(at, seed % 2 == 0, luck);
        std::vector<ew::pad> pads = terraces(luck, at);
        const auto graded = ew::grade_pads(ground, pads, {.run = {.threads = 1}});
        CHECK(graded.warnings.empty());
        const double enclosed = support::enclosed(graded.daylight);
        CHECK(enclosed == relative(graded.total.area, 1e-8));
        // Where faces overlapped, the design would meet itself more than once.
        CHECK(ew::cut_fill(graded.design, graded.design).area == relative(enclosed, 1e-7));
        for (std::size_t i = 0; i < pads.size(); ++i) {
            const ew::graded_pad& own = graded.pads[i];
            CHECK(own.within.area == relative(pads[i].outline.area(), 1e-8));
            CHECK(ew::cut_fill(ground, own.design).net() ==
                  within(own.within.net() + own.slopes.net(), 1e-4));
        }
        CHECK(ew::grade_pads(ground, pads, {.run = {.threads = 3}}).total == graded.total);
        std::ranges::reverse(pads);
        const auto reversed = ew::grade_pads(ground, pads);
        CHECK(reversed.total.cut == within(graded.total.cut, 1e-4));
        CHECK(reversed.total.fill == within(graded.total.fill, 1e-4));
    }
}

TEST_CASE("pads may overlap only by the rounding of their coordinates") {
    const auto graded = ew::grade_pads(ew::level{0}, {strip(0, 20.001, 1), strip(20, 40, 1)});
    CHECK(graded.pads[1].within.area == relative(19.999 * 30));
    CHECK(graded.total.fill ==
          relative(ew::grade_pads(ew::level{0}, {strip(0, 40, 1)}).total.fill));
    REQUIRE(graded.warnings.size() == 1);
    CHECK(graded.warnings[0].message == mentions{"sliver"});
    CHECK(message_of([] {
              return ew::grade_pads(ew::level{0}, {strip(0, 22, 1), strip(20, 40, 1)});
          }) == mentions{"pads 0 and 1 overlap at (21, 15)"});
    CHECK(message_of([] { return ew::grade_pads(ew::level{0}, {}); }) == mentions{"no pads"});
}

TEST_CASE("terraces and pads accept the same slivers") {
    const ew::region low{{10, 10}, {70, 10}, {70, 50}, {10, 30}};
    for (const double corner : {33.333, 33.3}) {
        CAPTURE(corner);
        const ew::region high{{20, corner}, {50, corner + 10}, {50, 80}, {20, 80}};
        const mentions verdict{corner == 33.333 ? "nothing thrown" : "overlap"};
        CHECK(message_of([&] {
                  return ew::grade_pads(
                      ew::level{0}, {{low, ew::level{1}, {1, 1}}, {high, ew::level{2}, {1, 1}}});
              }) == verdict);
        CHECK(message_of([&] {
                  return ew::fit_terraces(support::ground_grid(support::gentle_hills, 100, 20),
                                          {{"Low", low}, {"High", high}});
              }) == verdict);
    }
}

TEST_CASE("messages call a pad by its name, and give its index apart") {
    std::vector<ew::pad> pads{strip(0, 20, 1), strip(30, 50, 1)};
    pads[1].name = "Car park";
    const auto fenced =
        ew::grade_pads(ew::level{0}, pads, {.boundary = ew::box{{-9, -9}, {51, 39}}});
    REQUIRE(fenced.warnings.size() == 1);
    CHECK(fenced.warnings[0].message == mentions{R"(fill slope of pad "Car park" does not meet)"});
    CHECK(fenced.warnings[0].where.elements == std::vector<std::size_t>{1});

    const auto refusal = [&](const ew::surface& ground) {
        return message_of([&] { return ew::grade_pads(ground, pads); });
    };
    CHECK(refusal(support::ground_grid(support::gentle_hills, 25, 25)) ==
          mentions{R"(pad "Car park" lies off the ground)"});
    pads[0] = strip(0, 35, 1);
    CHECK(refusal(ew::level{0}) == mentions{R"(pads 0 and "Car park" overlap)"});
    pads[1].slopes = {};
    CHECK(refusal(ew::level{0}) == mentions{R"(side slopes of pad "Car park")"});
}

}  // namespace grade_pads_test
