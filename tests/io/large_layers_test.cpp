#ifdef EARTHWORK_WITH_GDAL

#include <earthwork/io/detail/gdal/gdal_dxf_writer.hpp>
#include <earthwork/io/detail/gdal/gdal_gpkg_writer.hpp>
#include <earthwork/io/gdal.hpp>

#include "support/gdal_tools.hpp"
#include "support/workspace.hpp"

#include <set>

namespace large_layers_test {

using ew::detail::gdal_dataset;
using ew::detail::gdal_feature;
using ew::detail::gdal_text;

/// Enough for three levels of an R-tree, far from the origin, where a float is a metre coarse.
ew::map_layer scattered_lines(std::uint64_t seed) {
    support::dice dice(seed);
    ew::map_layer layer{.name = "it's \"odd\"", .fields = {"number"}};
    for (int i = 0; i < 3000; ++i) {
        const ew::point2 from{1e7 + dice.uniform(0, 500), -1e7 + dice.uniform(0, 500)};
        layer.features.push_back(
            {i % 100 == 7 ? ew::polyline{}
                          : ew::polyline{from, from + ew::point2{dice.uniform(0, 9), 0}},
             {static_cast<double>(i)},
             "a"});
    }
    return layer;
}

std::string answer_to(const gdal_dataset& file, const std::string& sql) {
    OGRLayerH answer = GDALDatasetExecuteSQL(file.get(), sql.c_str(), nullptr, nullptr);
    REQUIRE(answer != nullptr);
    std::string value =
        gdal_text(OGR_F_GetFieldAsString(gdal_feature(OGR_L_GetNextFeature(answer)).get(), 0));
    GDALDatasetReleaseResultSet(file.get(), answer);
    return value;
}

std::set<int> numbers_in(OGRLayerH table, const ew::box& window) {
    OGR_L_SetSpatialFilterRect(table, window.low.x, window.low.y, window.high.x, window.high.y);
    std::set<int> found;
    while (const gdal_feature row{OGR_L_GetNextFeature(table)}) {
        found.insert(OGR_F_GetFieldAsInteger(row.get(), 0));
    }
    return found;
}

TEST_CASE(
    "a large GeoPackage layer has an index that finds what a full search does, and follows edits") {
    const ew::map_layer layer = scattered_lines(1);
    const support::workspace folder;
    ew::write_layers(folder.path("a.gpkg"), {layer, {.name = "small", .features = {{}}}});
    const gdal_dataset file =
        support::gdal_open(folder.path("a.gpkg"), GDAL_OF_VECTOR | GDAL_OF_UPDATE);
    OGRLayerH table = GDALDatasetGetLayerByName(file.get(), layer.name.c_str());
    const std::string check = R"(SELECT rtreecheck('rtree_it''s "odd"_geom'))";
    const std::string count = R"(SELECT count(*) FROM "rtree_it's ""odd""_geom")";
    CHECK(OGR_L_TestCapability(table, OLCFastSpatialFilter) != 0);
    CHECK(answer_to(file, check) == "ok");
    CHECK(answer_to(file, count) == "2970");
    CHECK(answer_to(file, "SELECT sum(feature_count) FROM gpkg_ogr_contents") == "3001");
    CHECK(answer_to(file, "SELECT HasSpatialIndex('small', 'geom')") == "1");

    support::dice dice(2);
    for (int trial = 0; trial < 50; ++trial) {
        const ew::point2 low{1e7 + dice.uniform(0, 450), -1e7 + dice.uniform(0, 450)};
        const ew::box window{low, low + ew::point2{50, 50}};
        std::set<int> due;
        for (int i = 0; const ew::map_feature& feature : layer.features) {
            const auto& line = std::get<ew::polyline>(feature.shape);
            if (!line.empty() && window.meets({line[0], line[1]})) {
                due.insert(i);
            }
            ++i;
        }
        CHECK(numbers_in(table, window) == due);
    }

    const gdal_feature moved(OGR_L_GetFeature(table, 1));
    OGR_F_SetGeometry(moved.get(), ew::detail::gdal_line(wkbLineString, {{1, 1}, {2, 2}}).get());
    CHECK(OGR_L_SetFeature(table, moved.get()) == OGRERR_NONE);
    CHECK(OGR_L_DeleteFeature(table, 2) == OGRERR_NONE);
    CHECK(numbers_in(table, {{0, 0}, {3, 3}}) == std::set{0});
    CHECK(answer_to(file, count) == "2969");
    CHECK(answer_to(file, check) == "ok");
}

TEST_CASE("GDAL reads a DXF's entities and labels back, and no handle is used twice") {
    const ew::polygon holed{{{0, 0}, {8, 0}, {8, 6}}, {{{5, 1}, {7, 1}, {7, 2}}}};
    const std::string label = "Süd, Ω 中";
    const support::workspace folder;
    ew::write_layers(folder.path("a.dxf"), {{"ENDSEC", {}, {{holed, {}, label}}},
                                            {"ENTITIES", {}, {{ew::point2{-1.5, 1e-7}}}},
                                            {"empty"},
                                            scattered_lines(3)});
    const gdal_dataset file = support::gdal_open(folder.path("a.dxf"), GDAL_OF_VECTOR);
    std::vector<std::string> entities;
    while (const gdal_feature row{OGR_L_GetNextFeature(GDALDatasetGetLayer(file.get(), 0))}) {
        const auto field = [&](const char* name) {
            return gdal_text(
                OGR_F_GetFieldAsString(row.get(), OGR_F_GetFieldIndex(row.get(), name)));
        };
        OGRGeometryH shape = OGR_F_GetGeometryRef(row.get());
        entities.push_back(ew::detail::text(field("Layer"), ' ', OGR_G_GetPointCount(shape), '(',
                                            OGR_G_GetX(shape, 0), ", ", OGR_G_GetY(shape, 0), ')',
                                            field("Text")));
    }
    REQUIRE(entities.size() == 4 + 2 * 2970);
    CHECK(entities[0] == "ENDSEC 4(0, 0)");
    CHECK(entities[1] == "ENDSEC 4(5, 1)");
    CHECK(entities[2] == "ENDSEC 1(4, 3)" + label);
    CHECK(entities[3] == "ENTITIES 1(-1.5, 1e-07)");

    std::ifstream groups(folder.path("a.dxf"));
    std::vector<unsigned long> handles;
    for (std::string code, value; std::getline(groups, code) && std::getline(groups, value);) {
        if (std::stoi(code) == 5) {
            handles.push_back(std::stoul(value, nullptr, 16));
        }
    }
    CHECK(std::set(handles.begin(), handles.end()).size() == handles.size());
    CHECK(handles.front() == std::ranges::max(handles));  // The header's seed.
}

TEST_CASE("a writer tells its progress, and when stopped leaves the earlier file") {
    const std::vector layers{scattered_lines(4)};
    const ew::grid nodes(std::vector<double>(std::size_t{300} * 300, 1.0), {300, 300});
    for (const std::string name : {"a.gpkg", "a.dxf", "a.tif", "a.csv"}) {
        CAPTURE(name);
        const support::workspace folder;
        std::vector<double> told;
        const auto write = [&](double until) {
            const auto listen = [&](const ew::progress& now) {
                CHECK(now.stage == "writing " + name);
                return told.emplace_back(now.fraction) <= until;
            };
            const ew::write_options options{.run = {.on_progress = listen}};
            if (name == "a.tif") {
                ew::write_geotiff(folder.path(name), nodes, options);
            } else if (name == "a.csv") {
                ew::write_file(folder.path(name), std::string(std::size_t{9} << 20U, 'a'), options);
            } else {
                ew::write_layers(folder.path(name), layers, options);
            }
        };
        write(1);
        CHECK(std::ranges::is_sorted(told));
        CHECK((told.front() == 0 && told.back() > 0.95 && told.back() <= 1));
        const std::string earlier = folder.write(name, "earlier");
        for (const double until : {-1.0, 0.3, 0.85}) {
            CHECK_THROWS_AS(write(until), ew::cancelled);
            CHECK(support::content_of(earlier) == "earlier");
            CHECK(std::distance(std::filesystem::directory_iterator(folder.path(".")), {}) == 1);
        }
    }
}

}  // namespace large_layers_test

#endif
