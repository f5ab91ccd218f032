#ifdef EARTHWORK_WITH_GDAL

#include "support/drawings.hpp"
#include "support/gdal_tools.hpp"

#include <cpl_vsi.h>

#include <numbers>

namespace gdal_archive_test {

using support::boundary_in;
using support::mentions;
using support::refusal_of;
using support::relative;
using support::replaced;
using support::surface_in;
using support::text;

using entry = std::pair<std::string, std::string>;

std::string zip_of(const std::vector<entry>& entries) {
    const support::workspace folder;
    for (const entry& one : entries) {
        VSILFILE* file =
            VSIFOpenL(text("/vsizip/", folder.path("a.zip"), '/', one.first).c_str(), "wb");
        REQUIRE(file != nullptr);
        VSIFWriteL(one.second.data(), 1, one.second.size(), file);
        VSIFCloseL(file);
    }
    return support::content_of(folder.path("a.zip"));
}

std::string tag(std::string_view name, std::string_view inside) {
    return text('<', name, '>', inside, "</", name, '>');
}

std::string kml(const std::string& inside) {
    return R"(<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2">)" +
           tag("Document", inside) + "</kml>";
}

std::string ring(std::string_view side, std::string_view corners) {
    return tag(side, tag("LinearRing", tag("coordinates", corners)));
}

/// On the equator, at the central meridian of UTM zone 32, a thousandth of a degree is this long.
constexpr double east_step = 0.9996 * 6378137 * 0.001 * std::numbers::pi / 180;
constexpr double north_step = east_step * (1 - 0.00669437999);
const ew::read_options in_utm{.into = {.crs = "EPSG:32632"}};

const std::string pile =
    tag("Placemark",
        tag("Polygon", ring("outerBoundaryIs", "9,0,0 9.002,0,0\n 9.002, 0.002 ,0 9,0.002,0") +
                           ring("innerBoundaryIs", "9.0005,0.0005 9.0015,0.0005 9.0005,0.0015")));

TEST_CASE("KML and KMZ give a boundary") {
    for (const std::string& content :
         {kml(pile), support::as_utf16(kml(pile)),
          kml(tag("Folder", replaced(replaced(pile, "<Polygon>", "<MultiGeometry><Polygon>"),
                                     "</Polygon>", "</Polygon></MultiGeometry>"))),
          zip_of({{"files/legend.kml", kml("")}, {"doc.kml", kml(pile)}})}) {
        CHECK(boundary_in(content, in_utm).boundary.area() ==
              relative(3.5 * east_step * north_step, 1e-6));
    }
    const support::workspace folder;
    const std::string path = folder.write("two", kml(tag("Folder", tag("name", "A") + pile) +
                                                     tag("Folder", tag("name", "B") + pile)));
    CHECK(support::message_of([&] { return ew::read_boundary(path, in_utm); }) ==
          mentions{R"("A", "B"; pick one)"});
    CHECK(ew::read_boundary(path + "#B", in_utm).summary.name == "B");
}

TEST_CASE("only absolute altitudes of KML are heights, in metres") {
    const auto points = [](const std::string& mode, const std::string& data = {}) {
        std::string all;
        for (const std::string_view place : {"9,0,30.48", "9.001,0,30.48", "9,0.001,30.48"}) {
            const std::string point = tag("Point", mode + tag("coordinates", place));
            all += tag("Placemark", data + point);
        }
        return kml(all);
    };
    const std::string absolute = points(tag("altitudeMode", "absolute"));
    CHECK(surface_in(absolute, {.into = {ew::length_unit::foot, "EPSG:32632"}}).summary.highest ==
          relative(100));
    for (const std::string& mode : {std::string(), tag("altitudeMode", "relativeToGround"),
                                    tag("gx:altitudeMode", "clampToSeaFloor")}) {
        CHECK(refusal_of(points(mode), in_utm) == mentions{"clamped or relative to the ground"});
    }
    CHECK(surface_in(points("", tag("ExtendedData",
                                    "<Data name=\"Elev_ft\">" + tag("value", "50") + "</Data>")),
                     in_utm)
              .summary.highest == relative(15.24));
    CHECK(refusal_of(replaced(absolute, "9.001,0,", "9.001;0,"), in_utm) == mentions{"9.001;0"});
    CHECK(refusal_of(absolute.substr(0, 200), in_utm) == mentions{"GDAL cannot read it"});
}

TEST_CASE("the links of KML are named, and not followed") {
    const support::workspace folder;
    const std::string link =
        tag("NetworkLink", tag("Link", tag("href", folder.write("other.kml", kml(pile)))));
    CHECK(support::message_of([&] { return boundary_in(kml(link), in_utm); }) ==
          mentions{"links to other files"});
    CHECK(support::warnings_of(boundary_in(kml(link + pile), in_utm).summary) ==
          mentions{"links to other files"});
    CHECK(refusal_of(zip_of({{"site.shp", "x"}})) == mentions{"unpack it"});
}

TEST_CASE("a sheet is read as its CSV is, with its headings, units and rows") {
    const std::string rows =
        "A,B,C,D\nSite 7,,,\n,,,\nPt,Northing (m),Easting (m),Elev (ft)\n"
        "1,4000000.125,500000,100\n2,4000000.125,500040.0625,100\n"
        "BM,4000030.125,500000,112.5\n";
    for (const std::string format : {"xlsx", "ods"}) {
        CAPTURE(format);
        const support::workspace folder;
        const auto add = [&](const std::string& sheet, const std::string& table, bool first) {
            return support::ogr2ogr(folder.write(sheet + ".csv", table),
                                    folder.path("book." + format), first ? "" : "-update");
        };
        add("Cover", "Job,By\nSite,Us\n", true);
        const std::string book = add("Shots", rows, false);
        const ew::point_file file = ew::read_points(book);
        const ew::point_file plain = support::points_in(rows);
        CHECK(file.points == plain.points);
        CHECK(file.names == plain.names);
        CHECK(file.points[2].z == relative(112.5 * 0.3048));
        CHECK(file.summary.name == "Shots");
        CHECK(support::account_of(file.summary) == mentions{"sheet \"Cover\""});
        CHECK(support::points_in(support::content_of(book), {.decimal = ','}).points ==
              plain.points);

        add("Axis", "Station,Elevation\n0,5\n20,6.5\n", false);
        add("Bad", rows + "4,4000020,x,100\n", false);
        CHECK(support::message_of([&] { return ew::read_surface(book); }) ==
              mentions{R"("Shots", "Axis", "Bad"; pick one)"});
        CHECK(ew::read_profile(book + "#Axis").profile[1].height == 6.5);
        CHECK(support::message_of([&] { return ew::read_surface(book + "#Bad"); }) ==
              mentions{":8: the easting"});
    }
}

}  // namespace gdal_archive_test

#endif
