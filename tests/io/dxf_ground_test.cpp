#include <earthwork/io/detail/reading/load_file.hpp>
#include <earthwork/volume/cut_fill.hpp>

#include "support/drawings.hpp"

#include <cmath>
#include <numbers>

namespace dxf_ground_test {

using support::account_of;
using support::dxf;
using support::dxf_block;
using support::dxf_blocks;
using support::dxf_box;
using support::dxf_entity;
using support::dxf_place;
using support::dxf_polyline;
using support::mentions;
using support::notes_of;
using support::refusal_of;
using support::relative;
using support::surface_in;
using support::text;
using support::warnings_of;

/// The volume between a drawing's ground and a level below all of it.
double volume_over(const ew::surface_file& file, double height) {
    return ew::cut_fill(file.surface, ew::level{height}).cut;
}

/// A line from south to north across a site 80 deep.
std::string contour(double x, double z, std::string_view layer = "0") {
    return dxf_polyline({{x, 0}, {x, 80}}, false, z, layer);
}

/// An L of 3,200 at height 11, whose hull is 5,600.
const std::string bench =
    dxf_entity("3DFACE", {{0, 0, 11}, {100, 0, 11}, {100, 20, 11}, {20, 20, 11}}) +
    dxf_entity("3DFACE", {{0, 0, 11}, {20, 20, 11}, {20, 80, 11}, {20, 80, 11}}) +
    dxf_entity("3DFACE", {{0, 0, 11}, {20, 80, 11}, {0, 80, 11}});

/// A ramp from 10 to 12 over a square of 100.
const std::string shots = dxf_entity("POINT", {{0, 0, 10}}) + dxf_entity("POINT", {{100, 0, 10}}) +
                          dxf_entity("POINT", {{100, 100, 12}}) +
                          dxf_entity("POINT", {{0, 100, 12}});

const std::string symbols = dxf_blocks(
    dxf_block("NORTH", dxf_entity("3DFACE", {{-1, 0, 0}, {1, 0, 0}, {0, 9, 0}})) +
    dxf_block("CROSS", dxf_entity("LINE", {{-1, 0, 0}, {1, 0, 0}}) + "0 CIRCLE 10 0 20 0 40 1 ") +
    dxf_block("TREE", dxf_entity("3DFACE", {{-2, -1, 2}, {2, -1, 2}, {0, 2, 7}}) +
                          dxf_entity("LINE", {{0, 0, 0}, {0, 0, 7}})));

std::string insert(std::string_view block, const ew::point3& at, std::string_view more = {}) {
    return text("0 INSERT 2 ", block, ' ', dxf_place(at), more);
}

TEST_CASE("faces stay faces whatever lies beside them") {
    for (const std::string& other :
         {dxf_entity("POINT", {{120, 90, 11}}), shots, insert("NORTH", {120, 90, 0}),
          insert("TREE", {120, 90, 11}), dxf_box({-9, -9}, {200, 200}, 11),
          dxf_entity("SOLID", {{110, 0, 0}, {120, 0, 0}, {110, 9, 0}}),
          dxf_entity("POINT", {{120, 90, 0}}, "MARKS"), insert("NORTH", {120, 90, 0}, "8 N ")}) {
        CAPTURE(other);
        const ew::surface_file file = surface_in(dxf(bench + other, symbols));
        CHECK(volume_over(file, 10) == relative(3200));
        CHECK(notes_of(file.summary) == mentions{"left out"});
    }
    CHECK(warnings_of(surface_in(dxf(bench + shots)).summary) == mentions{"4 other shapes"});
    CHECK(warnings_of(surface_in(dxf(bench + insert("NORTH", {120, 90, 0}), symbols)).summary) ==
          "");
}

TEST_CASE("drafting is not ground, and the account names it") {
    const std::vector<std::pair<std::string, std::string>> cases{
        {dxf_entity("SOLID", {{40, 40, 0}, {42, 40, 0}, {41, 42, 0}}), "1 solid fill"},
        {dxf_entity("WIPEOUT", {{40, 40, 0}, {10, 0, 0}, {0, 7, 0}}), "1 wipeout"},
        {dxf_entity("TEXT", {{40, 40, 3}}) + dxf_entity("MTEXT", {{50, 40, 3}}), "2 text"},
        {dxf_entity("DIMENSION", {{40, 40, 0}}), "1 dimension"},
        {dxf_entity("HATCH", {{0, 0, 0}}), "1 hatch"},
        {dxf_entity("POINT", {{40, 40, 0}}) + "67 1 ", "paper space"},
        {"0 POLYLINE 67 1 70 8 0 VERTEX 10 5 20 5 30 1 0 SEQEND ", "paper space"},
        {dxf_entity("POINT", {{40, 40, 0}}) + "60 1 ", "invisible"},
        {dxf_entity("POINT", {{40, 40, 0}}, "Defpoints"), "\"Defpoints\" is not picked"},
        {dxf_box({-9, -9}, {200, 200}), "1 polyline: drawn in plan"},
        {dxf_entity("3DFACE", {{40, 40, 0}, {42, 40, 0}, {41, 42, 0}}), "1 3D face: drawn"},
        {insert("NORTH", {40, 40, 0}), "1 block: no height"},
        {insert("TREE", {40, 40, 0}), "1 block: no height"},
        {insert("UNDEFINED", {40, 40, 0}), "1 block: no height"},
    };
    for (const auto& one : cases) {
        CAPTURE(one.first);
        const ew::surface_file file = surface_in(dxf(shots + one.first, symbols));
        CHECK(volume_over(file, 10) == relative(10000));
        CHECK(account_of(file.summary) == mentions{one.second});
    }
}

TEST_CASE("each kind of mesh is read as its faces") {
    // The L again, of a hexagon or of two quadrilaterals.
    std::string places;
    std::string vertices;
    for (const ew::point2 p :
         {ew::point2{100, 0}, {100, 20}, {20, 20}, {20, 80}, {0, 80}, {0, 0}}) {
        places += dxf_place({p.x, p.y, 11});
        vertices += "0 VERTEX 70 192 " + dxf_place({p.x, p.y, 11});
    }
    std::string rows;
    for (const ew::point2 p :
         {ew::point2{100, 0}, {100, 20}, {0, 0}, {20, 20}, {0, 80}, {20, 80}}) {
        rows += "0 VERTEX 70 64 " + dxf_place({p.x, p.y, 11});
    }
    const std::string mesh = "0 MESH 71 2 72 0 91 0 92 6 " + places;
    for (const std::string& entity :
         {mesh + "93 7 90 6 90 0 90 1 90 2 90 3 90 4 90 5 94 1 90 0 90 1 95 0 90 0 ",
          mesh + "93 10 90 4 90 5 90 0 90 1 90 2 90 4 90 2 90 3 90 4 90 5 90 0 ",
          "0 POLYLINE 70 64 71 6 72 2 " + vertices +
              "0 VERTEX 10 0 20 0 70 128 71 6 72 1 73 2 74 -3 "
              "0 VERTEX 70 128 71 3 72 4 73 5 0 VERTEX 70 128 71 -5 72 6 73 3 74 0 0 SEQEND ",
          "0 POLYLINE 70 16 71 3 72 2 " + rows + "0 SEQEND "}) {
        CAPTURE(entity);
        const ew::surface_file file = surface_in(dxf(entity));
        CHECK(volume_over(file, 10) == relative(3200));
        CHECK(warnings_of(file.summary) == "");
    }
    CHECK(refusal_of(dxf(mesh + "93 4 90 3 90 0 90 1 90 6 ")) == mentions{"vertex 6, of only 6"});
    CHECK(refusal_of(dxf("0 POLYLINE 70 16 71 4 72 2 " + rows)) == mentions{"4 by 2 has 6"});
    CHECK(warnings_of(
              surface_in(dxf(support::replaced(mesh, "91 0", "91 2") + "93 4 90 3 90 0 90 1 90 2 "))
                  .summary) == mentions{"smoothed MESH"});
}

TEST_CASE("a contour has its height however it is drawn") {
    // A ridge of 3 along the middle of a site 100 by 80.
    for (const std::string ridge :
         {"0 POLYLINE 10 0 20 0 30 103 0 VERTEX 10 50 20 0 30 0 0 VERTEX 10 50 20 80 0 SEQEND ",
          "0 POLYLINE 0 VERTEX 10 50 20 0 30 103 0 VERTEX 10 50 20 80 30 103 0 SEQEND ",
          "0 POLYLINE 30 7 70 8 0 VERTEX 10 50 20 0 30 103 0 VERTEX 10 50 20 80 30 103 0 SEQEND ",
          "0 POLYLINE 30 -103 230 -1 0 VERTEX 10 -50 20 0 0 VERTEX 10 -50 20 80 0 SEQEND ",
          "0 LWPOLYLINE 38 -103 10 -50 20 0 10 -50 20 80 210 0 220 0 230 -1 ",
          "0 LINE 38 103 10 50 20 0 11 50 21 80 ",
          "0 SPLINE 71 1 40 0 40 0 40 1 40 1 10 50 20 0 30 103 10 50 20 80 30 103 ",
          "0 SPLINE 71 3 11 50 21 0 31 103 11 50 21 30 31 103 11 50 21 80 31 103 "}) {
        CAPTURE(ridge);
        CHECK(volume_over(surface_in(dxf(contour(0, 100) + ridge + contour(100, 100))), 100) ==
              relative(12000));
    }
    // A frustum, of circles or of one circle in a block.
    const double frustum = std::numbers::pi * 5 / 3 * (900 + 300 + 100);
    CHECK(volume_over(
              surface_in(dxf("0 CIRCLE 10 0 20 0 30 7 40 30 0 CIRCLE 10 0 20 0 30 12 40 10 ")),
              7) == relative(frustum, 1e-5));
    CHECK(volume_over(surface_in(dxf(insert("O", {0, 0, 7}, "41 30 42 30 ") +
                                         insert("O", {0, 0, 12}, "41 10 42 10 "),
                                     dxf_blocks(dxf_block("O", "0 CIRCLE 10 0 20 0 40 1 ")))),
                      7) == relative(frustum, 1e-5));
}

TEST_CASE("a line at 0 is a contour if it fits in among the others, and else drafting") {
    const std::string shore = contour(0, -1) + contour(90, 1) + contour(100, 2);
    const ew::surface_file file = surface_in(dxf(shore + contour(10, 0)));
    CHECK(ew::cut_fill(file.surface, ew::level{0}).cut == relative(4400));
    CHECK(ew::cut_fill(file.surface, ew::level{0}).fill == relative(400));
    CHECK(warnings_of(file.summary) == "");

    const std::string bank = contour(10, 1) + contour(20, 2);
    CHECK(volume_over(surface_in(dxf(bank + contour(0, 0))), 0) == relative(1600));
    const support::workspace folder;
    const std::string path = folder.write("plan", dxf(shore + contour(10, 0, "MAJOR")));
    CHECK(volume_over(ew::read_surface(path + "#0,MAJOR"), 0) == relative(4400));
    CHECK(volume_over(ew::read_surface(path + "#*"), 0) == relative(4400));

    std::string island;
    for (int z = 1; z <= 3; ++z) {
        island += text("0 CIRCLE 10 0 20 0 30 ", z, " 40 ", 40 - 10 * z, ' ');
    }
    CHECK(surface_in(dxf(island + "0 CIRCLE 10 0 20 0 40 40 ")).summary.lowest == 0);
    const std::vector<std::pair<std::string, std::string>> drafting{
        {shore, contour(95, 0)},
        {shore, dxf_polyline({{5, 40}, {91, 40}}, false)},
        {shore, dxf_box({-20, -20}, {120, 100})},
        {bank, contour(30, 0)},
        {contour(10, 101) + contour(20, 102), contour(0, 0)},
        {island, dxf_box({-50, -50}, {50, 50})},
        {dxf_box({0, 0}, {10, 10}, 3), dxf_box({-5, -5}, {15, 15})},
    };
    for (const auto& one : drafting) {
        CAPTURE(one.second);
        const ew::surface_file with = surface_in(dxf(one.first + one.second));
        CHECK(volume_over(with, -1) == volume_over(surface_in(dxf(one.first)), -1));
        CHECK(warnings_of(with.summary) == mentions{"drawn in plan"});
    }
}

TEST_CASE("a survey point is its block's insertion point, with the height of its attribute") {
    const auto survey = [](std::string_view block, std::string_view tag,
                           const std::vector<std::string>& heights, double raised = 0) {
        std::string all;
        for (std::size_t i = 0; i < 4; ++i) {
            all += insert(block,
                          {i % 2 == 0 ? 0. : 100., i < 2 ? 0. : 100., raised * (i < 2 ? 10 : 12)},
                          text("66 1 0 ATTRIB 2 PT# 1 P", i, " 0 ATTRIB 2 ", tag, " 1 ", heights[i],
                               " 0 SEQEND "));
        }
        return all;
    };
    const std::vector<std::string> plain{"10", "10.0", "12", "12"};
    for (const std::string& entities :
         {survey("CROSS", "ELEV", plain), survey("CROSS", "ELEV2", {"10,0", "+10", "RL=12", "12m"}),
          survey("UNDEFINED", "H\\U+00D6HE", plain),
          survey("TREE", "HEIGHT", {"7", "9", "7", "8"}, 1), survey("CROSS", "KIND", plain, 1)}) {
        CAPTURE(entities);
        const ew::surface_file file = surface_in(dxf(entities, symbols));
        CHECK(volume_over(file, 10) == relative(10000));
        CHECK(file.summary.points == 4);
        CHECK(warnings_of(file.summary) == "");
    }
    const std::string labelled = survey("CROSS", "ELEV", plain);
    CHECK(support::points_in(dxf(labelled, symbols)).names[3] == "P3");
    CHECK(surface_in(dxf(survey("CROSS", "ELEV_FT", plain), symbols)).summary.highest ==
          relative(12 * 0.3048));
    CHECK(surface_in(dxf(insert("ALL", {0, 0, 0}), dxf_blocks(dxf_block("ALL", labelled))))
              .summary.highest == 12);
    const ew::file_summary blank =
        surface_in(dxf(labelled + insert("CROSS", {50, 50, 0}, "0 ATTRIB 2 ELEV 1 n/a "), symbols))
            .summary;
    CHECK(blank.lowest == 10);
    CHECK(warnings_of(blank) == mentions{"1 shape without heights"});
    CHECK(warnings_of(surface_in(dxf(survey("CROSS", "ELEV", plain, 2), symbols)).summary) ==
          mentions{"attribute of 4 blocks"});
    CHECK(surface_in(dxf(survey("CROSS", "Z 1 0.000 0 ATTRIB 2 ELEV", plain), symbols))
              .summary.highest == 12);
    CHECK(refusal_of(dxf(survey("CROSS", "NIV", plain), symbols)) ==
          mentions{"numbers in \"NIV\""});
    CHECK(warnings_of(
              surface_in(dxf(dxf_entity("POINT", {{0, 0, 0}}) + dxf_entity("POINT", {{90, 0, 0}}) +
                             dxf_entity("POINT", {{0, 90, 0}})))
                  .summary) == mentions{"all its heights are 0"});
}

TEST_CASE("ground in a block is placed with it") {
    const std::string blocks = dxf_blocks(
        dxf_block("L", bench) + dxf_block("SITE", insert("L", {7, 0, 1}, "41 -2 43 0.5 50 30 ")) +
        dxf_block("TILE", dxf_entity("3DFACE", {{0, 0, 0}, {5, 0, 0}, {5, 4, 0}, {0, 4, 0}})));
    CHECK(volume_over(surface_in(dxf(insert("SITE", {500, 500, 100}), blocks)), 100) ==
          relative(6400 * 6.5));
    CHECK(volume_over(surface_in(dxf(insert("TILE", {9, 9, 2}, "70 3 71 2 44 5 45 4 "), blocks)),
                      0) == relative(6 * 20 * 2));
}

TEST_CASE("a pad in a block is no symbol for being small beside the ground of another layer") {
    const support::workspace folder;
    const std::string path =
        folder.write("plan", dxf(shots + insert("PAD", {40, 40, 11}, "8 PAD "),
                                 dxf_blocks(dxf_block("PAD", dxf_box({0, 0}, {8, 5})))));
    CHECK(volume_over(ew::read_surface(path + "#PAD"), 10) == relative(40));
}

TEST_CASE("lines without heights are breaklines to drape, if they are asked for") {
    namespace detail = ew::detail;
    const support::workspace folder;
    const std::string path =
        folder.write("plan", dxf(shots + dxf_polyline({{9, 9}, {50, 90}}, false, 0, "KERB")));
    const ew::read_options options;
    const auto flat_lines = [&](const std::string& name, detail::wanted kind) {
        return load_file(path + name, kind, options, {}).flat_lines;
    };
    const std::vector<ew::polyline> kerb{{{9, 9}, {50, 90}}};
    CHECK(flat_lines("", detail::wanted::breaklines) == kerb);
    CHECK(flat_lines("#0,KERB", detail::wanted::surface) == kerb);
    CHECK(flat_lines("#*", detail::wanted::surface).empty());
    for (const ew::surface_file& file :
         {ew::read_surface(path + "#0,KERB"), surface_in(dxf(shots), {.breaklines = path})}) {
        CHECK(file.summary.breaklines == 1);
        CHECK(volume_over(file, 10) == relative(10000));
    }
}

}  // namespace dxf_ground_test
