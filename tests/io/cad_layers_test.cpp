#include <earthwork/io/landxml.hpp>
#include <earthwork/terrain/triangulate.hpp>
#ifdef EARTHWORK_WITH_GDAL
#include <earthwork/io/gdal.hpp>

#include "support/gdal_tools.hpp"
#endif

#include "support/files.hpp"

#include <set>

namespace cad_layers_test {

using support::mentions;

ew::tin one_face() {
    return ew::triangulate(std::vector<ew::point3>{{0, 0, 1}, {40, 0, 2}, {0, 10, 3}});
}

TEST_CASE("LandXML takes its EPSG code from well-known text, while that is true of the numbers") {
    const std::string wkt =
        R"(PROJCS["Grid",GEOGCS["ETRS89",AUTHORITY["EPSG","4258"]],PROJECTION["Mercator"],)"
        R"(UNIT["metre",1,AUTHORITY["EPSG","9001"]],AUTHORITY["EPSG","25832"]])";
    CHECK(ew::to_landxml(one_face(), "a", {ew::length_unit::metre, wkt}) ==
          mentions{R"(epsgCode="25832" ogcWktCode=)"});
    CHECK(ew::to_landxml(one_face(), "a", {ew::length_unit::foot, wkt}) ==
          mentions{"<CoordinateSystem ogcWktCode="});
}

#ifdef EARTHWORK_WITH_GDAL
std::vector<ew::map_layer> solid_layers() {
    const ew::polyline ring{{0, 0}, {8, 0}, {8, 6}, {0, 0}};
    return {{.name = "rings", .features = {{.shape = ring, .heights = {1, 2, 3, 1}}}, .colour = 1},
            {.name = "level",
             .features = {{.shape = ew::polyline{{1, 1}, {5, 1}},
                           .label = "a b",
                           .heights = {7},
                           .label_shift = {0, 2},
                           .label_angle = 30}},
             .colour = 30,
             .switched_on = false},
            {.name = "pit",
             .features = {{.shape = ew::point2{900, -50}, .heights = {-4}}},
             .in_first_view = false},
            {.name = "mesh", .colour = 8, .faces = one_face()}};
}

TEST_CASE("GDAL reads the heights of lines, points and faces back") {
    const support::workspace folder;
    for (const std::string name : {"a.dxf", "b.gpkg"}) {
        ew::write_layers(folder.path(name), solid_layers());
        const auto file = support::gdal_open(folder.path(name), GDAL_OF_VECTOR);
        std::string shapes;
        for (int i = 0; i < GDALDatasetGetLayerCount(file.get()); ++i) {
            OGRLayerH layer = GDALDatasetGetLayer(file.get(), i);
            while (const ew::detail::gdal_feature row{OGR_L_GetNextFeature(layer)}) {
                char* words = nullptr;
                OGR_G_ExportToWkt(OGR_F_GetGeometryRef(row.get()), &words);
                shapes += words;
                CPLFree(words);
            }
        }
        CHECK(shapes == mentions{"LINESTRING (0 0 1,8 0 2,8 6 3,0 0 1)LINESTRING (1 1 7,5 1 7)"});
        CHECK(shapes == mentions{"POINT (900 -50 -4)"});
        if (name == "a.dxf") {
            CHECK(shapes == mentions{"POINT (3 3 7)"});
            CHECK(shapes == mentions{"40 0 2,0 10 3"});
        } else {
            CHECK(GDALDatasetGetLayerCount(file.get()) == 3);
        }
    }
}

TEST_CASE("a DXF has its colours, its extents and its view, and labels as plain text") {
    const support::workspace folder;
    ew::write_layers(folder.path("a.dxf"), solid_layers());
    std::ifstream in(folder.path("a.dxf"));
    std::string groups;
    std::vector<unsigned long> handles;
    for (std::string code, value; std::getline(in, code) && std::getline(in, value);) {
        const int number = std::stoi(code);
        groups += ew::detail::text(number, '=', ew::detail::trimmed(value), ' ');
        if (number == 5) {
            handles.push_back(std::stoul(value, nullptr, 16));
        }
    }
    for (const char* part : {"$EXTMIN 10=0 20=-50 30=-4 ", "$EXTMAX 10=900 20=10 30=7 ",
                             " 12=20 22=5 ", "2=rings 70=0 62=1 ", "2=level 70=0 62=-30 ",
                             "2=0 70=0 62=7 ", " 1=a b 50=30 ", "0=TEXT "}) {
        CHECK(groups == mentions{part});
    }
    CHECK(std::set(handles.begin(), handles.end()).size() == handles.size());
    CHECK(handles.front() == std::ranges::max(handles));  // The header's seed.
}

TEST_CASE("heights that do not fit their shape, and a colour out of range, are refused") {
    const support::workspace folder;
    const auto refusal = [&](const ew::map_layer& layer) {
        return support::message_of([&] {
            ew::write_layers(folder.path("a.dxf"), {layer});
            return 0;
        });
    };
    const ew::polyline line{{0, 0}, {1, 0}, {2, 0}};
    CHECK(refusal({.name = "a", .features = {{}, {.shape = line, .heights = {1, 2}}}}) ==
          mentions{"feature 1 of"});
    CHECK(refusal({.features = {{.heights = {1, 2}}}}) == mentions{"neither one height"});
    CHECK(refusal({.features = {{.heights = {HUGE_VAL}}}}) == mentions{"not finite"});
    CHECK(refusal({.features = {{.label_angle = HUGE_VAL}}}) == mentions{"not finite"});
    CHECK(refusal({.colour = 0}) == mentions{"from 1 to 255"});
    CHECK(std::filesystem::is_empty(folder.path(".")));
}
#endif

}  // namespace cad_layers_test
