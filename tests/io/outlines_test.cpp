#include <earthwork/io/cut_fill_by_outline.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/volume/cut_fill.hpp>

#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/io/gdal.hpp>
#endif

#include "support/surveys.hpp"
#include "support/workspace.hpp"

namespace outlines_test {

using support::relative;

/// Each outline's name and area.
std::string listed(const std::string& name, const std::string& content,
                   const std::string& pick = {}) {
    const support::workspace folder;
    std::string all;
    for (const auto& one :
         ew::read_outlines(folder.write(name, content) + pick, {.unit = ew::length_unit::metre})
             .outlines) {
        all += ew::detail::text(one.name, '=', one.outline.area(), ' ');
    }
    return all;
}

std::string dxf_square(const std::string& layer, int west, int side) {
    std::string words = ew::detail::text("0\nLWPOLYLINE\n8\n", layer, "\n90\n4\n70\n1\n");
    for (const auto& [x, y] :
         {std::pair(0, 0), std::pair(1, 0), std::pair(1, 1), std::pair(0, 1)}) {
        words += ew::detail::text("10\n", 1000 + west + x * side, "\n20\n", 1000 + y * side, '\n');
    }
    return words;
}

TEST_CASE(
    "a drawing's outlines keep its order, and take their names from layers that have one each") {
    const auto drawing = [](const std::string& entities) {
        return "0\nSECTION\n2\nENTITIES\n" + entities + "0\nENDSEC\n0\nEOF\n";
    };
    CHECK(listed("a.dxf", drawing(dxf_square("P", 0, 2) + dxf_square("P", 10, 9) +
                                  dxf_square("P", 17, 4))) == "1=4 2=81 3=16 ");
    CHECK(listed("a.dxf", drawing(dxf_square("Sand", 0, 2) + dxf_square("Slag", 10, 9)),
                 "#Sand,Slag") == "Sand=4 Slag=81 ");
    CHECK(listed("a.csv", "x,y\n1000,1000\n1004,1000\n1004,1003\n") == "1=6 ");
}

TEST_CASE("outlines on a large TIN have the volumes that cut_fill gives them") {
    const ew::surface ground = support::tin_like(
        support::surveyed({60, 60}, [](ew::point2 p) { return std::sin(p.x * p.y); }));
    const std::vector<ew::named_region> outlines{
        {"small", support::ring_about({20, 20}, 4, 7)},
        {"on the rim", support::ring_about({58, 20}, 4, 5)},
        {"large", support::ring_about({30, 30}, 25, 6)},
        {"off", support::ring_about({99, 20}, 4, 3)}};
    const ew::surface design = ew::plane{.slope_x = 0.001};
    const std::vector<ew::volumes> parts = ew::cut_fill_by_outline(ground, design, outlines);
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        const ew::volumes exact = ew::cut_fill(ground, design, {outlines[i].outline});
        CHECK(parts.at(i).cut == relative(exact.cut));
        CHECK(parts.at(i).missing_area == relative(exact.missing_area));
    }
}

#ifdef EARTHWORK_WITH_GDAL
TEST_CASE("a feature is one outline under its name, even where it overlaps another") {
    const auto square = [](int west, int side) {
        return ew::detail::text("[[[", west, ",1000],[", west + side, ",1000],[", west + side, ',',
                                1000 + side, "],[", west, ',', 1000 + side, "],[", west,
                                ",1000]]]");
    };
    const auto feature = [](const std::string& fields, const std::string& polygons) {
        return R"({"type":"Feature","properties":{)" + fields +
               R"(},"geometry":{"type":"MultiPolygon","coordinates":[)" + polygons + "]}}";
    };
    CHECK(listed("a.geojson", R"({"type":"FeatureCollection","features":[)" +
                                  feature(R"("id":7,"Name":"Gravel 0/32")",
                                          square(1000, 2) + ',' + square(1050, 3)) +
                                  ',' + feature(R"("id":9)", square(1001, 5)) + ',' +
                                  feature("", square(1020, 1)) + "]}") ==
          "Gravel 0/32=13 9=25 3=1 ");
}

TEST_CASE("a raster that stays in its file gives each outline the same volumes") {
    const ew::grid ground = support::surveyed({800, 900, {1, 1}, {1000, 1000}}, [](ew::point2 p) {
        return std::sin(p.x / 50 + p.y / 70);
    });
    const support::workspace folder;
    ew::write_geotiff(folder.path("a.tif"), ground);
    const ew::surface held = ew::read_surface(folder.path("a.tif")).surface;
    const ew::surface_source strips = *ew::open_raster(folder.path("a.tif"));
    REQUIRE(strips.as_strips()->strips().size() > 1);
    const std::vector<ew::named_region> outlines{{"a", support::ring_about({1400, 1450}, 500, 5)},
                                                 {"b", support::ring_about({1100, 1100}, 9, 5)}};
    const std::vector<ew::volumes> parts = ew::cut_fill_by_outline(ew::surface(), strips, outlines);
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        const ew::volumes exact = ew::cut_fill(ew::level{}, held, {outlines[i].outline});
        CHECK(parts.at(i).net() == relative(exact.net()));
        CHECK(parts.at(i).missing_area == relative(exact.missing_area));
    }
}
#endif

}  // namespace outlines_test
