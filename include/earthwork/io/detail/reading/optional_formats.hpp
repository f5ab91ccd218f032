#pragma once

#include <earthwork/core/point.hpp>

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

// Each set of formats has its own namespace, so one program may be built partly with and partly
// without them.
#if defined(EARTHWORK_WITH_LAZ) && defined(EARTHWORK_WITH_LANDXML) && defined(EARTHWORK_WITH_GDAL)
#define EARTHWORK_FORMATS with_landxml_gdal_and_laz
#elif defined(EARTHWORK_WITH_LAZ) && defined(EARTHWORK_WITH_LANDXML)
#define EARTHWORK_FORMATS with_landxml_and_laz
#elif defined(EARTHWORK_WITH_LAZ) && defined(EARTHWORK_WITH_GDAL)
#define EARTHWORK_FORMATS with_gdal_and_laz
#elif defined(EARTHWORK_WITH_LAZ)
#define EARTHWORK_FORMATS with_laz
#elif defined(EARTHWORK_WITH_LANDXML) && defined(EARTHWORK_WITH_GDAL)
#define EARTHWORK_FORMATS with_landxml_and_gdal
#elif defined(EARTHWORK_WITH_LANDXML)
#define EARTHWORK_FORMATS with_landxml
#elif defined(EARTHWORK_WITH_GDAL)
#define EARTHWORK_FORMATS with_gdal
#else
#define EARTHWORK_FORMATS with_text_only
#endif

namespace earthwork::detail {

struct crs_facts;
struct file_content;
struct file_request;
struct las_header;
class las_points;
class raster_store;

/// What a projection does at one place.
struct site_facts {
    point2 degrees{};  ///< East of Greenwich, and north.
    /// Lengths on the map over those on the ellipsoid, in the two directions where they are
    /// extreme.
    double least_scale = 1;
    double most_scale = 1;
    std::optional<bool> in_area{};  ///< Of use of the CRS. Nothing if it states none.
};

/// What pugixml, GDAL and LASzip add; null where one is not linked. They come as an argument so
/// that no function outside the namespace `EARTHWORK_FORMATS` depends on a macro.
struct optional_formats {
    void (*landxml)(std::string_view all, const file_request&, file_content&) = nullptr;
    /// To UTF-8, from a code page such as `CP1251`. Empty if it cannot.
    std::string (*recode)(std::string_view bytes, const std::string& code_page) = nullptr;
    /// False if GDAL does not know the format.
    bool (*gdal)(const std::filesystem::path&, const file_request&, file_content&) = nullptr;
    crs_facts (*describe_crs)(const std::string& crs) = nullptr;
    /// Each CRS in its own unit, east first. False if no way between the two is known.
    bool (*reproject)(const std::string& from, const std::string& to, std::span<point2>) = nullptr;
    /// Nothing for a place, in the unit of the CRS, that is not on the earth.
    std::optional<site_facts> (*locate)(const std::string& crs, point2) = nullptr;
    void (*laz)(const std::filesystem::path&, const las_header&, las_points&) = nullptr;
    /// Off for the later files of a job, which share the projection that its first was checked in.
    bool checks_projection = true;
};

}  // namespace earthwork::detail
