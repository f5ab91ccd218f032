#include "support/command.hpp"

// The volumes are results of Civil 3D, or were computed with SciPy, Shapely and exact prisms.
namespace cli_real_files_test {

using support::json_of;
using support::mentions;
using support::within;
using words = std::vector<std::string>;

struct known {
    double area;
    double cut;
    double fill;
    double tolerance = 5e-5;  ///< Half the last decimal given.
};

/// Runs `check(path)` on a file of the reference surveys.
template <class Check>
void with(const std::string& name, const Check& check) {
    const auto file = support::real_data(name);
    CAPTURE(name);
    check(file.string());
}

void check_volume(const std::string& ground, words call, const known& expected) {
    with(ground, [&](const std::string& path) {
        call.insert(call.begin(), {"volume", path});
        const nlohmann::json answer = json_of(call);
        CHECK(answer.at("area").get<double>() == within(expected.area, expected.tolerance));
        CHECK(answer.at("cut").get<double>() == within(expected.cut, expected.tolerance));
        CHECK(answer.at("fill").get<double>() == within(expected.fill, expected.tolerance));
    });
}

/// @param doubt Part of a warning, or empty if there must be none.
void check_read(const std::string& name, int points, const std::string& doubt, words call = {}) {
    with(name, [&](const std::string& path) {
        call.insert(call.begin(), {"info", path});
        const nlohmann::json answer = json_of(call);
        CHECK(answer.at("points") == points);
        CHECK(answer.at("warnings").dump() == mentions{doubt.empty() ? "[]" : doubt});
    });
}

void check_refused(const std::string& name, const std::string& reason) {
    with(name, [&](const std::string& path) {
        const support::outcome result = support::run_command({"info", path});
        CHECK(result.status == 1);
        CHECK(result.err == mentions{reason});
    });
}

void check_volcano(const std::string& name) {
    check_volume(name, {"--level", "130", "--diagonals", "rising"},
                 {516000, 5899203.9736, 5426153.9736});
    check_volume(name, {"--level", "130", "--diagonals", "falling"},
                 {516000, 5899002.3846, 5426052.3846});
    check_volume(name, {"--level", "130", "--method", "pixels"}, {530700, 5906500, 5806800});
}

TEST_CASE("the command gives the known volumes of the reference point files and Esri grids" *
          support::real_surveys{}) {
    check_volume("points/independence_park_pnezd_ft.asc", {"--level", "680"},
                 {754633.0562, 2249373.7835, 3168580.4345});
    check_volume("points/stream_2004_pnezd_header_ft.csv", {"--level", "323"},
                 {440736.4961, 16925.4238, 2142977.5455});
    check_volume("points/hungary_penz_bom.csv",
                 {"--level", "117", "--columns", "penz", "--leave-out", "base_1"},
                 {47700.3054, 63960.2115, 2452.3606});
    // Each square of a lattice has two Delaunay triangulations, so this one is known to a unit.
    check_volume("points/germany_1m_lattice_xyz.txt", {"--level", "366"}, {1994, 298, 225, 1});
    check_volcano("grids/volcano_maungawhau.asc");
    check_volume("grids/west_bijou_gully.asc", {"--level", "1705", "--diagonals", "rising"},
                 {8676, 66863.8786, 36872.2303});
}

TEST_CASE("each reference text file is read with its quirk named, or refused for a reason" *
          support::real_surveys{}) {
    const std::string breaklines = "points/independence_park_breaklines.brk";
    check_refused(breaklines, "give it with --breaklines");
    with(breaklines, [](const std::string& path) {
        check_read("points/independence_park_pnezd_ft.asc", 1311, "below its neighbours",
                   {"--breaklines", path});
    });
    check_read("points/hungary_penz_bom.csv", 161, "base_1");
    check_read("points/hungary_semicolon_trailing.csv", 59, "");
    check_read("points/hungary_space_missing_z.txt", 60, ":44: skipped 3 rows without a height");
    check_read("points/leica_tcr705_penzd_preamble.txt", 42, "29 points at 1, 1, 1");
    check_read("points/davis_topo.csv", 52, "", {"--unit", "ft", "--plan-scale", "50"});
    check_read("grids/landslide_before.asc", 9638, "");
}

#ifdef EARTHWORK_WITH_LANDXML

TEST_CASE("the command gives the known volumes of the reference LandXML surfaces" *
          support::real_surveys{}) {
    check_volume("landxml/softree_road_ft.xml", {"--level", "1190"},
                 {197939.0054, 1561780.7791, 1267993.3977});
    with("landxml/softree_road_compressed_ft.xml", [](const std::string& design) {
        // Civil 3D's overlay of these slivers is good to one part in a million.
        check_volume("landxml/softree_road_ft.xml", {"--design", design},
                     {197939.0, 590737.45, 533704.64, 0.5});
    });
    with("landxml/m3_road.xml", [](const std::string& design) {
        check_volume("landxml/m3_ground.xml", {"--design", design},
                     {22503.5393, 4066.1799, 6786.8156});
    });
    check_volume("landxml/civil3d2014_breaklines_voids.xml", {"--level", "0"},
                 {1471.4393, 6193.5163, 0});
}

TEST_CASE("the reference LandXML surfaces have the areas that their own programs state" *
          support::real_surveys{}) {
    for (const auto& [name, plan, slope] : {
             std::tuple("civil3d2014_breaklines_voids.xml", 1471.439287, 1567.216915),
             std::tuple("civil3d2023_three_surfaces.xml#A", 782.534993, 787.571393),
             std::tuple("civil3d2023_three_surfaces.xml#B", 276.288603, 285.932864),
             std::tuple("civil3d2023_three_surfaces.xml#C", 106.922785, 116.345529),
             std::tuple("landdesktop_subdivision_ft.xml#EG", 9742293.9521, 9752293.9702),
             std::tuple("landdesktop_subdivision_ft.xml#FG", 2768515.7662, 3348805.6532),
         }) {
        const auto file = support::real_data(std::string("landxml/") + name);
        const nlohmann::json answer = json_of({"info", file.string()});
        CHECK(answer.at("area").get<double>() == support::relative(plan, 1e-8));
        CHECK(answer.at("surface_area").get<double>() == support::relative(slope, 1e-8));
    }
}

TEST_CASE("the rest of the reference LandXML is read: bedrock, profiles, and heights far apart" *
          support::real_surveys{}) {
    check_read("landxml/m3_rock.xml", 2037, "");
    check_read("landxml/landdesktop_subdivision_ft.xml#1stave", 24, "", {"--as", "profile"});
    with("landxml/landdesktop_subdivision_ft.xml", [](const std::string& path) {
        CHECK(json_of({"volume", path + "#EG", "--design", path + "#FG"}).at("warnings").dump() ==
              mentions{"check their datum and unit"});
    });
}

#endif

#ifdef EARTHWORK_WITH_GDAL

TEST_CASE("the reference GeoTIFFs and GeoJSON are read, once an option settles their doubts" *
          support::real_surveys{}) {
    check_volcano("grids/volcano_nzmg_10m.tif");
    const std::string before = "grids/beach_before_20180601.tif";
    const std::string after = "grids/beach_after_20180621.tif";
    check_refused(before, "give --nodata -10000");
    check_refused(after, "give --nodata -10000");
    check_read(before, 287 * 417 - 55089, "", {"--nodata", "-10000"});
    check_read(after, 331 * 417 - 48944, "", {"--nodata", "-10000"});
    const std::string field = "boundaries/dutch_field_degrees.geojson";
    check_refused(field, "degrees of longitude and latitude");
    check_read(field, 19, "reprojected", {"--as", "boundary", "--crs", "EPSG:25832"});
}

#endif

}  // namespace cli_real_files_test
