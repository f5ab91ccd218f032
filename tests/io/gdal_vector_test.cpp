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

const std::string holed =
    geojson(feature("Polygon",
                    "[[[1000,2000],[1040,2000],[1040,2030],[1000,2030],[1000,2000]],"
                    "[[1005,2005],[1015,2005],[1015,2010],[1005,2005]]]"));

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

TEST_CASE("of two fields for heights an empty one gives way, and any other dispute is named") {
    const auto read = [](const std::string& fields, const std::string& z = {}) {
        return surface_in(geojson(feature("Point", "[1000,2000" + z + ']', fields) + ',' +
                                  feature("Point", "[1040,2000" + z + ']', fields) + ',' +
                                  feature("Point", "[1000,2030" + z + ']', fields)))
            .summary;
    };
    for (const char* fields : {R"("Z":0,"ELEV":12)", R"("Z":12,"ELEV":12.01)", R"("H":2,"Z":12)"}) {
        CHECK(read(fields).highest == 12);
        CHECK(warnings_of(read(fields)).empty());
    }
    CHECK(warnings_of(read(R"("Z":9,"ELEV":12)")) == mentions{"others in \"ELEV\""});
    CHECK(warnings_of(read(R"("design":9,"ground":12)")) == mentions{"others in \"design\""});
    CHECK(warnings_of(read(R"("ELEV":12)", ",9")) == mentions{"\"ELEV\" gives other heights"});
    CHECK(warnings_of(read(R"("HEIGHT":12)", ",9")).empty());
}

TEST_CASE("a field's name gives the unit of its heights, as a heading does") {
    const support::workspace folder;
    const auto highest = [&](const std::string& field, const std::string& z) {
        const std::string height = '"' + field + "\":328";
        const std::string points = geojson(feature("Point", "[1000,2000" + z + ']', height) + ',' +
                                           feature("Point", "[1040,2000" + z + ']', height) + ',' +
                                           feature("Point", "[1000,2030" + z + ']', height));
        return ew::read_surface(ogr2ogr(folder.write("a.json", points),
                                        folder.path(field + z + ".gpkg"), "-a_srs EPSG:26910"))
            .summary.highest;
    };
    CHECK(highest("ELEV_FT", "") == relative(99.9744));
    CHECK(highest("ELEV_FT", ",0") == relative(99.9744));
    CHECK(highest("ELEV_FT", ",328") == relative(99.9744));
    CHECK(highest("ELEV_FT", ",99.97") == 99.97);
    CHECK(highest("Contour_ft", "") == relative(99.9744));
    CHECK(highest("z_cm", "") == relative(3.28));
}

TEST_CASE("polygons of a GIS that overlap are united, and one inside another is no hole") {
    const auto square = [](int low, int high) {
        return ew::detail::text("[[", low, ',', low, "],[", high, ',', low, "],[", high, ',', high,
                                "],[", low, ',', high, "],[", low, ',', low, "]]");
    };
    const auto both = [](const std::string& one, const std::string& other) {
        return geojson(feature("Polygon", '[' + one + ']') + ',' +
                       feature("Polygon", '[' + other + ']'));
    };
    const ew::boundary_file file = boundary_in(both(square(1010, 1050), square(1030, 1070)));
    CHECK(file.boundary.area() == 2800);
    CHECK(support::notes_of(file.summary) == mentions{"overlap by an area of 400"});
    CHECK(boundary_in(both(square(1010, 1050), square(1020, 1030))).boundary.area() == 1600);
    CHECK(boundary_in(both(square(1010, 1050) + ',' + square(1020, 1040), square(1030, 1070)))
              .boundary.area() == 2500);
    CHECK(support::message_of([&] {
              return boundary_in(
                  both(square(1010, 1020) + ',' + square(1040, 1050), square(1030, 1070)));
          }) == mentions{"hole outside its outline"});
}

TEST_CASE("the triangles of a GIS stay faces beside a point") {
    const std::string faces =
        feature("Polygon", "[[[1000,2000,5],[1040,2000,6],[1040,2030,7],[1000,2000,5]]]") + ',' +
        feature("Polygon", "[[[1040,2000,6],[1080,2000,6],[1040,2030,7],[1040,2000,6]]]");
    CHECK(surface_in(geojson(faces + ',' + feature("Point", "[1000,2090,5]")))
              .surface.as_tin()
              ->area() == 1200);
}

TEST_CASE("GeoJSON is read as an editor saved it") {
    CHECK(boundary_in(support::as_utf16(holed)).boundary.area() == 1175);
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
          mentions{"VRT"});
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
