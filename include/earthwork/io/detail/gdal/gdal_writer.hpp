#pragma once

#include <earthwork/io/detail/crs/restated_crs.hpp>
#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/writing/content_marks.hpp>
#include <earthwork/io/detail/writing/staged_file.hpp>
#include <earthwork/io/detail/writing/write_progress.hpp>
#include <earthwork/io/layer.hpp>
#include <earthwork/io/output.hpp>

#include <array>
#include <filesystem>
#include <string>
#include <vector>

namespace earthwork::detail {

/// The CRS that is true of the numbers, as `restated_wkt` has it. Null without a unit or a CRS.
[[nodiscard]] inline gdal_crs output_crs(coordinate_system coordinates) {
    if (!coordinates.crs.empty()) {
        const gdal_crs given = gdal_crs_of(coordinates.crs);
        if (!given) {
            throw invalid_input(text("the CRS ", in_quotes(coordinates.crs), " is not known"));
        }
        coordinates.crs = wkt_text(given.get());
        // A GeoTIFF cannot hold a 3D projected system, so its ellipsoid is named as a datum.
        if (const height_facts heights = facts_of_wkt(coordinates.crs).heights;
            heights.third_axis) {
            OSRDemoteTo2D(given.get(), nullptr);
            coordinates.crs = wkt_text(given.get());
            coordinates.height_datum =
                coordinates.height_datum.empty() ? heights.datum : coordinates.height_datum;
        }
    }
    const std::string wkt = restated_wkt(coordinates);
    gdal_crs crs = wkt.empty() ? nullptr : gdal_crs_of(wkt);
    if (!crs && !wkt.empty()) {
        throw invalid_input(text("GDAL does not take the CRS ", in_quotes(wkt)));
    }
    return crs;
}

/// A data set that GDAL writes as a `staged_file`.
class gdal_output {
public:
    gdal_output(const std::filesystem::path& path, const write_options& options)
        : file_(on_a_disk(path), options), crs_(output_crs(options.coordinates)) {}

    /// @param size Of a raster of doubles; zero for layers.
    /// @param elsewhere A path of GDAL's to take the place of the draft's.
    GDALDatasetH create(const char* format, std::array<int, 2> size,
                        std::vector<const char*> options, const std::string& elsewhere = {}) {
        GDALDriverH driver = GDALGetDriverByName(format);
        if (driver == nullptr) {
            file_.fail(text("this GDAL has no ", format, " driver"));
        }
        options.push_back(nullptr);
        const bool raster = size[0] > 0;
        const std::string path = elsewhere.empty() ? gdal_path(file_.draft()) : elsewhere;
        dataset_.reset(GDALCreate(driver, path.c_str(), size[0], size[1], raster ? 1 : 0,
                                  raster ? GDT_Float64 : GDT_Unknown, options.data()));
        check(dataset_ != nullptr);
        return dataset_.get();
    }

    [[nodiscard]] OGRSpatialReferenceH crs() const { return crs_.get(); }
    [[nodiscard]] const staged_file& file() const { return file_; }

    void check(bool succeeded) const {
        if (!succeeded || !session_.failure().empty()) {
            // SQLite's reason comes after the whole of the statement that failed.
            constexpr std::size_t longest = 160;
            const std::string& reason = session_.failure();
            file_.fail(reason.size() <= longest
                           ? reason
                           : plain_text("... " + reason.substr(reason.size() - longest / 2)));
        }
    }

    /// Much is written only now.
    void close() {
        dataset_.reset();
        check(true);
    }

    /// Once it is closed. GDAL 3.13 can leave a GeoTIFF cut short without an error.
    void mark(content_mark (*mark_of)(const std::filesystem::path&)) const {
        const content_mark found = mark_of(file_.draft());
        if (!found.is_whole || !write_mark(file_.draft(), found)) {
            file_.fail("only a part of it reached the disk, which may be full");
        }
    }

private:
    /// @throws file_error for a path that GDAL would take for a virtual file system.
    [[nodiscard]] static std::filesystem::path on_a_disk(std::filesystem::path path) {
        static_cast<void>(gdal_path(path));
        return path;
    }

    gdal_session session_;
    staged_file file_;
    gdal_crs crs_;
    gdal_dataset dataset_;
};

/// @param type A point, a line or a ring.
[[nodiscard]] inline gdal_geometry gdal_line(OGRwkbGeometryType type, const polyline& places,
                                             bool closed = false) {
    gdal_geometry line(OGR_G_CreateGeometry(type));
    if (closed && !places.empty() && places.front() != places.back()) {
        OGR_G_SetPoint_2D(line.get(), static_cast<int>(places.size()), places.front().x,
                          places.front().y);
    }
    // From the last, so that GDAL takes memory once.
    for (std::size_t i = places.size(); i-- > 0;) {
        OGR_G_SetPoint_2D(line.get(), static_cast<int>(i), places[i].x, places[i].y);
    }
    return line;
}

}  // namespace earthwork::detail
