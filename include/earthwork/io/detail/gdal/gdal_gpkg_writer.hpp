#pragma once

#include <earthwork/io/detail/formats/feature_bounds.hpp>
#include <earthwork/io/detail/gdal/gdal_gpkg_index.hpp>
#include <earthwork/io/detail/gdal/gdal_writer.hpp>

#include <array>
#include <cmath>
#include <filesystem>
#include <string>
#include <variant>
#include <vector>

namespace earthwork::detail {

/// Of progress, where entering it in a packed index is one.
inline constexpr std::size_t steps_for_a_feature = 3;

[[nodiscard]] inline gdal_geometry gdal_geometry_of(const map_feature& feature) {
    const auto line_of = [&](OGRwkbGeometryType type, const polyline& places) {
        gdal_geometry line = gdal_line(type, places, type == wkbLinearRing);
        const std::vector<double>& heights = feature.heights;
        for (int i = 0; !heights.empty() && i < OGR_G_GetPointCount(line.get()); ++i) {
            OGR_G_SetPoint(line.get(), i, OGR_G_GetX(line.get(), i), OGR_G_GetY(line.get(), i),
                           heights[heights.size() > 1 ? static_cast<std::size_t>(i) : 0]);
        }
        return line;
    };
    if (const auto* place = std::get_if<point2>(&feature.shape)) {
        return line_of(wkbPoint, {*place});
    }
    if (const auto* line = std::get_if<polyline>(&feature.shape)) {
        return line_of(wkbLineString, *line);
    }
    const auto& part = std::get<polygon>(feature.shape);
    gdal_geometry area(OGR_G_CreateGeometry(wkbPolygon));
    OGR_G_AddGeometryDirectly(area.get(), line_of(wkbLinearRing, part.outline).release());
    for (const polyline& hole : part.holes) {
        OGR_G_AddGeometryDirectly(area.get(), line_of(wkbLinearRing, hole).release());
    }
    return area;
}

[[nodiscard]] inline OGRwkbGeometryType geometry_type_of(const map_layer& layer) {
    const auto like_first = [&](const map_feature& feature) {
        const map_feature& first = layer.features.front();
        return feature.shape.index() == first.shape.index() &&
               feature.heights.empty() == first.heights.empty();
    };
    if (layer.features.empty() || !std::ranges::all_of(layer.features, like_first)) {
        return wkbUnknown;
    }
    const map_feature& first = layer.features.front();
    const OGRwkbGeometryType flat =
        std::array{wkbPoint, wkbLineString, wkbPolygon}.at(first.shape.index());
    return first.heights.empty() ? flat : OGR_GT_SetZ(flat);
}

[[nodiscard]] inline OGRLayerH create_gis_layer(const gdal_output& out, GDALDatasetH dataset,
                                                const map_layer& layer) {
    const gdal_owner<char**, CSLDestroy> options(
        CSLSetNameValue(nullptr, "SPATIAL_INDEX", gains_by_packed_index(layer) ? "NO" : "YES"));
    OGRLayerH table = GDALDatasetCreateLayer(dataset, plain_text(layer.name).c_str(), out.crs(),
                                             geometry_type_of(layer), options.get());
    out.check(table != nullptr);
    for (std::size_t i = 0; i < layer.fields.size(); ++i) {
        const bool words = std::ranges::any_of(layer.features, [&](const map_feature& feature) {
            return std::holds_alternative<std::string>(feature.values[i]);
        });
        const gdal_owner<OGRFieldDefnH, OGR_Fld_Destroy> field(
            OGR_Fld_Create(plain_text(layer.fields[i]).c_str(), words ? OFTString : OFTReal));
        out.check(OGR_L_CreateField(table, field.get(), 0) == OGRERR_NONE);
    }
    return table;
}

inline void write_gis_layer(const gdal_output& out, GDALDatasetH dataset, const map_layer& layer,
                            write_progress& meter) {
    OGRLayerH table = create_gis_layer(out, dataset, layer);
    const bool packed = gains_by_packed_index(layer);
    std::vector<rtree_entry> index;
    index.reserve(packed ? layer.features.size() : 0);
    const gdal_feature row(OGR_F_Create(OGR_L_GetLayerDefn(table)));
    for (const map_feature& feature : layer.features) {
        OGR_F_SetFID(row.get(), OGRNullFID);
        OGR_F_SetGeometryDirectly(row.get(), gdal_geometry_of(feature).release());
        for (int i = 0; const field_value& value : feature.values) {
            if (const auto* words = std::get_if<std::string>(&value)) {
                OGR_F_SetFieldString(row.get(), i, plain_text(*words).c_str());
            } else if (std::isfinite(std::get<double>(value))) {
                OGR_F_SetFieldDouble(row.get(), i, std::get<double>(value));
            } else {
                // Left unset, it would make GDAL prepare another statement.
                OGR_F_SetFieldNull(row.get(), i);
            }
            ++i;
        }
        out.check(OGR_L_CreateFeature(table, row.get()) == OGRERR_NONE);
        if (const box bounds = bounds_of(feature); packed && !bounds.empty()) {
            index.push_back(
                rtree_entry_of(static_cast<std::uint64_t>(OGR_F_GetFID(row.get())), bounds));
        }
        meter.advance(steps_for_a_feature);
    }
    if (packed) {
        gpkg_index_writer(out, dataset, OGR_L_GetName(table)).write(index, meter);
    }
}

inline void write_geopackage(const std::filesystem::path& path,
                             const std::vector<map_layer>& layers, const write_options& options) {
    std::size_t steps = 0;
    for (const map_layer& layer : layers) {
        steps +=
            layer.features.size() * (steps_for_a_feature + (gains_by_packed_index(layer) ? 1 : 0));
    }
    write_progress meter(options.run, path, steps);
    gdal_output out(path, options);
    GDALDatasetH dataset = out.create("GPKG", {}, {});
    out.check(GDALDatasetStartTransaction(dataset, 0) == OGRERR_NONE);
    for (const map_layer& layer : layers) {
        if (!layer.faces || !layer.features.empty()) {
            write_gis_layer(out, dataset, layer, meter);
        }
    }
    out.check(GDALDatasetCommitTransaction(dataset) == OGRERR_NONE);
    out.close();
    out.mark(geopackage_mark);
    out.file().finish();
}

}  // namespace earthwork::detail
