#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/io/detail/gdal/gdal_dxf_writer.hpp>
#include <earthwork/io/detail/gdal/gdal_gpkg_writer.hpp>
#include <earthwork/io/detail/gdal/gdal_writer.hpp>
#include <earthwork/io/detail/writing/write_progress.hpp>
#include <earthwork/io/gdal.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace earthwork {
namespace detail {

inline void check_map_layer(const map_layer& layer) {
    if (layer.colour < 1 || layer.colour > 255) {
        throw invalid_input(text("the colour of ", in_quotes(layer.name),
                                 " must be from 1 to 255, not ", layer.colour));
    }
    for (std::size_t i = 0; i < layer.features.size(); ++i) {
        const map_feature& feature = layer.features[i];
        const auto require = [&](bool holds, std::string_view fault) {
            if (!holds) {
                throw invalid_input(text("feature ", i, " of ", in_quotes(layer.name), fault),
                                    {.elements = {i}});
            }
        };
        const auto* line = std::get_if<polyline>(&feature.shape);
        const std::vector<double>& heights = feature.heights;
        require(feature.values.size() == layer.fields.size(), " has not one value for each field");
        require(heights.size() < 2 || (line != nullptr && line->size() == heights.size()),
                " has neither one height nor one for each place of a line");
        require(std::ranges::all_of(heights, [](double z) { return std::isfinite(z); }),
                " has a height that is not finite");
        require(is_finite(feature.label_shift) && std::isfinite(feature.label_angle),
                " has a label whose shift or angle is not finite");
    }
}

}  // namespace detail

EARTHWORK_INLINE void write_geotiff(const std::filesystem::path& path, const grid_view& nodes,
                                    const write_options& options) {
    const grid_layout& layout = nodes.layout();
    if (!layout.column_offsets.empty() || !layout.row_offsets.empty()) {
        throw invalid_input("a GeoTIFF cannot be unevenly spaced");
    }
    detail::write_progress meter(options.run, path, layout.rows);
    detail::gdal_output out(path, options);
    const auto width = static_cast<int>(layout.columns);
    const auto height = static_cast<int>(layout.rows);
    GDALDatasetH dataset = out.create("GTiff", {width, height},
                                      {"COMPRESS=DEFLATE", "PREDICTOR=3", "BIGTIFF=IF_SAFER"});
    const point2 east =
        layout.rotation == 0 ? point2{1, 0} : detail::turned_from_east(layout.rotation);
    const point2 along = layout.spacing.x * east;
    const point2 down = layout.spacing.y * point2{east.y, -east.x};
    const point2 corner = layout.origin - (height - 0.5) * down - 0.5 * along;
    std::array transform{corner.x, along.x, down.x, corner.y, along.y, down.y};
    GDALSetGeoTransform(dataset, transform.data());
    GDALSetMetadataItem(dataset, "TIFFTAG_SOFTWARE", detail::unmarked_software.data(), nullptr);
    if (out.crs() != nullptr) {
        GDALSetSpatialRef(dataset, out.crs());
    }
    GDALRasterBandH band = GDALGetRasterBand(dataset, 1);
    GDALSetRasterNoDataValue(band, detail::no_height);
    if (options.coordinates.unit) {
        GDALSetRasterUnitType(band, detail::unit_name(*options.coordinates.unit));
    }
    int block_columns = 1;
    int block_rows = 1;
    GDALGetBlockSize(band, &block_columns, &block_rows);
    std::vector<double> heights(layout.columns);
    for (int line = 0; line < height; ++line) {
        for (std::size_t column = 0; column < layout.columns; ++column) {
            heights[column] = nodes.height(column, static_cast<std::size_t>(height - 1 - line));
        }
        out.check(GDALRasterIO(band, GF_Write, 0, line, width, 1, heights.data(), width, 1,
                               GDT_Float64, 0, 0) == CE_None);
        // GDAL would otherwise hold every row, and compress them all as the file is closed.
        if ((line + 1) % (16 * block_rows) == 0) {
            out.check(GDALFlushRasterCache(band) == CE_None);
        }
        meter.advance();
    }
    out.close();
    out.mark(detail::geotiff_mark);
    out.file().finish();
}

EARTHWORK_INLINE void write_layers(const std::filesystem::path& path,
                                   const std::vector<map_layer>& layers,
                                   const write_options& options) {
    std::ranges::for_each(layers, detail::check_map_layer);
    const std::string format = detail::word_key(detail::utf8_of(path.extension()));
    if (format == "dxf") {
        detail::write_dxf(path, layers, options);
    } else if (format == "gpkg") {
        detail::write_geopackage(path, layers, options);
    } else {
        throw file_error(detail::utf8_of(path), 0, "layers are written as .gpkg or .dxf");
    }
}

}  // namespace earthwork
