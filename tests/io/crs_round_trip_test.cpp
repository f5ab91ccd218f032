#if defined(EARTHWORK_WITH_GDAL) && defined(EARTHWORK_WITH_LANDXML)

#include <earthwork/io/detail/crs/restated_crs.hpp>
#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/esri_grid.hpp>
#include <earthwork/io/gdal.hpp>
#include <earthwork/io/job_files.hpp>
#include <earthwork/io/landxml.hpp>
#include <earthwork/terrain/triangulate.hpp>

#include "support/files.hpp"

namespace crs_round_trip_test {

using enum ew::length_unit;
using support::mentions;
using support::relative;
using support::within;

struct row {
    std::string crs;
    ew::point2 place;
    ew::read_options how;
    double metres;      ///< The height of a stored 100, by the definitions of the units.
    std::string datum;  ///< A part of its name.
};

constexpr double survey_feet = 100 * 1200.0 / 3937;

/// UTM zone 32 with heights above its ellipsoid.
std::string with_third_axis() {
    const ew::detail::gdal_crs crs = ew::detail::gdal_crs_of("EPSG:25832");
    OSRPromoteTo3D(crs.get(), nullptr);
    return ew::detail::wkt_of(crs.get());
}

std::vector<row> rows() {
    const ew::point2 utm{500000, 4200000};
    const ew::point2 zone_3{6000000, 2000000};
    return {
        {"EPSG:26910+6360", utm, {}, survey_feet, "NAVD88"},
        {"EPSG:26910+5703", utm, {.into = {.unit = foot}}, 100, "NAVD88"},
        {"EPSG:26910+5702", utm, {.into = {.crs = "EPSG:26910"}}, survey_feet, "NGVD29"},
        {"EPSG:26910+6360", utm, {.into = {.crs = "EPSG:26910+6360"}}, survey_feet, "NAVD88"},
        {"EPSG:2227+5703", zone_3, {}, 100, "NAVD88"},
        {"EPSG:2227+6360", zone_3, {.into = {.unit = metre}}, survey_feet, "NAVD88"},
        {"EPSG:2227", zone_3, {.into = {metre, "EPSG:2227"}}, survey_feet, ""},
        {"EPSG:7415", {155000, 463000}, {.into = {foot, "EPSG:7415"}}, 100, "NAP"},
        {"EPSG:32632+5715", utm, {}, -100, "MSL"},
        {"EPSG:29903+5754", {200000, 250000}, {}, 30.48007491, "Poolbeg"},
        {"EPSG:25832+7837", utm, {.assume = {.height_unit = foot}}, 30.48, "DHHN2016"},
        {"EPSG:25832+7837", utm, {.assume = {.datum = "Works datum"}}, 100, "Works"},
        {with_third_axis(), utm, {.into = {.unit = foot}}, 100, "ellipsoid"},
        {"", {1000, 2000}, {.unit = foot, .assume = {.datum = "Pier 4"}}, 30.48, "Pier 4"},
    };
}

/// Writes a level grid in every format, and returns the names of those that hold heights.
std::vector<std::string> write_all(const support::workspace& folder, const ew::surface_file& read) {
    const ew::write_options how{.coordinates = read.summary.coordinates};
    const ew::grid_view& nodes = *read.surface.as_grid();
    const double z = nodes.height(0, 0);
    const auto [low, high] = nodes.layout().bounds();
    const ew::polyline ring{low, {high.x, low.y}, high, {low.x, high.y}};
    std::vector<ew::point3> corners;
    ew::map_layer spots{.name = "spots", .fields = {"ELEV"}};
    for (const ew::point2 p : ring) {
        corners.push_back({p.x, p.y, z});
        spots.features.push_back({.shape = p, .values = {z}});
    }
    ew::write_landxml(folder.path("a.xml"), ew::triangulate(corners), "design", how);
    ew::write_geotiff(folder.path("b.tif"), nodes, how);
    ew::write_esri_grid(folder.path("c.asc"), nodes, how);
    ew::write_layers(folder.path("d.gpkg"), {spots}, how);
    ew::write_layers(folder.path("e.dxf"),
                     {{.name = "limits", .features = {{.shape = ew::polygon{ring}}}}}, how);
    return {"a.xml", "b.tif", "c.asc", "d.gpkg"};
}

void check_place(const ew::box& back, const ew::box& written) {
    CHECK(back.low.x == within(written.low.x, 1e-4));
    CHECK(back.high.y == within(written.high.y, 1e-4));
}

TEST_CASE("whatever is written under a compound CRS reads back the same, alone and in its job") {
    for (const row& one : rows()) {
        INFO(one.crs.substr(0, 20), " ", one.datum);
        const support::workspace folder;
        const std::string source =
            folder.write("ground.asc", ew::detail::text("ncols 2\nnrows 2\nxllcenter ", one.place.x,
                                                        "\nyllcenter ", one.place.y,
                                                        "\ncellsize 50\n100 100\n100 100\n"));
        if (!one.crs.empty()) {
            static_cast<void>(folder.write(
                "ground.prj", ew::detail::wkt_of(ew::detail::gdal_crs_of(one.crs).get())));
        }
        ew::job_files job = ew::open_job(source, one.how);
        const ew::surface_file ground{*job.ground().as_surface(), job.summaries()[0]};
        const ew::length_unit unit = ground.summary.coordinates.unit.value();
        CHECK(ground.summary.lowest * ew::metres_in(unit) == relative(one.metres, 1e-12));
        CHECK(support::warnings_of(ground.summary) == "");

        for (const std::string& name : write_all(folder, ground)) {
            INFO(name);
            const ew::surface_file alone = ew::read_surface(folder.path(name));
            CHECK(alone.summary.coordinates.unit == unit);
            CHECK(alone.summary.coordinates.height_datum == mentions{one.datum});
            CHECK(alone.summary.lowest == ground.summary.lowest);
            CHECK(support::warnings_of(alone.summary) == "");
            check_place(*alone.surface.bounds(), *ground.surface.bounds());

            const ew::surface_source design = job.add_surface(folder.path(name));
            CHECK(job.summaries().back().lowest == ground.summary.lowest);
            CHECK(support::warnings_of(job.summaries().back()) == "");
            check_place(*design.as_surface()->bounds(), *ground.surface.bounds());
        }
        check_place(job.add_boundary(folder.path("e.dxf")).bounds(), *ground.surface.bounds());
        CHECK(support::warnings_of(job.summaries().back()) == "");
        const ew::detail::height_facts drawn =
            ew::detail::facts_of_wkt(support::content_of(folder.path("e.prj"))).heights;
        CHECK(drawn.datum == mentions{one.datum});
        CHECK(drawn.metres.value_or(ew::metres_in(unit)) == relative(ew::metres_in(unit), 1e-12));
        CHECK_FALSE(drawn.depths);
    }
}

TEST_CASE("a CRS that is restated in another unit keeps every place where it was") {
    for (const char* code : {"EPSG:2227", "EPSG:25832", "EPSG:3857", "EPSG:31466", "EPSG:8857"}) {
        INFO(std::string(code));
        const ew::detail::crs_facts facts = ew::detail::facts_by_gdal(code);
        const std::string in_feet = ew::detail::restated_wkt({foot, facts.wkt});
        std::vector<ew::point2> place{{2000000, 3000000}};
        REQUIRE(ew::detail::reproject_by_gdal(code, in_feet, place));
        CHECK(place[0].x == within(2000000 * *facts.plan_metres / 0.3048, 1e-3));
        CHECK(place[0].y == within(3000000 * *facts.plan_metres / 0.3048, 1e-3));
    }
}

}  // namespace crs_round_trip_test

#endif
