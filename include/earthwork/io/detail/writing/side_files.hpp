#pragma once

// The files that belong to a map and are named after it.

#include <earthwork/io/detail/text/words.hpp>
#include <earthwork/io/detail/writing/file_seal.hpp>

#include <chrono>
#include <filesystem>
#include <string>
#include <vector>

namespace earthwork::detail {

/// What GDAL, a GIS or SQLite derives from a file. Beside its successor they would show the old
/// heights, or corrupt it. Styles, such as `.qml`, are the user's work and suit the new file too.
[[nodiscard]] inline std::vector<std::filesystem::path> derived_files_of(
    const std::filesystem::path& name) {
    const std::string extension = extension_of(name);
    std::vector<const char*> endings;
    if (is_one_of(extension, "tif tiff asc")) {
        endings = {".aux.xml", ".ovr", ".ovr.aux.xml", ".msk", ".msk.ovr"};
    } else if (extension == "gpkg") {
        endings = {".aux.xml", "-wal", "-shm", "-journal"};
    }
    std::vector<std::filesystem::path> names(endings.size(), name);
    for (std::size_t i = 0; i < names.size(); ++i) {
        names[i] += endings[i];
    }
    return names;
}

[[nodiscard]] inline std::filesystem::path prj_of(std::filesystem::path map) {
    return map.replace_extension(".prj");
}

/// Someone else's file that takes its CRS from the same `.prj` as `map`; or empty.
[[nodiscard]] inline std::filesystem::path sharer_of_prj(const std::filesystem::path& map) {
    for (const char* extension : {".shp", ".SHP", ".bil", ".flt", ".asc"}) {
        std::filesystem::path other = std::filesystem::path(map).replace_extension(extension);
        if (extension_of(other) != extension_of(map) && is_taken(other) &&
            seal_of(other) == file_seal::none) {
            return other;
        }
    }
    return {};
}

/// Without a seal, it must be one line of WKT, not in Esri's dialect, and as old as an unsealed
/// map.
[[nodiscard]] inline bool has_our_prj(const std::filesystem::path& map) {
    const std::filesystem::path prj = prj_of(map);
    if (seal_of(prj) != file_seal::none) {
        return true;
    }
    if (!is_plain_file(prj) || !is_plain_file(map) || seal_of(map) != file_seal::none) {
        return false;
    }
    constexpr std::chrono::seconds same_copy(60);  // Large files may be copied between the two.
    const std::string wkt = bytes_at(prj, 0, std::size_t{1} << 16U);
    return wkt.ends_with(']') && wkt.find('\n') == std::string::npos &&
           wkt.find("DATUM[\"D_") == std::string::npos &&
           modified_at(prj) < modified_at(map) + same_copy &&
           modified_at(map) < modified_at(prj) + same_copy;
}

}  // namespace earthwork::detail
