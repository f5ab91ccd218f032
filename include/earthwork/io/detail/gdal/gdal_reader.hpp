#pragma once

#include <earthwork/io/detail/gdal/gdal_memory_file.hpp>
#include <earthwork/io/detail/gdal/gdal_raster.hpp>
#include <earthwork/io/detail/gdal/gdal_shapes.hpp>
#include <earthwork/io/detail/reading/load_file.hpp>
#include <earthwork/io/detail/reading/placement.hpp>
#include <earthwork/io/detail/shapes/take_layers.hpp>

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace earthwork::detail {

/// Only formats that hold their own data. VRT, WMS and their kin name other files and servers.
inline constexpr std::array<const char*, 18> gdal_drivers{
    "GTiff", "GPKG", "HFA",     "EHdr", "ENVI",    "GSBG",   "GS7BG",   "SAGA",           "RST",
    "BT",    "DTED", "SRTMHGT", "PNG",  "RRASTER", "netCDF", "GeoJSON", "ESRI Shapefile", nullptr};

/// The files that GDAL may read beside `path`. It would open overviews and masks with any driver,
/// so it is shown no overview, and a mask only if that is a TIFF.
inline void find_side_files(const std::filesystem::path& path, file_content& content) {
    const auto add = [&](const std::filesystem::path& side) {
        std::error_code fault;
        if (side != path && std::filesystem::is_regular_file(side, fault)) {
            content.summary.inputs.push_back(side);
            return true;
        }
        return false;
    };
    std::string_view extensions =
        "prj tfw tifw wld pgw blw hdr sgrd rdc grd shx dbf cpg "
        "PRJ TFW WLD HDR SHX DBF CPG";
    while (!extensions.empty()) {
        add(std::filesystem::path(path).replace_extension(take_word(extensions)));
    }
    add(std::filesystem::path(path) += ".aux.xml");
    add(std::filesystem::path(path) += ".hdr");
    const std::filesystem::path mask = std::filesystem::path(path) += ".msk";
    if (add(mask) && signature_of_file(mask).format != "a TIFF") {
        content.fail(0, text("its mask ", utf8_of(mask), " is not a TIFF"));
    }
}

[[nodiscard]] inline gdal_dataset open_with_gdal(const std::string& path, unsigned kind,
                                                 const file_content& content,
                                                 const std::string& option = {}) {
    std::vector<std::string> names(content.summary.inputs.size());
    std::ranges::transform(content.summary.inputs, names.begin(),
                           [](const auto& side) { return utf8_of(side.filename()); });
    std::vector<const char*> siblings(names.size() + 1);
    std::ranges::transform(names, siblings.begin(), [](const std::string& n) { return n.c_str(); });
    const std::array<const char*, 2> options{option.empty() ? nullptr : option.c_str(), nullptr};
    return gdal_dataset(GDALOpenEx(path.c_str(), kind | GDAL_OF_READONLY, gdal_drivers.data(),
                                   options.data(), siblings.data()));
}

/// The tables of a GeoPackage that hold rasters.
[[nodiscard]] inline std::vector<std::string> raster_tables(GDALDatasetH package) {
    std::vector<std::string> names;
    OGRLayerH found = GDALDatasetExecuteSQL(
        package, "SELECT table_name FROM gpkg_contents WHERE data_type = '2d-gridded-coverage'",
        nullptr, nullptr);
    while (const gdal_feature row{found != nullptr ? OGR_L_GetNextFeature(found) : nullptr}) {
        names.push_back(field_text(row.get(), 0));
    }
    GDALDatasetReleaseResultSet(package, found);
    return names;
}

/// GeoJSON that names no CRS is in degrees by its standard, yet much of it holds site coordinates.
inline void doubt_geojson_degrees(file_content& content) {
    std::string& crs = content.summary.coordinates.crs;
    const box extent = extent_of(content);
    if (facts_of_wkt(crs).name == "WGS 84" && (!box{{-180, -90}, {360, 90}}.contains(extent) ||
                                               (std::max)(extent.size().x, extent.size().y) > 2)) {
        crs.clear();
        content.note(
            "it names no projected CRS, but its coordinates cannot be a site's longitudes "
            "and latitudes, so they are taken as lengths");
    }
}

inline void read_gdal_layers(GDALDatasetH dataset, const file_request& request,
                             file_content& content) {
    const int count = GDALDatasetGetLayerCount(dataset);
    std::vector<drawn_layer> layers;
    layers.reserve(static_cast<std::size_t>(count));
    for (int i = 0; i < count; ++i) {
        layers.push_back(read_gis_layer(GDALDatasetGetLayer(dataset, i), request.kind, content));
    }
    take_layers(std::move(layers), request, content);
    if (content.summary.format == "GeoJSON") {
        doubt_geojson_degrees(content);
    }
}

/// A GeoPackage's raster is taken if it is named, or if the package holds no layer beside it.
/// Returns false to leave the package to the vector reader.
inline bool read_packaged_raster(GDALDatasetH package, const file_request& request,
                                 file_content& content) {
    const std::vector<std::string> tables = raster_tables(package);
    if (tables.empty() || request.kind != wanted::surface ||
        GDALDatasetGetLayerByName(package, request.name.c_str()) != nullptr ||
        request.name.find_first_of(",*") != std::string::npos) {
        return false;
    }
    std::vector<std::string> names = tables;
    for (int i = 0; i < GDALDatasetGetLayerCount(package); ++i) {
        names.push_back(gdal_text(OGR_L_GetName(GDALDatasetGetLayer(package, i))));
    }
    content.summary.names = names;
    const std::size_t chosen = pick_by_name(content, request.name, "layer");
    content.summary.names.clear();
    if (chosen >= tables.size()) {
        content.fail(0, text("pick that layer by its exact name, ", in_quotes(names[chosen])));
    }
    gdal_dataset raster = open_with_gdal(gdal_path(content.summary.inputs.front()), GDAL_OF_RASTER,
                                         content, "TABLE=" + tables[chosen]);
    if (!raster) {
        content.fail(0, text("its raster ", in_quotes(tables[chosen]), " cannot be opened"));
    }
    read_gdal_raster(std::move(raster), "", content);
    content.summary.name = names[chosen];
    content.summary.names = std::move(names);
    return true;
}

/// A netCDF file of several grids opens as a list of them.
inline void read_variable(GDALDatasetH file, const file_request& request, file_content& content) {
    std::vector<std::string> paths;
    std::vector<std::string> names;
    for (;;) {
        std::string path =
            gdal_text(CSLFetchNameValue(GDALGetMetadata(file, "SUBDATASETS"),
                                        text("SUBDATASET_", paths.size() + 1, "_NAME").c_str()));
        if (path.empty()) {
            break;
        }
        names.push_back(plain_text(path.substr(path.rfind(':') + 1)));
        paths.push_back(std::move(path));
    }
    content.summary.names = names;
    const std::size_t chosen = pick_by_name(content, request.name, "grid");
    content.summary.names.clear();
    gdal_dataset raster = open_with_gdal(paths[chosen], GDAL_OF_RASTER, content);
    if (!raster || GDALGetRasterCount(raster.get()) != 1) {
        content.fail(0, text("its variable ", in_quotes(names[chosen]), " is not one grid"));
    }
    read_gdal_raster(std::move(raster), "", content);
    content.left_out("grid", "another was picked", names.size() - 1);
    content.summary.name = names[chosen];
    content.summary.names = std::move(names);
}

inline void check_session(const gdal_session& session, const file_content& content) {
    if (!session.failure().empty()) {
        content.fail(0, text("GDAL cannot read it: ", session.failure()));
    }
}

/// A raster, or the layers of a GIS. False if no driver knows it.
/// @param is_text And so perhaps in an encoding that GDAL does not read.
inline bool read_dataset(const std::filesystem::path& path, bool is_text,
                         const file_request& request, const gdal_session& session,
                         file_content& content) {
    find_side_files(path, content);
    std::optional<gdal_memory_file> copy;
    if (is_text) {
        copy.emplace(utf8_of(path.filename()), decode_text(file_bytes(path)).utf8);
    }
    gdal_dataset dataset = open_with_gdal(copy ? copy->path() : gdal_path(path),
                                          GDAL_OF_RASTER | GDAL_OF_VECTOR, content);
    check_session(session, content);
    if (!dataset) {
        return false;
    }
    content.summary.format = GDALGetDriverShortName(GDALGetDatasetDriver(dataset.get()));
    const bool package = content.summary.format == "GPKG";
    if (!package && GDALGetRasterCount(dataset.get()) > 0) {
        read_gdal_raster(std::move(dataset), request.name, content);
    } else if (content.summary.format == "netCDF" &&
               CSLCount(GDALGetMetadata(dataset.get(), "SUBDATASETS")) > 0) {
        read_variable(dataset.get(), request, content);
    } else if (!package || !read_packaged_raster(dataset.get(), request, content)) {
        read_gdal_layers(dataset.get(), request, content);
    }
    return true;
}

}  // namespace earthwork::detail
