#pragma once

#include <earthwork/io/detail/gdal/gdal_session.hpp>
#include <earthwork/io/detail/writing/staged_file.hpp>
#include <earthwork/io/detail/writing/write_progress.hpp>
#include <earthwork/io/layer.hpp>
#include <earthwork/io/output.hpp>

#include <array>
#include <filesystem>
#include <string>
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
        } else if (std::abs(OSRGetLinearUnits(crs.get(), nullptr) / metres - 1) > unit_tolerance) {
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
