#include <earthwork/io/detail/reading/assemble.hpp>

#include "support/files.hpp"

namespace units_test {

using enum ew::length_unit;
using support::mentions;
using support::points_in;
using support::refusal_of;
using support::relative;
using support::warnings_of;

const std::string rows = "3937000,1000,100\n3937100,1000,110\n3937000,1100,120\n";

TEST_CASE("the two feet and the metre are three units") {
    CHECK(ew::parse_unit("Meters") == metre);
    CHECK(ew::parse_unit("FT") == foot);
    CHECK(ew::parse_unit("US survey foot") == us_survey_foot);
    CHECK_FALSE(ew::parse_unit("yard"));
    CHECK_FALSE(ew::parse_unit(""));
    const auto in_metres = [](ew::length_unit unit) {
        return points_in(rows, {.unit = unit, .into = {.unit = metre}}).points[0];
    };
    CHECK(in_metres(metre).x == 3937000);
    CHECK(in_metres(foot).x == relative(1199997.6, 1e-15));
    CHECK(in_metres(foot).z == relative(30.48, 1e-15));
    CHECK(in_metres(us_survey_foot).x == relative(1200000, 1e-15));
    CHECK(ew::cubic_yards(54, foot) == 2);
    CHECK_FALSE(ew::cubic_yards(54, metre));
}

TEST_CASE("a file that states no unit says so, and one that states a unit keeps it") {
    const ew::file_summary bare = points_in(rows).summary;
    CHECK_FALSE(bare.coordinates.unit);
    CHECK(support::notes_of(bare) == mentions{"states no unit; read_options::unit"});
    CHECK(points_in(rows, {.unit = foot}).summary.coordinates.unit == foot);

    const ew::file_summary stated = points_in("x (m),y (m),z\n" + rows, {.unit = foot}).summary;
    CHECK(stated.coordinates.unit == metre);
    CHECK(warnings_of(stated) == mentions{"it states m, which stands"});
    CHECK(points_in("x (m),y (m),z\n" + rows, {.unit = foot, .into = {.unit = foot}})
              .summary.warnings.empty());
}

TEST_CASE("heights in another unit than the plan are converted") {
    CHECK(points_in("east_m,north_m,elev_ft\n" + rows).points[0].z == relative(30.48, 1e-15));
    CHECK(points_in("x [m],y [m],z [mm]\n" + rows).points[0].z == relative(0.1, 1e-15));
    CHECK(points_in(rows, {.unit = metre, .height_unit = foot}).points[0].z ==
          relative(30.48, 1e-15));
    CHECK(points_in(rows, {.plan_scale = 50, .height_scale = 2}).points[0] ==
          ew::point3{196850000, 50000, 200});
    CHECK(refusal_of(rows, {.height_unit = foot}) == mentions{"give read_options::unit"});
    CHECK(refusal_of(rows, {.plan_scale = 0}) == mentions{"read_options::plan_scale"});
}

TEST_CASE("a heading in feet may mean survey feet, and going from one to the other is not silent") {
    const std::string content = "x (ft),y (ft),z (ft)\n" + rows;
    const ew::point_file settled = points_in(content, {.unit = us_survey_foot});
    CHECK(settled.summary.coordinates.unit == us_survey_foot);
    CHECK(settled.points[0] == ew::point3{3937000, 1000, 100});
    CHECK(settled.summary.warnings.empty());
    CHECK(warnings_of(points_in(content, {.into = {.unit = us_survey_foot}}).summary) ==
          mentions{"moves it by 7.87 ft; check which foot each file means, and give "
                   "read_options::unit = us_survey_foot"});
}

TEST_CASE("degrees are not computed on, whether a header says so or not") {
    const std::string degrees = "6.061,51.511,20\n6.064,51.511,21\n6.061,51.513,22\n";
    CHECK(refusal_of("lon,lat,height\n" + degrees) ==
          mentions{"read_options::into.crs = \"EPSG:n\""});
    CHECK(refusal_of(degrees) == mentions{"look like degrees"});
    CHECK(warnings_of(points_in(degrees, {.unit = metre}).summary) == mentions{"like degrees"});
    CHECK(refusal_of(rows, {.into = {.crs = "EPSG:4326"}}) == mentions{"a projected system"});
}

TEST_CASE("a build without the optional formats says what it lacks") {
    const support::workspace folder;
    const auto refusal = [&](const std::string& content, const ew::read_options& options = {}) {
        return support::message_of([&] {
            return assemble_surface(
                load_file(folder.write("site", content), ew::detail::wanted::surface, options, {}),
                options, {});
        });
    };
    CHECK(refusal(rows) == "nothing thrown");
    CHECK(refusal("<?xml version=\"1.0\"?><LandXML/>") == mentions{"link earthwork::landxml"});
    CHECK(refusal({"II*\0\10\0\0\0", 8}) == mentions{"a TIFF, and this build has no GDAL"});
    CHECK(refusal(R"({"type": "Feature"})") == mentions{"GeoJSON, and this build has no GDAL"});
    CHECK(refusal("<kml></kml>") == mentions{"KML, and this build has no GDAL"});
    CHECK(refusal("lon,lat,z\n9,48,1\n9.1,48,2\n9,48.1,3\n", {.into = {.crs = "EPSG:32632"}}) ==
          mentions{"no GDAL to reproject"});
}

}  // namespace units_test
