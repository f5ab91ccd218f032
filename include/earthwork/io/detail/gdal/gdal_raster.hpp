#pragma once

#include <earthwork/io/detail/gdal/gdal_bands.hpp>
#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <memory>
#include <numbers>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Reads whole rows of one band, and leaves nothing in GDAL's cache.
struct gdal_rows {
    std::shared_ptr<std::remove_pointer_t<GDALDatasetH>> dataset;
    GDALRasterBandH band;
    std::vector<GDALRasterBandH> masks;  ///< There is ground where all of them are above 0.
    int block_width;
    std::string file;
    int strip_rows = 0;  ///< Of each block of a GeoTIFF whose blocks are whole rows; otherwise 0.
    bool signed_bytes = false;

    template <class Height>
    void operator()(std::size_t first, std::size_t count, Height* out) const {
        const gdal_session session;
        const int width = GDALGetRasterBandXSize(band);
        const auto rows = static_cast<int>(count);
        const auto check = [&](CPLErr outcome) {
            if (outcome != CE_None) {
                throw file_error(file, 0,
                                 text("it is damaged or cut short near row ", first + 1,
                                      session.failure().empty() ? "" : ": ", session.failure()));
            }
        };
        const auto read = [&](GDALRasterBandH from, auto* into, GDALDataType type) {
            const int step = block_width * (1 + (1 << 20) / block_width / rows);
            const auto pixel = static_cast<GSpacing>(sizeof *into);
            for (int column = 0; column < width; column += step) {
                const int columns = (std::min)(step, width - column);
                check(GDALRasterIOEx(from, GF_Read, column, static_cast<int>(first), columns, rows,
                                     into + column, columns, rows, type, pixel, pixel * width,
                                     nullptr));
                GDALFlushRasterCache(from);
            }
        };
        const GDALDataType wanted = std::same_as<Height, float> ? GDT_Float32 : GDT_Float64;
        const auto strip = static_cast<std::size_t>(strip_rows);
        if (strip > 0 && first % strip == 0 && count % strip == 0 &&
            GDALGetRasterDataType(band) == wanted) {
            // Such blocks are decoded straight into place, without a copy in the cache.
            for (std::size_t row = 0; row < count; row += strip) {
                check(GDALReadBlock(band, 0, static_cast<int>((first + row) / strip),
                                    out + row * static_cast<std::size_t>(width)));
            }
        } else {
            read(band, out, wanted);
        }
        const std::size_t size = count * static_cast<std::size_t>(width);
        for (std::size_t i = 0; signed_bytes && i < size; ++i) {
            out[i] -= out[i] > 127 ? Height{256} : Height{0};
        }
        // As floats, since alpha may run from 0 to 1.
        std::vector<float> cover(masks.empty() ? 0 : size);
        for (GDALRasterBandH mask : masks) {
            read(mask, cover.data(), GDT_Float32);
            for (std::size_t i = 0; i < size; ++i) {
                out[i] = cover[i] > 0 ? out[i] : std::numeric_limits<Height>::quiet_NaN();
            }
        }
    }
};

/// GDAL places the corner of the first pixel; our nodes are the pixels' centres.
inline void place_raster(GDALDatasetH dataset, raster_content& raster,
                         const file_content& content) {
    std::array<double, 6> t{};
    if (GDALGetGeoTransform(dataset, t.data()) != CE_None) {
        content.fail(0, "it does not say where its pixels lie or how large they are");
    }
    const point2 along{t[1], t[4]};
    const point2 down{t[2], t[5]};
    grid_layout& layout = raster.layout;
    layout.columns = static_cast<std::size_t>(GDALGetRasterXSize(dataset));
    layout.rows = static_cast<std::size_t>(GDALGetRasterYSize(dataset));
    if ((std::max)(layout.columns, layout.rows) > most_raster_side) {
        content.fail(0, text("its ", layout.columns, " by ", layout.rows,
                             " pixels are over the limit of ", most_raster_side, " a side"));
    }
    layout.spacing = {std::hypot(along.x, along.y), std::hypot(down.x, down.y)};
    constexpr double skew_tolerance = 1e-9;  // A cosine: the rounding of a printed transform.
    if (std::abs(dot(along, down)) > skew_tolerance * layout.spacing.x * layout.spacing.y) {
        content.fail(0, "its pixels are skewed; make them rectangles first, as gdalwarp does");
    }
    layout.rotation = std::atan2(along.y, along.x) * 180 / std::numbers::pi;
    const bool south_up = cross(along, down) > 0;
    raster.order = south_up ? row_order::south_first : row_order::north_first;
    const double south_row = south_up ? 0.5 : static_cast<double>(layout.rows) - 0.5;
    layout.origin = point2{t[0], t[3]} + 0.5 * along + south_row * down;
}

/// A file with no compression holds every pixel, unless it is sparse and declares a no-data value
/// for the gaps. With compression, 50,000 to 1 is beyond any real ground.
inline void check_raster_size(GDALDatasetH dataset, GDALRasterBandH band,
                              const raster_content& raster, const file_content& content) {
    std::error_code fault;
    const auto held =
        static_cast<double>(std::filesystem::file_size(content.summary.inputs[0], fault));
    const double bytes = GDALGetDataTypeSizeBytes(GDALGetRasterDataType(band));
    const auto [columns, rows] = std::pair(raster.layout.columns, raster.layout.rows);
    const bool raw = is_one_of(content.summary.format, "GTiff EHdr ENVI GSBG GS7BG BT SAGA RST") &&
                     GDALGetMetadataItem(dataset, "COMPRESSION", "IMAGE_STRUCTURE") == nullptr &&
                     GDALGetMetadataItem(band, "NBITS", "IMAGE_STRUCTURE") == nullptr;
    const double sparse = raster.no_data && content.summary.format == "GTiff" ? 1000 : 1;
    if (static_cast<double>(columns) * static_cast<double>(rows) * bytes >
        held * (raw ? sparse : 50'000)) {
        content.fail(0, text("the header promises ", columns, " by ", rows,
                             " heights, but the file has only ", held, " bytes"));
    }
}

/// A TIFF may hold several rasters, of which GDAL opens the first.
inline void report_pages(GDALDatasetH dataset, file_content& content) {
    // Each is listed by a name and a description.
    const int pages = content.summary.format == "GTiff"
                          ? CSLCount(GDALGetMetadata(dataset, "SUBDATASETS")) / 2
                          : 1;
    if (pages > 1) {
        content.left_out("page", "only the first is read", static_cast<std::size_t>(pages - 1));
        content.warn(0, text("it holds ", pages, " rasters, and only the first is read; ",
                             "gdal_translate -sds parts them"));
    }
}

inline void read_gdal_raster(gdal_dataset dataset, const std::string& name, file_content& content) {
    GDALRasterBandH band = choose_band(dataset.get(), name, content);
    raster_content raster;
    place_raster(dataset.get(), raster, content);
    int declared = 0;
    if (const double mark = GDALGetRasterNoDataValue(band, &declared); declared != 0) {
        raster.no_data = mark;
        content.used("no-data value", "voids");
    }
    check_raster_size(dataset.get(), band, raster, content);
    raster.scale = GDALGetRasterScale(band, nullptr);
    raster.offset = GDALGetRasterOffset(band, nullptr);
    if (!std::isfinite(raster.scale + raster.offset) || raster.scale == 0) {
        content.fail(0, text("its heights have a scale of ", raster.scale, " and an offset of ",
                             raster.offset));
    }
    if (raster.scale != 1 || raster.offset != 0) {
        content.note(text("heights are its values times ", raster.scale, " plus ", raster.offset));
    }
    content.summary.coordinates.crs = wkt_of(GDALGetSpatialRef(dataset.get()));
    read_band_labels(band, content);
    report_pages(dataset.get(), content);

    int block_width = 1;
    int block_height = 1;
    GDALGetBlockSize(band, &block_width, &block_height);
    if (block_width < 1 || block_height < 1 || block_width > 1 << 24) {
        content.fail(0,
                     text("its blocks of ", block_width, " by ", block_height, " make no sense"));
    }
    raster.block_rows = (std::min)(static_cast<std::size_t>(block_height), raster.layout.rows);
    std::vector<GDALRasterBandH> masks = void_bands(dataset.get(), band, content);
    const bool striped = content.summary.format == "GTiff" &&
                         GDALGetRasterCount(dataset.get()) == 1 &&
                         block_width == GDALGetRasterXSize(dataset.get());
    const gdal_rows rows{std::move(dataset),      band,
                         std::move(masks),        block_width,
                         content.summary.file,    striped ? block_height : 0,
                         holds_signed_bytes(band)};
    raster.read_doubles = rows;
    if (GDALDataTypeIsConversionLossy(GDALGetRasterDataType(band), GDT_Float32) == 0) {
        raster.read_floats = rows;
    }
    content.raster = std::move(raster);
}

}  // namespace earthwork::detail
