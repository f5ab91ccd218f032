#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/detail/text/words.hpp>

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_http.h>
#include <cpl_string.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <array>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace earthwork::detail {

template <auto Release>
struct gdal_release {
    template <class Handle>
    void operator()(Handle* handle) const {
        Release(handle);
    }
};

template <class Handle, auto Release>
using gdal_owner = std::unique_ptr<std::remove_pointer_t<Handle>, gdal_release<Release>>;

using gdal_dataset = gdal_owner<GDALDatasetH, GDALClose>;
using gdal_feature = gdal_owner<OGRFeatureH, OGR_F_Destroy>;
using gdal_geometry = gdal_owner<OGRGeometryH, OGR_G_DestroyGeometry>;
using gdal_crs = gdal_owner<OGRSpatialReferenceH, OSRRelease>;

[[nodiscard]] inline std::string gdal_text(const char* words) {
    return words != nullptr ? words : "";
}

/// While it lives, GDAL on this thread prints nothing and fetches nothing from a network, and its
/// messages are kept. Other threads, and the program's own use of GDAL, are left as they are.
class gdal_session {
public:
    gdal_session() {
        static std::once_flag registered;
        std::call_once(registered, GDALAllRegister);
        CPLPushErrorHandlerEx(keep_message, this);
        CPLHTTPPushFetchCallback(refuse_fetch, nullptr);
    }

    gdal_session(const gdal_session&) = delete;
    gdal_session& operator=(const gdal_session&) = delete;

    ~gdal_session() {
        for (const auto& [key, before] : replaced_) {
            CPLSetThreadLocalConfigOption(key, before ? before->c_str() : nullptr);
        }
        CPLHTTPPopFetchCallback();
        CPLPopErrorHandler();
    }

    void configure(const char* key, const char* value) {
        const char* before = CPLGetThreadLocalConfigOption(key, nullptr);
        replaced_.emplace_back(
            key, before != nullptr ? std::optional<std::string>(before) : std::nullopt);
        CPLSetThreadLocalConfigOption(key, value);
    }

    /// The first error, or empty.
    [[nodiscard]] const std::string& failure() const { return failure_; }
    [[nodiscard]] const std::vector<std::string>& doubts() const { return doubts_; }

private:
    static void CPL_STDCALL keep_message(CPLErr level, CPLErrorNum /*number*/, const char* words) {
        auto& self = *static_cast<gdal_session*>(CPLGetErrorHandlerUserData());
        if (level >= CE_Failure && self.failure_.empty()) {
            self.failure_ = plain_text(words);
        } else if (level == CE_Warning && self.doubts_.size() < 5) {
            self.doubts_.push_back(plain_text(words));
        }
    }

    /// GeoJSON, for one, may give its CRS as a link. GDAL frees the result.
    static CPLHTTPResult* refuse_fetch(const char* /*url*/, CSLConstList /*options*/,
                                       GDALProgressFunc /*progress*/, void* /*progress_data*/,
                                       CPLHTTPFetchWriteFunc /*write*/, void* /*write_data*/,
                                       void* /*user_data*/) {
        CPLError(CE_Failure, CPLE_AppDefined, "it links to the network, which is not followed");
        auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
        result->nStatus = 1;
        return result;
    }

    std::string failure_;
    std::vector<std::string> doubts_;
    std::vector<std::pair<const char*, std::optional<std::string>>> replaced_;
};

/// Absolute, so that GDAL cannot take its start for a URL or a driver's prefix.
[[nodiscard]] inline std::string gdal_path(const std::filesystem::path& path) {
    std::string name = utf8_of(std::filesystem::absolute(path));
    if (name.starts_with("/vsi")) {
        throw file_error(utf8_of(path), 0, "GDAL would take this path for a virtual file system");
    }
    return name;
}

/// Null unless it is `EPSG:n`, `EPSG:n+m` or WKT. GDAL's own parser would also open files and URLs.
[[nodiscard]] inline gdal_crs gdal_crs_of(std::string crs) {
    gdal_crs made(OSRNewSpatialReference(nullptr));
    char* wkt = crs.data();
    const bool coded = crs.size() > 5 && word_key(crs.substr(0, 4)) == "epsg" && crs[4] == ':' &&
                       crs.find_first_not_of("0123456789+", 5) == std::string::npos;
    OGRErr fault = OGRERR_NONE;
    if (coded) {
        fault = OSRSetFromUserInput(made.get(), crs.c_str());
    } else if (word_key(crs).starts_with("projection")) {
        // The older form of an Esri grid's .prj.
        const gdal_owner<char**, CSLDestroy> lines(CSLTokenizeString2(wkt, "\r\n", 0));
        fault = OSRImportFromESRI(made.get(), lines.get());
    } else {
        fault = OSRImportFromWkt(made.get(), &wkt);
    }
    if (fault != OGRERR_NONE) {
        return nullptr;
    }
    OSRSetAxisMappingStrategy(made.get(), OAMS_TRADITIONAL_GIS_ORDER);
    return made;
}

/// In version 1, which every program reads, unless that cannot hold the system.
[[nodiscard]] inline std::string wkt_text(OGRSpatialReferenceH crs) {
    const auto exported = [&](const char* format) {
        const gdal_session quiet;
        const std::array<const char*, 2> options{format, nullptr};
        char* wkt = nullptr;
        OSRExportToWktEx(crs, &wkt, options.data());
        return gdal_text(gdal_owner<char*, VSIFree>(wkt).get());
    };
    const bool third_axis = OSRGetAxesCount(crs) == 3 && OSRIsCompound(crs) == 0;
    const std::string first = third_axis ? "" : exported("FORMAT=WKT1");
    return first.empty() ? exported("FORMAT=WKT2_2018") : first;
}

/// Empty for none, and for the stand-ins that GeoPackage has for none.
[[nodiscard]] inline std::string wkt_of(OGRSpatialReferenceH crs) {
    if (crs == nullptr || word_key(gdal_text(OSRGetName(crs))).starts_with("undefined")) {
        return {};
    }
    return wkt_text(crs);
}

}  // namespace earthwork::detail
