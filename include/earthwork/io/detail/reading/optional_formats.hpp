#pragma once

#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>

#include <filesystem>
#include <span>
#include <string>

namespace earthwork::detail {

/// What pugixml and GDAL add; null where one is not linked. They come as an argument so that no
/// function but the few in read.hpp depends on a macro.
struct optional_formats {
    void (*landxml)(std::string_view all, const file_request&, file_content&) = nullptr;
    /// False if GDAL does not know the format.
    bool (*gdal)(const std::filesystem::path&, const file_request&, file_content&) = nullptr;
    crs_facts (*describe_crs)(const std::string& crs) = facts_of_wkt;
    /// Each CRS in its own unit, east first. False if no way between the two is known.
    bool (*reproject)(const std::string& from, const std::string& to, std::span<point2>) = nullptr;
};

}  // namespace earthwork::detail
