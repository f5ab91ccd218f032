#include "support/drawings.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace dxf_outlines_test {

using support::boundary_in;
using support::dxf;
using support::dxf_block;
using support::dxf_blocks;
using support::dxf_box;
using support::dxf_entity;
using support::dxf_place;
using support::dxf_polyline;
using support::mentions;
using support::notes_of;
using support::relative;
using support::text;
using support::warnings_of;

constexpr double pi = std::numbers::pi;
constexpr ew::point2 site{500000, 4000000};

std::string refusal(const std::string& drawing) {
    return support::message_of([&] { return boundary_in(drawing); });
}

std::string line(ew::point2 a, ew::point2 b, std::string_view layer = "0") {
    return dxf_entity("LINE", {{site.x + a.x, site.y + a.y, 0}, {site.x + b.x, site.y + b.y, 0}},
                      layer);
}

TEST_CASE("a bulge of any sweep is the same arc in any direction, either way round and mirrored") {
    // A stem 15 by 30 with an arc on its end. At 300 degrees it is a cul-de-sac of 1,136.5.
    for (const double degrees : {-100.0, 1e-7, 30.0, 180.0, 181.0, 300.0, 350.0}) {
        const double sweep = degrees * pi / 180;
        const double radius = 7.5 / std::sin(sweep / 2);
        const double area = 450 + radius * radius * (sweep - std::sin(sweep)) / 2;
        for (int variant = 0; variant < 12; ++variant) {
            CAPTURE(degrees);
            CAPTURE(variant);
            const bool backwards = variant % 2 == 1;
            const double side = variant % 4 < 2 ? 1 : -1;
            const ew::point2 east{std::cos(variant * 0.7), std::sin(variant * 0.7)};
            const auto corner = [&](double x, double y) {
                const ew::point2 p = site + x * east + y * ew::point2{-east.y, east.x};
                return text("10 ", side * p.x, " 20 ", p.y, ' ');
            };
            const double x = backwards ? 7.5 : -7.5;
            const double bulge = std::tan(sweep / 4) * side * (backwards ? -1 : 1);
            const ew::region found =
                boundary_in(dxf(text("0 LWPOLYLINE 70 1 ", corner(x, 30), corner(x, 0), "42 ",
                                     bulge, ' ', corner(-x, 0), corner(-x, 30), "230 ", side, ' ')))
                    .boundary;
            CHECK(found.area() == relative(area, 1e-5));
            CHECK(found.contains(site + 20 * ew::point2{-east.y, east.x}));
        }
    }
}

TEST_CASE("each kind of curve encloses its area") {
    const std::string corner_weight = text("41 ", std::sqrt(0.5), ' ');
    std::string rational =
        "0 SPLINE 70 5 71 2 40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 3 40 3 40 4 "
        "40 4 40 4 ";
    std::string fitted = "0 SPLINE 70 1 71 3 ";
    constexpr std::array<double, 9> across{10, 10, 0, -10, -10, -10, 0, 10, 10};
    for (std::size_t i = 0; i < 9; ++i) {
        rational +=
            dxf_place({across[i], across[(i + 6) % 8], 0}) + (i % 2 == 0 ? "41 1 " : corner_weight);
    }
    for (int i = 0; i < 36; ++i) {
        fitted += dxf_place({10 * std::cos(i * pi / 18), 10 * std::sin(i * pi / 18), 0}, 11);
    }
    const std::string hatch = "0 HATCH 10 0 20 0 30 0 2 SOLID 70 1 ";
    const std::string chord = "72 1 10 0 20 10 11 10 21 0 ";
    const std::string seeds = "97 0 75 0 76 1 98 1 10 99 20 99 ";
    const std::vector<std::pair<std::string, double>> cases{
        {"0 CIRCLE 10 50 20 50 40 10 ", 100 * pi},
        {"0 CIRCLE 10 50 20 50 40 10 210 0.6 220 0 230 0.8 ", 80 * pi},
        {"0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 20 20 0 42 1 ", 100 * pi},
        {"0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 20 20 0 0 SEQEND ", 50 * pi},
        {"0 ELLIPSE 10 5 20 5 11 6 21 8 40 0.5 41 0 42 6.283185 ", 50 * pi},
        {"0 ELLIPSE 10 0 20 0 11 10 21 0 40 0.5 41 0 42 1.5707963267949 230 -1 "
         "0 LINE 10 0 20 -5 11 10 21 0 ",
         12.5 * pi - 25},
        {"0 ARC 10 0 20 0 40 10 50 90 51 0 0 LINE 10 0 20 10 11 10 21 0 ", 75 * pi + 50},
        {"0 ARC 10 -5 20 0 40 10 50 90 51 180 230 -1 0 LINE 10 5 20 10 11 15 21 0 ", 25 * pi - 50},
        {rational, 100 * pi},
        {fitted, 100 * pi},
        // A parabola's segment is two thirds of its triangle.
        {"0 SPLINE 70 0 71 2 10 0 20 0 10 10 20 30 10 20 20 0 0 LINE 10 0 20 0 11 20 21 0 ", 200},
        // The natural cubic through three points is 5/8 of their box.
        {"0 SPLINE 70 0 71 3 11 0 21 0 11 10 21 10 11 20 21 0 0 LINE 10 0 20 0 11 20 21 0 ", 125},
        {"0 POLYLINE 70 5 0 VERTEX 10 -9 20 -9 70 16 0 VERTEX 10 0 20 0 70 8 0 VERTEX 10 9 20 0 70 "
         "8 0 VERTEX 10 9 20 8 70 8 0 VERTEX 10 50 20 50 70 16 0 SEQEND ",
         36},
        {hatch +
             "91 2 92 3 72 0 73 1 93 3 10 0 20 0 10 40 20 0 10 0 20 40 97 0 "
             "92 0 93 1 72 2 10 9 20 9 40 2 50 0 51 360 73 1 " +
             seeds,
         800 - 4 * pi},
        {hatch + "91 1 92 1 93 2 72 2 10 0 20 0 40 10 50 0 51 270 73 0 " + chord + seeds,
         75 * pi + 50},
        {hatch + "91 1 92 1 93 2 72 3 10 0 20 0 11 10 21 0 40 1 50 0 51 90 73 1 " + chord + seeds,
         25 * pi - 50},
        {"0 MPOLYGON 70 1 10 0 20 0 91 1 92 2 73 1 72 0 93 3 10 0 20 0 10 8 20 0 10 0 20 8 76 1 ",
         32},
    };
    for (const auto& one : cases) {
        CAPTURE(one.first);
        CHECK(boundary_in(dxf(one.first)).boundary.area() == relative(one.second, 5e-5));
    }
}

TEST_CASE("loose lines are joined in any order and direction, whatever else is drawn with them") {
    const std::vector<std::string> sides{line({0, 0}, {80, 0}), line({0, 60}, {80, 60}),
                                         line({80, 60}, {80, 0}), line({0, 0}, {0, 60})};
    const std::string all = sides[0] + sides[1] + sides[2] + sides[3];
    const std::string island =
        line({10, 10}, {20, 10}) + line({20, 20}, {20, 10}) + line({10, 10}, {20, 20});
    const std::vector<std::pair<std::string, double>> cases{
        {all, 4800},
        {sides[2] + sides[0] + sides[3] + sides[1], 4800},
        {all + all + line({80, 0}, {0, 0}), 4800},
        {all + line({0, 0}, {80, 60}), 4800},
        {all + line({0, 0}, {-9, -9}) + line({200, 0}, {210, 0}) + line({5, 5}, {5, 5}), 4800},
        {all + island, 4750},
        {all + island + line({0, 0}, {10, 10}), 4750},
        {all + dxf_box(site + ew::point2{1, 1}, site + ew::point2{3, 3}), 4796},
    };
    for (const auto& one : cases) {
        CAPTURE(one.first);
        CHECK(boundary_in(dxf(one.first)).boundary.area() == one.second);
    }
    CHECK(warnings_of(boundary_in(dxf(all)).summary).empty());
    CHECK(warnings_of(boundary_in(dxf(cases[4].first)).summary) == mentions{"2 shapes not closed"});

    const support::workspace folder;
    const std::string two = folder.write(
        "two",
        dxf(sides[0] + sides[1] + line({80, 60}, {80, 0}, "B") + line({0, 0}, {0, 60}, "B")));
    CHECK(ew::read_boundary(two + "#0,B").boundary.area() == 4800);
    CHECK(ew::read_boundary(two + "#*").boundary.area() == 4800);
}

TEST_CASE("a small gap in an outline is closed with a note, and a large one refused at its place") {
    const auto with_end = [](ew::point2 end) {
        return dxf_polyline({site, site + ew::point2{80, 0}, site + ew::point2{80, 60},
                             site + ew::point2{0, 60}, site + end},
                            false);
    };
    for (const ew::point2 end : {ew::point2{0.002, 0.001}, {0.001, -0.02}, {-0.05, 0}}) {
        const ew::boundary_file file = boundary_in(dxf(with_end(end)));
        CHECK(file.boundary.area() == 4800);
        CHECK(notes_of(file.summary) == mentions{"closed 1 gap"});
    }
    CHECK(boundary_in(dxf(line({0, 0}, {80.003, 0}) + line({80, -0.002}, {80, 60}) +
                          line({79.999, 60}, {0.001, 0.001})))
              .boundary.area() == relative(2400, 1e-4));
    const std::string shut = support::replaced(with_end({0.001, -0.002}), "70 0", "70 1");
    CHECK(boundary_in(dxf(shut)).boundary.area() == 4800);
    const std::string place = text(site);
    CHECK(refusal(dxf(with_end({0, 0.5}))) == mentions{"a gap of 0.5"});
    CHECK(refusal(dxf(with_end({0, 0.5}) + "0 CIRCLE 10 500040 20 4000030 40 2 ")) ==
          mentions{place});
    CHECK(refusal(dxf(with_end({0, 30}))) == mentions{place});
}

TEST_CASE("a hatch's style says which of its islands count") {
    std::string rings = "0 HATCH 10 0 20 0 30 0 2 SOLID 70 1 91 3 ";
    for (const int half : {5, 15, 25}) {
        rings += ew::detail::text("92 2 72 0 73 1 93 4 10 ", -half, " 20 ", -half, " 10 ", half,
                                  " 20 ", -half, " 10 ", half, " 20 ", half, " 10 ", -half, " 20 ",
                                  half, " 97 0 ");
    }
    for (const auto& [style, area] : {std::pair(0, 1700.0), {1, 1600.0}, {2, 2500.0}}) {
        CHECK(boundary_in(dxf(ew::detail::text(rings, "75 ", style, " 76 1 "))).boundary.area() ==
              area);
    }
}

TEST_CASE("a closed line is the boundary before loose lines, hatches and blocks, which are named") {
    const std::string limit = dxf_box({0, 0}, {20, 10}, 0, "LIMIT");
    const std::string frame =
        line({0, 0}, {9, 0}, "F") + line({9, 0}, {0, 8}, "F") + line({0, 8}, {0, 0}, "F");
    const support::workspace folder;
    const std::string path = folder.write("plan", dxf(frame + limit));
    const ew::boundary_file file = ew::read_boundary(path);
    CHECK(file.boundary.area() == 200);
    CHECK(file.summary.names == std::vector<std::string>{"LIMIT", "F"});
    CHECK(warnings_of(file.summary) == mentions{"layer \"F\" make an outline too"});
    CHECK(ew::read_boundary(path + "#F").boundary.area() == 36);

    const ew::boundary_file pegged =
        boundary_in(dxf(limit + "0 INSERT 8 LIMIT 2 PEG 10 5 20 5 ",
                        dxf_blocks(dxf_block("PEG", "0 CIRCLE 10 0 20 0 40 1 "))));
    CHECK(pegged.boundary.area() == 200);
    CHECK(warnings_of(pegged.summary) == mentions{"1 outline in blocks"});
}

TEST_CASE("an outline in nested blocks is moved, scaled, turned and arrayed with them") {
    const std::string blocks =
        dxf_blocks(dxf_block("LOT", dxf_box({5, 5}, {15, 9}), "10 5 20 5 ") +
                   dxf_block("PAIR", "0 INSERT 2 lot 10 1 20 0 41 2 42 -1 70 2 44 30 "));
    const ew::region found =
        boundary_in(dxf("0 INSERT 2 PAIR 10 1000 20 2000 41 3 42 3 50 90 ", blocks)).boundary;
    CHECK(found.area() == relative(2 * 40 * 2 * 9));
    CHECK(found.bounds().low.x == relative(1000));
    CHECK(found.bounds().high.x == relative(1012));
    CHECK(found.bounds().low.y == relative(2003));
    CHECK(found.bounds().high.y == relative(2000 + 3 * 51));
}

TEST_CASE("closed lines that overlap are united, and one inside another is a hole") {
    const auto box = [](double west, double south, double east, double north) {
        return dxf_box(site + ew::point2{west, south}, site + ew::point2{east, north});
    };
    const std::string ell = dxf_polyline(
        {site, site + ew::point2{40, 0}, site + ew::point2{40, 10}, site + ew::point2{10, 10},
         site + ew::point2{10, 40}, site + ew::point2{0, 40}},
        true);
    const std::vector<std::pair<std::string, double>> cases{
        {box(0, 0, 40, 40) + box(20, 20, 60, 60), 2800},
        {box(0, 0, 40, 40) + box(0, 0, 40, 40) + box(5, 5, 15, 15), 1500},
        {box(0, 0, 40, 40) + box(20, 20, 60, 60) + box(25, 25, 35, 35), 2700},
        {box(0, 0, 40, 40) + box(5, 5, 15, 15) + box(10, 10, 20, 20), 1425},
        {box(0, 0, 40, 40) + box(-0.001, 5, 10, 15), 1500},
        {ell + box(2, 2, 14, 14), 716},
        {box(0, 0, 40, 5) + box(0, 35, 40, 40) + box(0, 0, 5, 40) + box(35, 0, 40, 40), 700},
    };
    for (const auto& one : cases) {
        CAPTURE(one.first);
        const ew::boundary_file file = boundary_in(dxf(one.first));
        CHECK(file.boundary.area() == relative(one.second));
        CHECK(notes_of(file.summary) == mentions{"united"});
    }
    CHECK(notes_of(boundary_in(dxf(cases[0].first)).summary) == mentions{"an area of 400"});
    CHECK(boundary_in(dxf(cases[0].first + box(60, 20, 70, 30))).boundary.polygons().size() == 2);
    CHECK(refusal(dxf(cases[0].first + dxf_polyline({{0, 0}, {9, 9}, {9, 0}, {0, 5}}, true))) ==
          mentions{"crosses itself"});
}

TEST_CASE("the union of turned rectangles on a lattice has the area of the cells that they cover") {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        CAPTURE(seed);
        support::dice dice(seed);
        const double angle = seed % 3 == 0 ? 0 : dice.uniform(0, pi);
        const ew::point2 east{std::cos(angle), std::sin(angle)};
        const auto at = [&](std::size_t i, std::size_t j) {
            return site + (static_cast<double>(i) * east +
                           static_cast<double>(j) * ew::point2{-east.y, east.x});
        };
        std::array<bool, 256> covered{};
        std::string entities;
        for (int k = 0; k < 12; ++k) {
            // All have an area of 12, so none is inside another.
            const std::size_t wide = std::array<std::size_t, 4>{2, 3, 4, 6}[dice.below(4)];
            const std::size_t high = 12 / wide;
            const std::size_t i = dice.below(10);
            const std::size_t j = dice.below(10);
            entities += dxf_polyline(
                {at(i, j), at(i + wide, j), at(i + wide, j + high), at(i, j + high)}, true);
            for (std::size_t cell = 0; cell < 12; ++cell) {
                covered[16 * (j + cell / wide) + i + cell % wide] = true;
            }
        }
        CHECK(boundary_in(dxf(entities)).boundary.area() ==
              relative(static_cast<double>(std::ranges::count(covered, true)), 1e-8));
    }
}

}  // namespace dxf_outlines_test
