#ifdef EARTHWORK_WITH_GDAL

#include <earthwork/io/gdal.hpp>

#include "support/files.hpp"
#include "support/gdal_tools.hpp"

#include <numbers>

namespace gdal_vector_test {

using support::boundary_in;
using support::mentions;
using support::ogr2ogr;
using support::refusal_of;
using support::relative;
using support::replaced;
using support::surface_in;
using support::warnings_of;

std::string feature(const std::string& type, const std::string& coordinates,
                    const std::string& properties = {}) {
    return R"({"type":"Feature","properties":{)" + properties + R"(},"geometry":{"type":")" + type +
           R"(","coordinates":)" + coordinates + "}}";
}

std::string geojson(const std::string& features) {
    return R"({"type":"FeatureCollection","features":[)" + features + "]}";
}

/// @param entities Codes and values with spaces between them.
std::string dxf(const std::string& entities, const std::string& units = "6") {
    return replaced("0 SECTION 2 HEADER 9 $INSUNITS 70 " + units +
                        " 0 ENDSEC 0 SECTION 2 ENTITIES " + entities + "0 ENDSEC 0 EOF ",
                    " ", "\n");
}

const std::string holed =
    geojson(feature("Polygon",
                    "[[[1000,2000],[1040,2000],[1040,2030],[1000,2030],[1000,2000]],"
                    "[[1005,2005],[1015,2005],[1015,2010],[1005,2005]]]"));
const std::string face =
    "0 3DFACE 8 TIN 10 0 20 0 30 5 11 40 21 0 31 6 12 40 22 30 32 7 13 40 23 30 33 7 ";
const std::string shots =
    "0 POINT 8 SHOTS 10 0 20 0 30 5 0 POINT 8 SHOTS 10 0 20 30 30 6 "
    "0 POINT 8 SHOTS 10 40 20 30 30 7 0 TEXT 8 SHOTS 10 90 20 90 30 0 40 1 1 note ";
const std::string outline = "0 LWPOLYLINE 8 LIMIT 90 3 70 1 10 0 20 0 10 20 20 0 10 20 20 10 ";

TEST_CASE("points, lines, faces and outlines are the same in each vector format") {
    const std::string ground =
        geojson(feature("Point", "[1000,2000,5]") + ',' + feature("Point", "[1040,2000,6]") + ',' +
                feature("LineString", "[[1000,2030,7],[1040,2030,8]]"));
    const std::string faces = geojson(
        feature("Polygon", "[[[1000,2000,5],[1040,2000,6],[1040,2030,7],[1000,2000,5]]]") + ',' +
        feature("Polygon", "[[[1040,2000,6],[1080,2000,6],[1040,2030,7],[1040,2000,6]]]"));
    for (const std::string format : {"geojson", "gpkg", "shp", "dxf"}) {
        CAPTURE(format);
        const support::workspace folder;
        const auto made = [&](const std::string& name, const std::string& content) {
            return ogr2ogr(folder.write(name + ".json", content), folder.path(name + "." += format),
                           format == "dxf" ? "" : "-a_srs EPSG:32632");
        };
        CHECK(ew::read_boundary(made("limit", holed)).boundary.area() == 1175);
        if (format != "shp") {
            const ew::surface_file file = ew::read_surface(made("ground", ground));
            CHECK(file.surface.as_tin()->area() == 1200);
            CHECK(file.summary.breaklines == 1);
            CHECK(file.summary.highest == 8);
        }
        if (format != "dxf") {
            const ew::surface_file file = ew::read_surface(made("faces", faces));
            CHECK(file.surface.as_tin()->faces().size() == 2);
            CHECK(file.summary.coordinates.unit == ew::length_unit::metre);
        }
    }
}

TEST_CASE("flat contours take their heights from a field") {
    const std::string contours =
        geojson(feature("LineString", "[[1000,2000],[1040,2000]]", R"("ELEV":10.5)") + ',' +
                feature("LineString", "[[1000,2030],[1040,2030]]", R"("ELEV":11.5)"));
    const ew::file_summary file = surface_in(contours).summary;
    CHECK(std::pair(file.lowest, file.highest) == std::pair(10.5, 11.5));
    CHECK(support::notes_of(file) == mentions{"from the field \"ELEV\""});
    CHECK(refusal_of(replaced(contours, "ELEV", "width")) == mentions{"nothing in it has heights"});
}

TEST_CASE("a drawing's layers are picked by name, and its notes are not ground") {
    const support::workspace folder;
    const std::string path = folder.write("plan", dxf(face + shots + outline));
    CHECK(support::message_of([&] { return ew::read_surface(path); }) ==
          mentions{R"("TIN", "SHOTS"; pick one)"});
    CHECK(ew::read_surface(path + "#TIN").surface.as_tin()->area() == 600);
    CHECK(ew::read_points(path + "#SHOTS").points.size() == 3);
    CHECK(ew::read_surface(path + "#TIN,SHOTS").surface.as_tin()->area() == 1200);
    CHECK(ew::read_boundary(path + "#LIMIT").boundary.area() == 100);
    CHECK(boundary_in(dxf("0 CIRCLE 8 0 10 50 20 50 40 10 ")).boundary.area() ==
          relative(100 * std::numbers::pi, 4e-6));
}

TEST_CASE("a drawing's 3D lines serve as breaklines for a point file") {
    const support::workspace folder;
    const std::string ridge =
        folder.write("ridge", dxf("0 LINE 8 0 10 5 20 9 30 6 11 30 21 9 31 6 "));
    const ew::file_summary file =
        surface_in("0 0 5\n40 0 5\n40 30 5\n0 30 5\n", {.breaklines = ridge}).summary;
    CHECK(file.breaklines == 1);
    CHECK(file.highest == 6);
    CHECK(refusal_of("100 0 5\n140 0 5\n140 30 5\n", {.breaklines = ridge}) == mentions{"miss"});
}

TEST_CASE("a drawing's unit is followed, and what is not read of it is named") {
    using enum ew::length_unit;
    CHECK(surface_in(dxf(face)).summary.coordinates.unit == metre);
    CHECK(surface_in(dxf(face, "2")).summary.coordinates.unit == foot);
    CHECK(surface_in(dxf(face, "2"), {.unit = us_survey_foot}).summary.coordinates.unit ==
          us_survey_foot);
    CHECK(warnings_of(surface_in(dxf(face, "4")).summary) ==
          mentions{"read_options::plan_scale = 0.001"});
    CHECK(warnings_of(surface_in(dxf(face + "0 MESH 8 TIN ")).summary) == mentions{"1 MESH"});
    CHECK(refusal_of(replaced(dxf(face), "0\nENDSEC\n0\nEOF\n", "")) == mentions{"cut short"});
}

TEST_CASE("DXF and GeoJSON are read as an editor saved them") {
    for (const std::string& content :
         {support::as_utf16(dxf(outline)), "\xef\xbb\xbf" + dxf(outline),
          replaced(dxf(outline), "\n", "  \r\n")}) {
        CHECK(boundary_in(content).boundary.area() == 100);
    }
    CHECK(boundary_in(support::as_utf16(holed)).boundary.area() == 1175);
    CHECK(boundary_in(dxf(replaced(outline, "LIMIT",
                                   "S\xfc"
                                   "D")))
              .summary.name ==
          "S\xc3\xbc"
          "D");
    CHECK(refusal_of(holed.substr(0, 150)) == mentions{"site: GDAL cannot read it"});
}

TEST_CASE("degrees are refused, or reprojected to the job's CRS") {
    // On the equator, at the central meridian of UTM zone 32, the scale is 0.9996.
    const std::string corner = geojson(feature("Polygon", "[[[9,0],[9.001,0],[9,0.001],[9,0]]]"));
    CHECK(support::message_of([&] { return boundary_in(corner); }) ==
          mentions{"read_options::into.crs = \"EPSG:n\""});
    const ew::boundary_file file = boundary_in(corner, {.into = {.crs = "EPSG:32632"}});
    CHECK(file.boundary.bounds().low.x == relative(500000));
    CHECK(file.boundary.bounds().size().x ==
          relative(0.9996 * 6378137 * 0.001 * std::numbers::pi / 180));
    CHECK(warnings_of(file.summary) == mentions{"is reprojected"});
}

TEST_CASE("a file that only points to other data is not followed") {
    CHECK(refusal_of("<VRTDataset rasterXSize=\"2\" rasterYSize=\"2\"></VRTDataset>") ==
          mentions{"XML"});
}

TEST_CASE("layers that we write read back through our reader and through GDAL, with their CRS") {
    const ew::polygon cell{{{500000.125, 5400000}, {500040.125, 5400000}, {500040.125, 5400030}}};
    const std::vector<ew::map_layer> layers{
        {"cells", {"cut", "name"}, {{cell, {12.5, "a \"b\""}, "{\\C1;x}\n0\nEOF"}}},
        {"zero/line", {}, {{ew::polyline{{500001, 5400001}, {500009, 5400002}}}}}};
    const support::workspace folder;
    for (const std::string name : {"a.gpkg", "b.dxf"}) {
        CAPTURE(name);
        ew::write_layers(folder.path(name), layers,
                         {.coordinates = {ew::length_unit::metre, "EPSG:32632"}});
        const ew::boundary_file back = ew::read_boundary(folder.path(name));
        CHECK(back.boundary.area() == 600);
        CHECK(back.boundary.bounds().low == cell.outline[0]);
        CHECK(back.summary.crs_name == "WGS 84 / UTM zone 32N");
        CHECK(back.summary.coordinates.unit == ew::length_unit::metre);
    }
    const std::string cells = support::content_of(ogr2ogr(
        folder.path("a.gpkg"), folder.path("a.csv"), "-sql \"select cut, name from cells\""));
    CHECK(cells == mentions{R"(12.5,"a ""b""")"});
    const std::string entities = support::content_of(
        ogr2ogr(folder.path("b.dxf"), folder.path("b.csv"), "-lco GEOMETRY=AS_WKT"));
    CHECK(entities == mentions{"(500001 5400001,500009 5400002)\",zero_line"});
    CHECK(entities == mentions{"__C1;x_ 0 EOF"});
}

TEST_CASE("layers that cannot be written leave no file") {
    const support::workspace folder;
    const ew::map_layer twice{.name = "cells"};
    CHECK_THROWS_AS(ew::write_layers(folder.path("a.gpkg"), {twice, twice}), ew::file_error);
    CHECK_THROWS_AS(ew::write_layers(folder.path("a.shp"), {twice}), ew::file_error);
    CHECK_THROWS_AS(ew::write_layers(folder.path("a.dxf"), {twice}, {.coordinates = {.crs = "?"}}),
                    ew::invalid_input);
    CHECK(std::filesystem::is_empty(folder.path(".")));
}

}  // namespace gdal_vector_test

#endif
