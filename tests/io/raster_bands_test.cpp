#ifdef EARTHWORK_WITH_GDAL

#include "support/files.hpp"
#include "support/gdal_tools.hpp"

#include <array>

namespace raster_bands_test {

using support::heights_of;
using support::mentions;
using support::warnings_of;

/// A GeoTIFF of one row to the north and one to the south, whose first band holds 10 to 60.
class made_raster {
public:
    made_raster(GDALDataType type, int bands, const char* option = nullptr,
                const std::string& name = "a.tif")
        : path_(folder_.path(name)) {
        GDALAllRegister();
        std::array<const char*, 2> options{option, nullptr};
        dataset_.reset(GDALCreate(GDALGetDriverByName("GTiff"), path_.c_str(), 3, 2, bands, type,
                                  options.data()));
        std::array<double, 6> transform{100, 10, 0, 200, 0, -10};
        GDALSetGeoTransform(dataset_.get(), transform.data());
        fill(band(), {40, 50, 60, 10, 20, 30});
    }

    [[nodiscard]] GDALDatasetH dataset() const { return dataset_.get(); }
    [[nodiscard]] GDALRasterBandH band(int number = 1) const {
        return GDALGetRasterBand(dataset_.get(), number);
    }

    static void fill(GDALRasterBandH band, std::array<double, 6> values) {
        REQUIRE(GDALRasterIO(band, GF_Write, 0, 0, 3, 2, values.data(), 3, 2, GDT_Float64, 0, 0) ==
                CE_None);
    }

    [[nodiscard]] ew::surface_file read(const ew::read_options& how = {},
                                        const std::string& pick = {}) {
        dataset_.reset();
        return ew::read_surface(path_ + pick, how);
    }

private:
    support::workspace folder_;
    std::string path_;
    ew::detail::gdal_dataset dataset_;
};

/// Each thing with `+` if it was used, and `-` if not.
std::string account_of(const ew::file_summary& file) {
    std::string all;
    for (const ew::account_entry& entry : file.account) {
        all += (entry.used ? '+' : '-') + entry.thing + ' ';
    }
    return all;
}

TEST_CASE("an alpha band of any type marks voids, beside a no-data value and a mask") {
    for (const auto& [type, opaque] :
         {std::pair(GDT_Byte, 255.0), std::pair(GDT_Int16, 32767.0), std::pair(GDT_UInt16, 255.0),
          std::pair(GDT_Int32, 1.0), std::pair(GDT_Float32, 0.25), std::pair(GDT_Float64, 255.0)}) {
        for (const bool more : {false, true}) {
            INFO(std::string(GDALGetDataTypeName(type)), more ? " with more" : "");
            made_raster made(type, 2, "ALPHA=YES");
            made_raster::fill(made.band(2), {opaque, opaque, 0, opaque, opaque, opaque});
            if (more) {
                GDALSetRasterNoDataValue(made.band(), 30);
                GDALCreateDatasetMaskBand(made.dataset(), GMF_PER_DATASET);
                made_raster::fill(GDALGetMaskBand(made.band()), {255, 255, 255, 0, 255, 255});
            }
            const ew::surface_file file = made.read();
            CHECK(heights_of(file.surface) == (more ? std::vector<double>{-1, 20, -1, 40, 50, -1}
                                                    : std::vector<double>{10, 20, 30, 40, 50, -1}));
            CHECK(account_of(file.summary) ==
                  mentions{more ? "+no-data value +alpha band +mask" : "+band +alpha band"});
        }
    }
}

TEST_CASE("a band is picked from several, with the alpha band that they share") {
    made_raster made(GDT_Float32, 3);
    GDALSetDescription(made.band(2), "dtm");
    GDALSetRasterColorInterpretation(made.band(3), GCI_AlphaBand);
    made_raster::fill(made.band(2), {4, 5, 6, 1, 2, std::nan("")});
    made_raster::fill(made.band(3), {1, 1, std::nan(""), 1, 1, 1});
    CHECK(support::message_of([&] { return made.read(); }) == mentions{"2 bands"});
    const ew::surface_file file = made.read({}, "#dtm");
    CHECK(heights_of(file.surface) == std::vector<double>{1, 2, -1, 4, 5, -1});
    CHECK(account_of(file.summary) == mentions{"+band -band +alpha band"});
}

TEST_CASE("signed bytes keep their sign") {
    made_raster made(GDT_Byte, 1, "PIXELTYPE=SIGNEDBYTE");
    std::array<signed char, 6> values{-4, -5, -6, 1, 2, 3};
    REQUIRE(GDALRasterIO(made.band(), GF_Write, 0, 0, 3, 2, values.data(), 3, 2,
                         GDALGetRasterDataType(made.band()), 0, 0) == CE_None);
    CHECK(heights_of(made.read().surface) == std::vector<double>{1, 2, 3, -4, -5, -6});
}

TEST_CASE("what a band says of its values is followed, or draws a warning") {
    struct row {
        const char* unit;
        const char* description;
        const char* positive;
        const char* crs;
        double corner;  ///< The height of its stored 10.
        std::string warning;
    };
    for (const row& one : std::vector<row>{
             {"metre", "", "", "EPSG:32632", 10, ""},
             {"unspecified", "", "", "EPSG:32632", 10, ""},
             {"decimetres", "", "", "EPSG:32632", 1, ""},
             {"ft", "", "", "EPSG:32632", 3.048, "heights in ft but its plan in m"},
             {"ft", "", "", "EPSG:32632+5703", 3.048, "but its CRS has heights in m"},
             {"", "", "", "EPSG:32632+5754", 3.048007491, ""},
             {"degree", "", "", "EPSG:32632", 10, "no unit of length"},
             {"", "Slope", "", "EPSG:32632", 10, "named \"Slope\""},
             {"", "depth", "", "EPSG:32632", 10, "it calls them depths"},
             {"", "depth", "down", "EPSG:32632", -10, ""},
             {"", "depth", "up", "EPSG:32632", 10, ""},
         }) {
        INFO(std::string(one.unit), " ", std::string(one.description), " ", std::string(one.crs));
        made_raster made(GDT_Float32, 1);
        GDALSetSpatialRef(made.dataset(), ew::detail::gdal_crs_of(one.crs).get());
        GDALSetRasterUnitType(made.band(), one.unit);
        GDALSetDescription(made.band(), one.description);
        GDALSetMetadataItem(made.band(), "positive", one.positive, nullptr);
        const ew::surface_file file = made.read();
        CHECK(heights_of(file.surface)[0] == support::relative(one.corner, 1e-12));
        CHECK(warnings_of(file.summary) == mentions{one.warning});
        CHECK(file.summary.warnings.empty() == one.warning.empty());
    }
}

TEST_CASE("a picture is not taken for terrain in silence") {
    made_raster grey(GDT_Byte, 1);
    CHECK(warnings_of(grey.read().summary) == mentions{"a hillshade or a grey picture"});
    CHECK(warnings_of(
              grey.read({.unit = ew::length_unit::metre, .height_unit = ew::length_unit::metre})
                  .summary) == "");
    CHECK(warnings_of(made_raster(GDT_Int16, 1, nullptr, "Hill_Shade.tif").read().summary) ==
          mentions{"named as a hillshade"});

    made_raster map(GDT_Byte, 1, "PHOTOMETRIC=PALETTE");
    made_raster photo(GDT_UInt16, 4, "PHOTOMETRIC=RGB");
    CHECK(support::message_of([&] { return map.read(); }) == mentions{"a colour picture"});
    CHECK(support::message_of([&] { return photo.read(); }) == mentions{"pick it as FILE#4"});
    CHECK(warnings_of(photo.read({}, "#1").summary) == mentions{"one colour of a picture"});
}

TEST_CASE("the further rasters of a TIFF are named") {
    const support::workspace folder;
    const std::string source =
        folder.write("a.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 5\n1 2 3 4\n");
    support::gdal_translate(source, folder.path("b.tif"));
    support::gdal_translate(source, folder.path("b.tif"), "-co APPEND_SUBDATASET=YES");
    CHECK(warnings_of(ew::read_surface(folder.path("b.tif")).summary) ==
          mentions{"it holds 2 rasters"});
}

TEST_CASE("one grid of a netCDF file is picked by its name") {
    made_raster made(GDT_Float32, 2);
    if (GDALGetDriverByName("netCDF") == nullptr) {
        MESSAGE("this GDAL was built without netCDF");
        return;
    }
    made_raster::fill(made.band(2), {4, 5, 6, 1, 2, 3});
    GDALSetSpatialRef(made.dataset(), ew::detail::gdal_crs_of("EPSG:32632").get());
    const support::workspace folder;
    const std::string file = support::gdal_translate(made.read({}, "#1").summary.file,
                                                     folder.path("a.nc"), "-of netCDF");
    CHECK(support::message_of([&] { return ew::read_surface(file); }) == mentions{"2 grids"});
    CHECK(heights_of(ew::read_surface(file + "#Band2").surface) ==
          std::vector<double>{1, 2, 3, 4, 5, 6});
}

}  // namespace raster_bands_test

#endif
