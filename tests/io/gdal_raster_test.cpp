#ifdef EARTHWORK_WITH_GDAL

#include <earthwork/io/esri_grid.hpp>
#include <earthwork/io/gdal.hpp>

#include "support/files.hpp"
#include "support/gdal_tools.hpp"

#include <numeric>

namespace gdal_raster_test {

using support::gdal_translate;
using support::heights_of;
using support::mentions;
using support::relative;

const std::vector<double> heights{154, 155, 156, 151, 152, -1};
const ew::grid_layout layout{3, 2, {10, 10}, {500105, 5400205}};

/// Rasters that GDAL makes of one small Esri grid.
struct rasters : support::workspace {
    std::string source = write("source.asc",
                               "ncols 3\nnrows 2\nxllcorner 500100\nyllcorner 5400200\n"
                               "cellsize 10\nNODATA_value -9999\n151 152 -9999\n154 155 156\n");

    [[nodiscard]] ew::surface_file read(const std::string& arguments,
                                        const ew::read_options& options = {}) const {
        return ew::read_surface(gdal_translate(source, path("made.tif"), arguments), options);
    }

    [[nodiscard]] std::string refusal(const std::string& arguments,
                                      const ew::read_options& options = {}) const {
        return support::message_of([&] { return read(arguments, options); });
    }
};

TEST_CASE("every kind of raster gives the nodes of the grid that it was made from") {
    for (const auto& [name, arguments] : {
             std::pair("a.dat", "-of GTiff -ot Float32"),
             std::pair("a.tif", "-ot Float64 -co BIGTIFF=YES -co ENDIANNESS=BIG"),
             std::pair("a.tif", "-ot Int16 -co TILED=YES -co COMPRESS=LZW"),
             std::pair("a.tif", "-mo AREA_OR_POINT=Point -a_srs EPSG:32632"),
             std::pair("a.tif", "-co PROFILE=BASELINE -co TFW=YES"),
             std::pair("a.tif", "-mask mask -a_nodata none"),
             std::pair("a.gpkg", "-ot Float32 -a_srs EPSG:32632"),
             std::pair("a.img", "-of HFA"),
             std::pair("a.bil", "-of EHdr -ot Int16"),
             std::pair("a.grd", "-of GSAG"),
             std::pair("a.nc", "-of netCDF -a_srs EPSG:32632"),
         }) {
        if (std::string(name) == "a.nc" && GDALGetDriverByName("netCDF") == nullptr) {
            MESSAGE("this GDAL was built without netCDF");
            continue;
        }
        INFO(std::string(arguments));
        const rasters folder;
        const ew::surface_file file =
            ew::read_surface(gdal_translate(folder.source, folder.path(name), arguments));
        CHECK(file.surface.as_grid()->layout() == layout);
        CHECK(heights_of(file.surface) == heights);
        CHECK(support::warnings_of(file.summary).empty());
    }
    CHECK(heights_of(support::surface_in("north: 20\nsouth: 0\neast: 20\nwest: 0\nrows: 2\n"
                                         "cols: 2\n151 152\n153 154\n")
                         .surface) == std::vector<double>{153, 154, 151, 152});
}

TEST_CASE("a raster stored from the south, with oblong pixels, lies the right way up") {
    const ew::surface_file file = rasters().read("-a_ullr 100 200 130 208");
    CHECK(file.surface.as_grid()->layout() == ew::grid_layout{3, 2, {10, 4}, {105, 202}});
    CHECK(heights_of(file.surface) == std::vector<double>{151, 152, -1, 154, 155, 156});
}

TEST_CASE("a raster's scale, offset and unit of heights are applied, but not to its voids") {
    const rasters folder;
    CHECK(heights_of(folder.read("-a_scale 0.5 -a_offset 100").surface) ==
          std::vector<double>{177, 177.5, 178, 175.5, 176, -1});
    const ew::file_summary mixed = folder.read("-a_srs EPSG:26918+6360").summary;
    CHECK(mixed.coordinates.unit == ew::length_unit::metre);
    CHECK(mixed.highest == relative(156 * 1200.0 / 3937, 1e-15));
    CHECK(folder.read("-a_srs EPSG:2263").summary.coordinates.unit ==
          ew::length_unit::us_survey_foot);
}

TEST_CASE("a raster that gives no honest heights is refused") {
    const rasters folder;
    CHECK(folder.refusal("-a_nodata none") == mentions{"read_options::no_data = -9999"});
    CHECK(heights_of(folder.read("-a_nodata none", {.no_data = -9999}).surface) == heights);
    CHECK(folder.refusal("-a_srs EPSG:4326 -a_ullr 9 48.002 9.003 48") == mentions{"degrees"});
    CHECK(folder.refusal("-a_srs EPSG:32632", {.into = {.crs = "EPSG:32632"}}) == "nothing thrown");
    CHECK(folder.refusal("-b 1 -b 1") == mentions{"2 bands"});
    CHECK(heights_of(ew::read_surface(folder.path("made.tif#2")).surface) == heights);
    CHECK(folder.refusal("-b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB") == mentions{"a colour picture"});

    const std::string whole = support::content_of(
        gdal_translate(folder.source, folder.path("large.tif"), "-outsize 200 200 -a_nodata none"));
    CHECK(support::refusal_of(whole.substr(0, 2000)) == mentions{"promises 200 by 200"});
    CHECK(support::refusal_of(whole.substr(0, whole.size() - 100)) == mentions{"cut short"});
    CHECK(support::refusal_of(whole.substr(0, 20)) == mentions{"GDAL cannot read it"});
}

TEST_CASE("strips hold each cell once, with the heights of the whole raster") {
    std::vector<double> rising(std::size_t{9} * 70);
    std::iota(rising.begin(), rising.end(), 100);
    const ew::grid nodes(rising, {9, 70, {2, 2}, {101, 201}});
    const support::workspace folder;
    ew::write_geotiff(folder.path("a.tif"), nodes);
    const std::string tiled = gdal_translate(folder.path("a.tif"), folder.path("b.tif"),
                                             "-ot Float32 -co TILED=YES -co BLOCKYSIZE=16");
    for (const std::string& path : {folder.path("a.tif"), tiled}) {
        ew::raster_strips raster = ew::open_raster(path).value();
        std::size_t rows_of_cells = 0;
        for (const auto [first, count] : raster.strips(60)) {
            const ew::grid rows = raster.rows(first, count);
            CHECK(rows.layout().origin == nodes.layout().node(0, first));
            CHECK(std::ranges::equal(heights_of(rows),
                                     std::span(rising).subspan(9 * first, 9 * count)));
            rows_of_cells += count - 1;
        }
        CHECK(rows_of_cells == 69);
        CHECK(raster.summary().points == rising.size());
        CHECK(raster.rows_over({{0, 210}, {500, 214}})->layout() ==
              ew::grid_layout{9, 4, {2, 2}, {101, 209}});
        CHECK_FALSE(raster.rows_over({{0, 0}, {500, 100}}));
        CHECK_THROWS_AS(static_cast<void>(raster.rows(69, 2)), ew::invalid_input);
    }
    CHECK_FALSE(ew::open_raster(folder.write("points", "0 0 1\n")));
}

TEST_CASE("views that slide over a raster, or leap about, show its rows") {
    std::vector<double> rising(std::size_t{9} * 203);
    std::iota(rising.begin(), rising.end(), 100);
    const support::workspace folder;
    ew::write_geotiff(folder.path("a.tif"), ew::grid(rising, {9, 203}));
    for (const char* form : {"-co BLOCKYSIZE=1", "-ot Float32 -co BLOCKYSIZE=5 -co COMPRESS=LZW",
                             "-ot Float32 -co BLOCKYSIZE=4 -co ENDIANNESS=BIG",
                             "-ot Int16 -a_nodata none -co BLOCKYSIZE=3"}) {
        CAPTURE(form);
        ew::raster_strips raster =
            ew::open_raster(gdal_translate(folder.path("a.tif"), folder.path("b.tif"), form))
                .value();
        const auto shows = [&](std::size_t first, std::size_t count) {
            return std::ranges::equal(heights_of(raster.view_rows(first, count)),
                                      std::span(rising).subspan(9 * first, 9 * count));
        };
        for (std::size_t first = 201; first > 0; first -= 3) {
            CHECK(shows(first - 3, std::min<std::size_t>(40, 206 - first)));
        }
        CHECK(raster.summary().points == rising.size());  // No row was read twice.
        support::dice dice(1);
        for (int leap = 0; leap < 200; ++leap) {
            const std::size_t first = dice.below(200);
            CHECK(shows(first, 2 + dice.below(202 - first)));
        }
    }
}

TEST_CASE("rasters that we write read back the same, through our reader and through GDAL") {
    const ew::grid nodes({0.1, -0.2, 1.0 / 3, 4, std::nan(""), 6}, layout);
    const ew::write_options how{.coordinates = {ew::length_unit::us_survey_foot, "EPSG:2263"}};
    const support::workspace folder;
    ew::write_geotiff(folder.path("a.tif"), nodes, how);
    ew::write_esri_grid(
        folder.path("b.asc"), nodes,
        {.coordinates = ew::read_surface(folder.path("a.tif")).summary.coordinates});
    CPLSetThreadLocalConfigOption("AAIGRID_DATATYPE", "Float64");
    gdal_translate(folder.path("b.asc"), folder.path("c.tif"));
    CPLSetThreadLocalConfigOption("AAIGRID_DATATYPE", nullptr);
    gdal_translate(folder.path("a.tif"), folder.path("d.asc"));
    for (const std::string name : {"a.tif", "b.asc", "c.tif", "d.asc"}) {
        CAPTURE(name);
        const ew::surface_file back = ew::read_surface(folder.path(name));
        CHECK(back.surface.as_grid()->layout() == layout);
        CHECK(heights_of(back.surface) == heights_of(nodes));
        CHECK(back.summary.coordinates.unit == how.coordinates.unit);
        CHECK(back.summary.crs_name == mentions{"Long Island"});
    }
}

TEST_CASE("a turned grid keeps its place in a GeoTIFF") {
    const ew::grid nodes({1, 2, 3, 4, 5, 6}, {3, 2, {10, 4}, {100, 200}, 30});
    const support::workspace folder;
    ew::write_geotiff(folder.path("a.tif"), nodes);
    const ew::surface back = ew::read_surface(folder.path("a.tif")).surface;
    CHECK(heights_of(back) == heights_of(nodes));
    CHECK(back.as_grid()->layout().node(2, 1).x == relative(nodes.layout().node(2, 1).x, 1e-14));
    CHECK(back.as_grid()->layout().node(2, 1).y == relative(nodes.layout().node(2, 1).y, 1e-14));
}

}  // namespace gdal_raster_test

#endif
