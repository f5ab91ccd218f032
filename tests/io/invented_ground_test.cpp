#include <earthwork/terrain/triangulate.hpp>

#include "support/files.hpp"

#include <numbers>

namespace invented_ground_test {

using ew::detail::text;
using support::mentions;
using support::relative;
using support::surface_in;
using support::warnings_of;

/// A square lattice of 41 by 41 points, 1 apart, but for those that `lacks(x, y)`.
std::string lattice(bool (*lacks)(int, int)) {
    std::string rows = "x,y,z\n";
    for (int i = 0; i < 41 * 41; ++i) {
        rows += lacks(i % 41, i / 41) ? "" : text(i % 41, ',', i / 41, ",101.5\n");
    }
    return rows;
}

bool in_gap(int x, int y) {
    return x > 10 && x < 30 && y > 10 && y < 30;
}

/// Sections 30 wide and 10 apart, on a quarter of a circle of radius 300, each of `across` points.
std::string bend(int across) {
    std::string rows = "p,x,y,z\n";
    for (int k = 0; k < across; ++k) {
        for (int i = 0; i <= 47; ++i) {
            const double radius = 285 + 30.0 * k / (across - 1);
            const double angle = i * std::numbers::pi / 94;
            rows += text(100 * k + i, ',', radius * std::cos(angle), ',', radius * std::sin(angle),
                         ",101.5\n");
        }
    }
    return rows;
}

TEST_CASE("a bay or a gap that is bridged draws a warning, whose length leaves it out") {
    // Each inner corner of a lattice keeps half a square, which is as small as any other triangle.
    for (const auto& [content, area] : std::vector<std::pair<std::string, double>>{
             {lattice(in_gap), 1600 - 400 + 4 * 0.5},
             {lattice([](int x, int y) { return x > 15 && y > 15; }), 1600 - 625 + 0.5},
             {lattice([](int x, int) { return x > 10 && x < 30; }), 800},
             {bend(3), std::numbers::pi / 2 * 300 * 30},
             {bend(2), std::numbers::pi / 2 * 300 * 30},
         }) {
        const ew::file_summary doubted = surface_in(content).summary;
        REQUIRE(doubted.warnings.size() == 1);
        const ew::option_hint remedy = doubted.warnings[0].hints.at(0);
        CHECK(remedy.option == "longest_edge");
        const ew::surface_file file =
            surface_in(content, {.longest_edge = std::stod(remedy.value)});
        CHECK(file.surface.as_tin()->area() == relative(area, 0.02));
        CHECK(warnings_of(file.summary) == "");
    }
    CHECK(surface_in(lattice(in_gap), {.longest_edge = 1.5}).surface.as_tin()->area() == 1202);
    CHECK(support::refusal_of(bend(3), {.longest_edge = 0}) == mentions{"above zero"});
}

TEST_CASE("long triangles are ordinary between sections, in open country and within lines") {
    support::dice dice(5);
    std::string scattered = "x,y,z\n";
    for (int i = 0; i < 600; ++i) {
        const double size = i < 500 ? 50 : 400;
        scattered += text(dice.uniform(0, size), ',', dice.uniform(0, size), ",101.5\n");
    }
    for (const std::string& content :
         {scattered, lattice([](int x, int) { return x % 10 != 0; })}) {
        CHECK(warnings_of(surface_in(content).summary).find("long triangles") == std::string::npos);
    }

    std::string named = "p,x,y,z\n";
    std::string outline;
    for (int i = 0; i < 41 * 41; ++i) {
        named += in_gap(i % 41, i / 41) ? "" : text(i, ',', i % 41, ',', i / 41, ",101.5\n");
    }
    int at = 10 * 41 + 10;
    for (const int step : {1, 41, -1, -41}) {
        for (int i = 0; i < 20; ++i, at += step) {
            outline += text(at, ' ');
        }
    }
    const support::workspace folder;
    CHECK(warnings_of(
              surface_in(named, {.breaklines = folder.write("pad", text(outline, at))}).summary) ==
          "");
}

TEST_CASE("a bend is bridged even where its edges are breaklines") {
    std::string lines;
    for (int i = 0; i < 3 * 48; ++i) {
        lines += text(100 * (i / 48) + i % 48, i % 48 == 47 ? '\n' : ' ');
    }
    const support::workspace folder;
    CHECK(warnings_of(surface_in(bend(3), {.breaklines = folder.write("edges", lines)}).summary) ==
          mentions{"long triangles"});
}

TEST_CASE("gaps stay open inside a boundary, and so does ground within a gap") {
    const auto moat = [](int x, int y) {
        return in_gap(x, y) && (std::abs(x - 20) > 2 || std::abs(y - 20) > 2);
    };
    const ew::tin mesh = ew::triangulate(
        support::points_in(lattice(moat)).points,
        {.boundary = ew::box{{0, 0}, {20.5, 40}}, .longest_edge = 1.5, .open_gaps = true});
    CHECK(mesh.area() == relative(20.5 * 40 - 10.5 * 20 + 2 * 0.5 + 2.5 * 4));
}

TEST_CASE("the reference surveys are not said to be invented" * support::real_surveys{}) {
    for (const char* name :
         {"germany_1m_lattice_xyz.txt", "hungary_penz_bom.csv", "hungary_semicolon_trailing.csv",
          "hungary_space_missing_z.txt", "independence_park_pnezd_ft.asc", "davis_topo.csv",
          "leica_tcr705_penzd_preamble.txt", "stream_2004_pnezd_header_ft.csv"}) {
        CAPTURE(name);
        const ew::read_options options{
            .unit = ew::length_unit::metre,
            .leave_out =
                std::vector<std::string>(std::string(name).ends_with("bom.csv") ? 1 : 0, "base_1")};
        const ew::file_summary file =
            ew::read_surface(support::real_data(text("points/", name)), options).summary;
        CHECK(warnings_of(file).find("long triangles") == std::string::npos);
    }
}

}  // namespace invented_ground_test
