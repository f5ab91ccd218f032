#include <earthwork/terrain/height_at.hpp>
#include <earthwork/volume/cut_fill.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include "support/check.hpp"
#include "support/pads.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace pad_test {

using std::numbers::pi;
using support::enclosed;
using support::mentions;
using support::message_of;
using support::relative;
using support::within;

constexpr double wall = std::numeric_limits<double>::infinity();
constexpr ew::box forty_by_thirty{{0, 0}, {40, 30}};

/// What the flat faces of a whole turn put in the place of pi.
double faceted_pi(double step = 5) {
    return 360 / step * std::tan(step * pi / 360);
}

ew::pad_grading grade_one(const ew::surface& ground, const ew::pad& one,
                          const ew::pad_options& options = {}) {
    return ew::grade_pads(ground, {one}, options);
}

double length_of(const std::vector<ew::polyline>& lines) {
    double length = 0;
    for (const ew::polyline& line : lines) {
        for (std::size_t i = 1; i < line.size(); ++i) {
            length += std::hypot(line[i].x - line[i - 1].x, line[i].y - line[i - 1].y);
        }
    }
    return length;
}

/// Of the edges that have a face on one side only. A crack between faces would add to it.
double open_length(const ew::tin& mesh) {
    std::vector<ew::polyline> edges;
    for (std::size_t f = 0; f < mesh.faces().size(); ++f) {
        const auto end = [&](std::size_t i) {
            return ew::to_point2(mesh.vertices()[mesh.faces()[f][i % 3]]);
        };
        for (std::size_t side = 0; side < 3; ++side) {
            if (mesh.neighbours()[f][side] == ew::no_face) {
                edges.push_back({end(side), end(side + 1)});
            }
        }
    }
    return length_of(edges);
}

/// The least of `sign` * pad + `slope` * distance over the pad's edge, by golden section.
double nearest_cone(const ew::pad& one, ew::point2 place, double sign, double slope) {
    const ew::polyline& ring = one.outline.polygons()[0].outline;
    double least = wall;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const auto cone = [&](double t) {
            const ew::point2 foot = ring[i] + t * (ring[(i + 1) % ring.size()] - ring[i]);
            return sign * one.design.as_plane()->height(foot) +
                   slope * std::hypot(foot.x - place.x, foot.y - place.y);
        };
        double low = 0;
        double high = 1;
        while (high - low > 1e-7) {
            const double step = 0.382 * (high - low);
            cone(low + step) < cone(high - step) ? high -= step : low += step;
        }
        least = std::min(least, cone(low));
    }
    return least;
}

TEST_CASE("a pad over flat ground holds a prism, four wedges and a cone") {
    const double h = 3;
    const double m = 2;
    const ew::pad raised{forty_by_thirty, ew::level{h}, {.cut = 1, .fill = 1 / m}};
    const auto formula = [&](double turn) {
        return 40 * 30 * h + (40 + 30) * m * h * h + turn * m * m * h * h * h / 3;
    };
    CHECK(grade_one(ew::level{0}, raised, {.corner_step = 1}).total.fill ==
          relative(formula(pi * (1 + std::pow(pi / 180, 2) / 12))));
    CHECK(grade_one(ew::level{0}, raised, {.corner_step = 90}).total.fill == relative(formula(4)));

    const auto graded = grade_one(ew::level{0}, raised);
    const double apron = 2 * 70 * m * h + faceted_pi() * m * m * h * h;
    CHECK(graded.total.fill == relative(formula(faceted_pi())));
    CHECK(graded.total.cut == within(0, 1e-9));
    CHECK(graded.pads[0].within.fill == relative(3600));
    CHECK(graded.pads[0].fill_face_area == relative(apron * std::hypot(1, 1 / m)));
    CHECK(graded.face_area == graded.pads[0].fill_face_area);
    CHECK(graded.daylight.size() == 1);
    CHECK(enclosed(graded.daylight) == relative(1200 + apron));
    CHECK(graded.meets_ground);
    CHECK(graded.warnings.empty());
}

TEST_CASE("a pit takes the cut slope, on a grid, on a TIN and far from the origin") {
    support::dice luck(1);
    const auto flat = [](ew::point2) { return 50.0; };
    for (const ew::point2 at : {ew::point2{}, ew::point2{1e7 + 0.3, 9e6 + 0.7}}) {
        const ew::pad pit{ew::box{at, at + ew::point2{40, 30}}, ew::level{46}, {1, 0.5}};
        for (const ew::surface& ground :
             {ew::surface(support::ground_grid(flat, 60, 2, at)),
              ew::surface(support::ground_tin(flat, 60, 900, luck, at))}) {
            const auto graded = grade_one(ground, pit);
            CHECK(graded.total.cut == relative(4800 + 70 * 16 + faceted_pi() * 64 / 3));
            CHECK(graded.pads[0].fill_face_area == 0);
            CHECK(graded.daylight.size() == 1);
            CHECK(graded.meets_ground);
        }
    }
}

TEST_CASE("slopes meet in a valley at a concave corner") {
    const ew::region ell{{0, 0}, {40, 0}, {40, 20}, {20, 20}, {20, 40}, {0, 40}};
    const auto graded = grade_one(ew::level{0}, {ell, ew::level{2}, {1, 0.5}});
    // Five quarter cones, less the pyramid that two wedges share.
    const double corners = (1.25 * faceted_pi() - 1) * 16 * 2 / 3;
    CHECK(graded.total.fill == relative(1200 * 2 + 160 * 4 + corners));
    CHECK(graded.wall_area == 0);
}

TEST_CASE("slopes run into a hole, and meet there if it is narrow") {
    const auto fill_with_hole = [](double side) {
        const ew::polygon yard{{{0, 0}, {40, 0}, {40, 30}, {0, 30}},
                               {{{9, 9}, {9 + side, 9}, {9 + side, 9 + side}, {9, 9 + side}}}};
        return grade_one(ew::level{0}, {yard, ew::level{2}, {1, 1}}, {.corner_step = 90});
    };
    const double whole = 2400 + 70 * 4 + 32.0 / 3;
    CHECK(fill_with_hole(3).total.fill == relative(whole - 9 * 1.5 / 3));
    CHECK(fill_with_hole(3).daylight.size() == 1);
    CHECK(fill_with_hole(10).total.fill == relative(whole - 2.0 / 3 * (100 + 60 + 36)));
    CHECK(fill_with_hole(10).daylight.size() == 2);
}

TEST_CASE("a straight edge holds the volume of Mulin's example") {
    // The ground is 2.45 and 0.8 above the ends of the east edge, and rises outwards by 1 in 4.
    const ew::plane ground{.z0 = 2.45, .slope_x = 0.25, .slope_y = -1.65 / 50};
    const auto graded = grade_one(ground, {ew::box{{-2, -5}, {0, 55}}, ew::level{0}, {1, 1}});
    const auto beside =
        ew::cut_fill(ground, graded.design, {.boundary = ew::box{{0, 0}, {20, 50}}});
    CHECK(beside.cut == relative(95.58333333));
}

TEST_CASE("a ragged, sloping pad on hills lies on the envelope of the cones on its edge") {
    for (std::uint64_t seed = 0; seed < support::pad_seeds; ++seed) {
        CAPTURE(seed);
        support::dice luck(seed);
        const ew::point2 at = seed % 3 == 0 ? ew::point2{1e7, 7e6} : ew::point2{};
        const ew::surface ground = support::hills_about(at, seed % 2 == 0, luck);
        const ew::plane top{at.x, at.y, luck.uniform(98, 102), luck.uniform(-0.05, 0.05),
                            luck.uniform(-0.05, 0.05)};
        const ew::pad one{support::ragged_outline(luck, 5 + 4 * (seed % 6), 40, at), top, {1, 0.5}};
        const auto graded = grade_one(ground, one);
        CHECK(graded.warnings.empty());
        CHECK(graded.wall_area == 0);
        CHECK(enclosed(graded.daylight) == relative(graded.total.area, 1e-8));
        CHECK(graded.design.area() == relative(graded.total.area, 1e-8));
        CHECK(open_length(graded.design) == relative(length_of(graded.daylight), 1e-7));
        const auto overlaid = ew::cut_fill(ground, graded.design);
        const double rounding = 1e-8 * (graded.total.cut + graded.total.fill);
        CHECK(overlaid.cut == within(graded.total.cut, rounding));
        CHECK(overlaid.fill == within(graded.total.fill, rounding));

        double worst = 0;
        for (int i = 0; i < 300; ++i) {
            const ew::point2 p = at + ew::point2{luck.uniform(-50, 50), luck.uniform(-50, 50)};
            const double z = *ew::height_at(ground, p);
            const double expected =
                one.outline.contains(p)
                    ? top.height(p)
                    : std::clamp(z, -nearest_cone(one, p, -1, 0.5), nearest_cone(one, p, 1, 1));
            const double off = std::abs(ew::height_at(graded.design, p).value_or(z) - expected);
            worst = std::max(worst, off / (std::abs(z - top.height(p)) + 0.01));
        }
        CHECK(worst < 1.2 * (1 - std::cos(2.5 * pi / 180)));  // The ridge of two flat faces.
    }
}

TEST_CASE("ground that falls away again beyond the daylight line is not filled") {
    const auto shelf = [](ew::point2 p) { return p.x > 45 ? -30.0 : 0.0; };
    const ew::pad raised{forty_by_thirty, ew::level{2}, {1, 0.5}};
    CHECK(grade_one(support::ground_grid(shelf, 60, 1), raised).total.fill ==
          relative(grade_one(ew::level{0}, raised).total.fill));
    // Here the toe just touches the brink.
    const auto brink = [](ew::point2 p) { return p.x > 44 ? -30.0 : 0.0; };
    CHECK(grade_one(support::ground_grid(brink, 60, 1), raised).total.fill ==
          relative(grade_one(ew::level{0}, raised).total.fill));
}

/// Level at 100 as far as x = 34, and then falling at 1 in 1 to 85.
double brink_at(ew::point2 p) {
    return std::clamp(134 - p.x, 85.0, 100.0);
}

ew::pad yard_above_brink(double level) {
    return {ew::box{{10, -50}, {30, 50}}, ew::level{level}, {1, 0.5}};
}

TEST_CASE("a slope that gets through a dent does not spread behind its daylight line") {
    const auto dented = [](ew::point2 p) { return p == ew::point2{34, 0} ? 99.89 : brink_at(p); };
    const auto plain = grade_one(support::ground_grid(brink_at, 80, 1), yard_above_brink(101.9));
    CHECK(plain.total.fill ==
          relative(2000 * 1.9 + 120 * 2 * 1.9 * 1.9 + faceted_pi() * 4 * std::pow(1.9, 3) / 3));
    CHECK(plain.warnings.empty());
    CHECK(plain.walls.area() == 0);

    // The lines within 1/11 of the dent clear it. Their section is two triangles, 7.4 high.
    const auto graded = grade_one(support::ground_grid(dented, 80, 1), yard_above_brink(101.9));
    const double section = 7.4 * 14.8;
    CHECK(graded.total.fill - plain.total.fill == within(section * 2 / 11, 0.2));
    CHECK(graded.walls.around == relative(2 * section, 0.002));
    CHECK(graded.walls.height == relative(7.4));
    CHECK(graded.pads[0].reach == relative(16.9 / 0.5));
    CHECK(graded.pads[0].reach_place.x == relative(30 + 16.9 / 0.5));
    CHECK(graded.meets_ground);
    REQUIRE(graded.warnings.size() == 2);
    CHECK(graded.warnings[0].message == mentions{"open at the side, by a height of 7.4 at (49, "});
    CHECK(graded.warnings[1].message == mentions{"runs for 33.8, to (63.8, "});
}

TEST_CASE("a slope that grazes a brink is named, whether it runs on or not") {
    const ew::grid ground = support::ground_grid(brink_at, 80, 1);
    const auto low = grade_one(ground, yard_above_brink(101.99));
    REQUIRE(low.warnings.size() == 1);
    CHECK(low.warnings[0].message == mentions{"only just meets the ground at (34, "});
    const auto high = grade_one(ground, yard_above_brink(102.01));
    CHECK(high.warnings.back().message == mentions{"misses the ground by only 0.01 at (34, "});
    CHECK(high.warnings.back().message == mentions{"for 34"});
    const ew::box beyond{{34, -50}, {80, 50}};
    CHECK(low.design.bounds().high.x < 34);
    CHECK(ew::cut_fill(ground, high.design, {.boundary = beyond}).fill ==
          relative(100 * (15 * 3.76 + 7.51 * 7.51)));
}

TEST_CASE("the fall lines round a corner are rays, so a knoll there throws a widening shadow") {
    // A spike at (46, 36), on the diagonal through the pad's corner.
    const auto spiked = [](ew::point2 p) { return p == ew::point2{46, 36} ? 30.0 : 0.0; };
    const auto graded =
        grade_one(support::ground_grid(spiked, 70, 1), {forty_by_thirty, ew::level{10}, {1, 0.5}});
    CHECK_FALSE(ew::height_at(graded.design, {52, 42}));
    CHECK_FALSE(ew::height_at(graded.design, {52.7, 41.3}));
    CHECK(ew::height_at(graded.design, {55, 38}).value_or(0) == within(10 - 17 * 0.5, 0.01));
}

TEST_CASE("the walls round a pad stand between its edge and the ground") {
    // The pad is 1 above the ground at its west end, and 3 below at its east.
    const ew::plane hillside{.slope_x = 0.1};
    const auto height = [&](ew::point2 p) { return hillside.height(p); };
    support::dice luck(2);
    for (const ew::surface& ground :
         {ew::surface(hillside), ew::surface(support::ground_grid(height, 40, 2)),
          ew::surface(support::ground_tin(height, 60, 500, luck))}) {
        const auto graded = grade_one(ground, {forty_by_thirty, ew::level{1}, {wall, wall}});
        CHECK(graded.walls.around == relative(30 * (1 + 3) + 2 * (5 + 45)));
        CHECK(graded.walls.between == 0);
        CHECK(graded.walls.height == relative(3));
        CHECK(graded.walls.place.x == relative(40));
        CHECK(graded.pads[0].wall_growth == relative(2 * (10 - 30), 1e-8));
        CHECK(graded.pads[0].reach == 0);
        CHECK(graded.warnings.empty());
    }
}

TEST_CASE("a corner that hardly turns leaves no crack") {
    for (const double bulge : {1e-9, 1e-6, 1e-3, -1e-3, 0.02}) {
        CAPTURE(bulge);
        const ew::region outline{{0, 0}, {20, -bulge}, {40, 0}, {40, 30}, {0, 30}};
        const auto graded = grade_one(ew::level{0}, {outline, ew::level{3}, {1, 0.5}});
        CHECK(graded.total.fill ==
              within(3600 + 1260 + 36 * faceted_pi(), 1e-6 + 70 * std::abs(bulge)));
        CHECK(graded.walls.area() == 0);
        CHECK(graded.daylight.size() == 1);
    }
}

TEST_CASE("a slope follows ground nearly as steep as itself to the end") {
    const ew::plane ground{.x0 = 40, .slope_x = -0.49};
    const auto graded = grade_one(ground, {forty_by_thirty, ew::level{1}, {1, 0.5}});
    CHECK(graded.design.bounds().high.x == relative(40 + 1 / 0.01));
    CHECK(graded.meets_ground);
}

TEST_CASE("a slope that never meets the ground is reported with its place") {
    const ew::pad raised{forty_by_thirty, ew::level{1}, {1, 0.5}};
    const ew::plane steep{.x0 = 40, .slope_x = -0.6};
    CHECK(message_of([&] { return grade_one(steep, raised); }) ==
          mentions{"fill slope of pad 0 from (40, "});

    const auto hill = [&](ew::point2 p) { return steep.height(p); };
    const auto surveyed = grade_one(support::ground_grid(hill, 100, 10), raised);
    CHECK_FALSE(surveyed.meets_ground);
    REQUIRE(surveyed.warnings.size() == 1);
    CHECK(surveyed.warnings[0].where.place->x == relative(100));
    CHECK(surveyed.warnings[0].message == mentions{"7 above it"});
}

TEST_CASE("a boundary stops the slopes, and missing ground is counted") {
    const ew::pad raised{forty_by_thirty, ew::level{2}, {1, 0.5}};
    const auto fenced = grade_one(ew::level{0}, raised, {.boundary = ew::box{{5, 0}, {42, 30}}});
    CHECK(fenced.total.fill == relative(35 * 30 * 2 + 30 * 3));
    CHECK_FALSE(fenced.meets_ground);

    const auto holed = [](ew::point2 p) { return p == ew::point2{20, 10} ? std::nan("") : 0.0; };
    const auto graded = grade_one(support::ground_grid(holed, 60, 5), raised);
    CHECK(graded.total.missing_area == relative(100));
    REQUIRE(graded.warnings.size() == 1);
    CHECK(graded.warnings[0].message == mentions{"no ground under an area of 100"});
}

TEST_CASE("a wall, or a pad that lies on the ground, needs no slope") {
    for (const ew::pad& one : {ew::pad{forty_by_thirty, ew::level{2}, {1, wall}},
                               ew::pad{forty_by_thirty, ew::level{0}, {1, 1}}}) {
        const auto graded = grade_one(ew::level{0}, one);
        CHECK(graded.face_area == 0);
        CHECK(enclosed(graded.daylight) == relative(1200));
        CHECK(graded.warnings.empty());
    }
}

TEST_CASE("a pad that cannot be graded is refused") {
    const auto refusal = [](const ew::pad& one, const ew::pad_options& options = {}) {
        return message_of([&] { return grade_one(ew::level{0}, one, options); });
    };
    const ew::grid rough = support::ground_grid(support::gentle_hills, 10, 10);
    CHECK(refusal({forty_by_thirty, ew::level{1}}) == mentions{"side slopes of pad 0"});
    CHECK(refusal({forty_by_thirty, ew::plane{.slope_x = 0.6}, {1, 0.5}}) ==
          mentions{"must be above 0.6"});
    CHECK(refusal({forty_by_thirty, rough, {1, 1}}) == mentions{"a level or a plane"});
    CHECK(refusal({forty_by_thirty, ew::level{1}, {1, 1}}, {.corner_step = 0}) ==
          mentions{"corner step"});
    CHECK(message_of([&] {
              return grade_one(rough, {ew::box{{50, 50}, {60, 60}}, ew::level{1}, {1, 1}});
          }) == mentions{"pad 0 lies off the ground"});
}

}  // namespace pad_test
