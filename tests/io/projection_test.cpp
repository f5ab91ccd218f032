#ifdef EARTHWORK_WITH_GDAL

#include <earthwork/io/detail/reading/optional_formats.hpp>
#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/gdal.hpp>
#include <earthwork/io/job_files.hpp>

#include "support/files.hpp"

#include <numbers>
#include <tuple>

namespace projection_test {

using support::mentions;
using support::relative;
using support::warnings_of;
using support::within;

// WGS 84.
constexpr double major = 6378137;
constexpr double eccentricity_squared = 0.00669437999014;

/// Web Mercator's scale along the parallel and along the meridian, from the two radii of curvature.
ew::point2 mercator_scale(double latitude) {
    const double angle = latitude * std::numbers::pi / 180;
    const double w = std::sqrt(1 - eccentricity_squared * std::sin(angle) * std::sin(angle));
    return {w / std::cos(angle), w * w * w / (1 - eccentricity_squared) / std::cos(angle)};
}

double mercator_north(double latitude) {
    return major * std::asinh(std::tan(latitude * std::numbers::pi / 180));
}

std::string triangle_at(ew::point2 p) {
    return ew::detail::text("x,y,z\n", p.x, ',', p.y, ",1\n", p.x + 100, ',', p.y, ",1\n", p.x, ',',
                            p.y + 100, ",1\n");
}

TEST_CASE("a projection's scale is measured on the ellipsoid") {
    for (const double latitude : {0.0, 52.0, -70.0}) {
        const ew::detail::site_facts site =
            ew::detail::locate_by_gdal("EPSG:3857", {1e6, mercator_north(latitude)}).value();
        CHECK(site.least_scale == relative(mercator_scale(latitude).x, 1e-7));
        CHECK(site.most_scale == relative(mercator_scale(latitude).y, 1e-7));
    }
    // By definition: UTM on its meridian, UPS at the pole, and a zone in grads from Paris.
    for (const auto& [crs, place, scale] :
         {std::tuple("EPSG:32633", ew::point2{500000, 5e6}, 0.9996),
          std::tuple("EPSG:32661", ew::point2{2e6, 2e6}, 0.994),
          std::tuple("EPSG:27572", ew::point2{600000, 2200000}, 0.99987742)}) {
        const ew::detail::site_facts site = ew::detail::locate_by_gdal(crs, place).value();
        CHECK(site.least_scale == relative(scale, 1e-7));
        CHECK(site.most_scale == relative(scale, 1e-7));
    }
    CHECK(ew::detail::locate_by_gdal("EPSG:27572", {600000, 2200000})->degrees.x ==
          within(2.337229, 1e-5));
}

TEST_CASE("a projection draws a warning only where it spoils volumes or directions") {
    struct row {
        std::string crs;
        ew::point2 place;
        std::string warning;
    };
    for (const row& one : std::vector<row>{
             {"EPSG:32633", {166100, 1000}, ""},  // The widest edge of a zone.
             {"EPSG:2227", {6000000, 2000000}, ""},
             {"EPSG:32100", {600000, 300000}, ""},  // Montana is one zone.
             {"EPSG:27700", {100000, 800000}, ""},
             {"EPSG:5070", {-2000000, 2000000}, ""},  // Equal in area, though not in length.
             {"EPSG:25832", {0, 0}, ""},              // A site's own grid.
             {"EPSG:3857", {1e6, 1000}, "0.674% too large"},
             {"EPSG:25833", {-30000, 6700000}, "into.crs = \"EPSG:32631\""},
             {"EPSG:3034", {4000000, 2800000}, "too small"},
             {"EPSG:2048", {50000, 3750000}, "point west and south"},
             {"EPSG:2065", {1050000, 750000}, "point south and west"},
             {"EPSG:32633", {5e7, 5e6}, "not on the earth"},
         }) {
        INFO(one.crs);
        const ew::file_summary file =
            support::points_in(triangle_at(one.place), {.into = {.crs = one.crs}}).summary;
        CHECK(warnings_of(file) == mentions{one.warning});
        CHECK(file.warnings.empty() == one.warning.empty());
    }
}

TEST_CASE("the system that the warning names gives the area on the ground") {
    const support::workspace folder;
    const ew::point2 corner{1670000, mercator_north(52)};
    const ew::grid nodes({1, 2, 3, 4, 5, 6}, {3, 2, {50, 100}, corner});
    ew::write_geotiff(folder.path("a.tif"), nodes, {.coordinates = {.crs = "EPSG:3857"}});
    ew::job_files job = ew::open_job(folder.path("a.tif"));
    static_cast<void>(job.add_surface(folder.path("a.tif")));
    CHECK(support::notes_of(job.summaries()[0]) == mentions{"at the site is 1.62"});
    CHECK(job.summaries()[1].warnings.empty());
    REQUIRE(job.summaries()[0].warnings.size() == 1);
    const std::string zone = job.summaries()[0].warnings[0].hints.at(0).value;
    CHECK(zone == "EPSG:32633");

    const double ground = 1e4 / (mercator_scale(52).x * mercator_scale(52).y) * 0.9996 * 0.9996;
    const ew::surface raster =
        ew::read_surface(folder.path("a.tif"), {.into = {.crs = zone}}).surface;
    CHECK(raster.as_grid()->layout().area() == relative(ground, 2e-5));
    CHECK(support::heights_of(raster) == support::heights_of(nodes));
    const ew::surface points =
        support::surface_in(triangle_at(corner),
                            {.into = {.crs = zone}, .assume = {.crs = "EPSG:3857"}})
            .surface;
    CHECK(points.as_tin()->area() == relative(ground / 2, 2e-5));

    ew::write_geotiff(
        folder.path("b.tif"),
        ew::grid(std::vector(std::size_t{2} * 20000, 1.0), {2, 20000, {2, 2}, corner}),
        {.coordinates = {.crs = "EPSG:3857"}});
    CHECK(warnings_of(ew::read_surface(folder.path("b.tif")).summary) ==
          mentions{"gdalwarp -t_srs EPSG:32633"});
    CHECK(support::message_of([&] {
              return ew::read_surface(folder.path("b.tif"), {.into = {.crs = zone}});
          }) == mentions{"reproject it first"});
}

TEST_CASE("each node of a reprojected raster lies where the same point goes") {
    struct row {
        std::string from;
        std::string to;
        ew::grid_layout layout;
    };
    for (const row& one : std::vector<row>{
             {"EPSG:32632", "EPSG:32633", {3, 2, {10, 20}, {700000, 5400000}, 30}},
             {"EPSG:2048", "EPSG:32734", {3, 2, {10, 20}, {50000, 3750000}}},
             {"EPSG:5513", "EPSG:5514", {3, 2, {10, 20}, {1050000, 750000}}},  // A mirror image.
             {"EPSG:4269", "EPSG:2227", {3, 2, {1e-4, 1e-4}, {-122.3, 37.5}}},
         }) {
        INFO(one.from);
        const support::workspace folder;
        ew::write_geotiff(folder.path("a.tif"), ew::grid({0, 1, 2, 3, 4, 5}, one.layout));
        const ew::surface moved =
            ew::read_surface(folder.path("a.tif"), {.height_unit = ew::length_unit::metre,
                                                    .into = {ew::length_unit::metre, one.to},
                                                    .assume = {.crs = one.from}})
                .surface;
        const ew::grid_view& nodes = *moved.as_grid();
        std::vector<ew::point2> places;
        for (std::size_t i = 0; i < 6; ++i) {
            places.push_back(one.layout.node(i % 3, i / 3));
        }
        REQUIRE(ew::detail::reproject_by_gdal(one.from, one.to, places));
        const double metres = one.to == "EPSG:2227" ? 1200.0 / 3937 : 1;
        for (std::size_t i = 0; i < 6; ++i) {
            const auto was = static_cast<std::size_t>(nodes.height(i % 3, i / 3));
            const ew::point2 off = nodes.layout().node(i % 3, i / 3) - metres * places.at(was);
            CHECK(std::hypot(off.x, off.y) < 1e-3);
        }
    }
}

}  // namespace projection_test

#endif
