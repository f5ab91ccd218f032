#pragma once

#include <earthwork/io/detail/gdal_session.hpp>
#include <earthwork/io/layer.hpp>
#include <earthwork/io/output.hpp>

#include <array>
#include <cmath>
#include <filesystem>
#include <string>
#include <variant>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline const char* gdal_unit_name(length_unit unit) {
    constexpr std::array names{"metre", "foot", "US survey foot"};
    return names.at(static_cast<std::size_t>(unit));
}

/// The CRS, in the unit that the numbers are in. With a unit alone, a local one that records it.
[[nodiscard]] inline gdal_crs output_crs(const coordinate_system& coordinates) {
    gdal_crs crs;
    if (!coordinates.crs.empty()) {
        crs = gdal_crs_of(coordinates.crs);
        if (!crs) {
            throw invalid_input(text("the CRS ", in_quotes(coordinates.crs), " is not known"));
        }
    } else if (coordinates.unit) {
        crs.reset(OSRNewSpatialReference(nullptr));
        OSRSetLocalCS(crs.get(), "Site");
    }
    if (coordinates.unit && OSRIsGeographic(crs.get()) == 0) {
        const double metres = metres_in(*coordinates.unit);
        if (coordinates.crs.empty()) {
            OSRSetLinearUnits(crs.get(), gdal_unit_name(*coordinates.unit), metres);
        } else if (std::abs(OSRGetLinearUnits(crs.get(), nullptr) / metres - 1) > 2e-7) {
            OSRDemoteTo2D(crs.get(), nullptr);
            OSRSetLinearUnitsAndUpdateParameters(crs.get(), gdal_unit_name(*coordinates.unit),
                                                 metres);
        }
    }
    return crs;
}

/// A data set that GDAL writes as a `staged_file`.
class gdal_output {
public:
    gdal_output(const std::filesystem::path& path, const write_options& options)
        : file_(path_of(gdal_path(path)), options), crs_(output_crs(options.coordinates)) {}

    /// @param size Of a raster of doubles; zero for layers.
    GDALDatasetH create(const char* format, std::array<int, 2> size,
                        std::vector<const char*> options) {
        GDALDriverH driver = GDALGetDriverByName(format);
        if (driver == nullptr) {
            file_.fail(text("this GDAL has no ", format, " driver"));
        }
        options.push_back(nullptr);
        const bool raster = size[0] > 0;
        dataset_.reset(GDALCreate(driver, gdal_path(file_.draft()).c_str(), size[0], size[1],
                                  raster ? 1 : 0, raster ? GDT_Float64 : GDT_Unknown,
                                  options.data()));
        check(dataset_ != nullptr);
        return dataset_.get();
    }

    [[nodiscard]] OGRSpatialReferenceH crs() const { return crs_.get(); }
    [[nodiscard]] const staged_file& file() const { return file_; }

    void check(bool succeeded) const {
        if (!succeeded || !session_.failure().empty()) {
            file_.fail(session_.failure());
        }
    }

    /// Much is written only now.
    void close() {
        dataset_.reset();
        check(true);
    }

private:
    gdal_session session_;
    staged_file file_;
    gdal_crs crs_;
    gdal_dataset dataset_;
};

/// @param type A point, a line or a ring.
[[nodiscard]] inline gdal_geometry gdal_line(OGRwkbGeometryType type, const polyline& places,
                                             bool closed = false) {
    gdal_geometry line(OGR_G_CreateGeometry(type));
    for (const point2 p : places) {
        OGR_G_AddPoint_2D(line.get(), p.x, p.y);
    }
    if (closed && !places.empty() && places.front() != places.back()) {
        OGR_G_AddPoint_2D(line.get(), places.front().x, places.front().y);
    }
    return line;
}

[[nodiscard]] inline gdal_geometry gdal_geometry_of(const map_feature& feature) {
    if (const auto* place = std::get_if<point2>(&feature.shape)) {
        return gdal_line(wkbPoint, {*place});
    }
    if (const auto* line = std::get_if<polyline>(&feature.shape)) {
        return gdal_line(wkbLineString, *line);
    }
    const auto& part = std::get<polygon>(feature.shape);
    gdal_geometry area(OGR_G_CreateGeometry(wkbPolygon));
    OGR_G_AddGeometry(area.get(), gdal_line(wkbLinearRing, part.outline, true).get());
    for (const polyline& hole : part.holes) {
        OGR_G_AddGeometry(area.get(), gdal_line(wkbLinearRing, hole, true).get());
    }
    return area;
}

[[nodiscard]] inline OGRwkbGeometryType geometry_type_of(const map_layer& layer) {
    const auto like_first = [&](const map_feature& feature) {
        return feature.shape.index() == layer.features.front().shape.index();
    };
    if (layer.features.empty() || !std::ranges::all_of(layer.features, like_first)) {
        return wkbUnknown;
    }
    return std::array{wkbPoint, wkbLineString, wkbPolygon}.at(layer.features.front().shape.index());
}

inline void write_gis_layer(const gdal_output& out, GDALDatasetH dataset, const map_layer& layer) {
    OGRLayerH table = GDALDatasetCreateLayer(dataset, plain_text(layer.name).c_str(), out.crs(),
                                             geometry_type_of(layer), nullptr);
    out.check(table != nullptr);
    for (std::size_t i = 0; i < layer.fields.size(); ++i) {
        const bool words = std::ranges::any_of(layer.features, [&](const map_feature& feature) {
            return std::holds_alternative<std::string>(feature.values[i]);
        });
        const gdal_owner<OGRFieldDefnH, OGR_Fld_Destroy> field(
            OGR_Fld_Create(plain_text(layer.fields[i]).c_str(), words ? OFTString : OFTReal));
        out.check(OGR_L_CreateField(table, field.get(), 0) == OGRERR_NONE);
    }
    for (const map_feature& feature : layer.features) {
        const gdal_feature row(OGR_F_Create(OGR_L_GetLayerDefn(table)));
        OGR_F_SetGeometryDirectly(row.get(), gdal_geometry_of(feature).release());
        for (int i = 0; const field_value& value : feature.values) {
            if (const auto* words = std::get_if<std::string>(&value)) {
                OGR_F_SetFieldString(row.get(), i, plain_text(*words).c_str());
            } else if (std::isfinite(std::get<double>(value))) {
                OGR_F_SetFieldDouble(row.get(), i, std::get<double>(value));
            }
            ++i;
        }
        out.check(OGR_L_CreateFeature(table, row.get()) == OGRERR_NONE);
    }
}

inline void write_geopackage(const std::filesystem::path& path,
                             const std::vector<map_layer>& layers, const write_options& options) {
    gdal_output out(path, options);
    GDALDatasetH dataset = out.create("GPKG", {}, {});
    out.check(GDALDatasetStartTransaction(dataset, 0) == OGRERR_NONE);
    for (const map_layer& layer : layers) {
        write_gis_layer(out, dataset, layer);
    }
    out.check(GDALDatasetCommitTransaction(dataset) == OGRERR_NONE);
    out.close();
    out.file().commit();
}

}  // namespace earthwork::detail
