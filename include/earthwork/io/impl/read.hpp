#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/outlines_file.hpp>
#include <earthwork/io/raster_strips.hpp>
#include <earthwork/io/read_options.hpp>

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace earthwork {
namespace detail {

[[nodiscard]] EARTHWORK_INLINE surface_file load_surface(const std::filesystem::path& file,
                                                         const read_options& options,
                                                         const optional_formats& formats);
[[nodiscard]] EARTHWORK_INLINE point_file load_points(const std::filesystem::path& file,
                                                      const read_options& options,
                                                      const optional_formats& formats);
[[nodiscard]] EARTHWORK_INLINE boundary_file load_boundary(const std::filesystem::path& file,
                                                           const read_options& options,
                                                           const optional_formats& formats);
[[nodiscard]] EARTHWORK_INLINE outlines_file load_outlines(const std::filesystem::path& file,
                                                           const read_options& options,
                                                           const optional_formats& formats);
[[nodiscard]] EARTHWORK_INLINE profile_file load_profile(const std::filesystem::path& file,
                                                         const read_options& options,
                                                         const optional_formats& formats);
[[nodiscard]] EARTHWORK_INLINE std::optional<raster_strips> load_raster(
    const std::filesystem::path& file, const read_options& options,
    const optional_formats& formats);

#if defined(EARTHWORK_WITH_LANDXML)
EARTHWORK_INLINE void read_with_pugixml(std::string_view all, const file_request& request,
                                        file_content& content);
#endif
#if defined(EARTHWORK_WITH_LAZ)
EARTHWORK_INLINE void read_with_laszip(const std::filesystem::path& path, const las_header& header,
                                       las_points& points);
#endif
#if defined(EARTHWORK_WITH_GDAL)
[[nodiscard]] EARTHWORK_INLINE std::string recode_by_gdal(std::string_view bytes,
                                                          const std::string& code_page);
EARTHWORK_INLINE bool read_with_gdal(const std::filesystem::path& path, const file_request& request,
                                     file_content& content);
[[nodiscard]] EARTHWORK_INLINE crs_facts facts_by_gdal(const std::string& crs);
[[nodiscard]] EARTHWORK_INLINE bool reproject_by_gdal(const std::string& from,
                                                      const std::string& to,
                                                      std::span<point2> places);
[[nodiscard]] EARTHWORK_INLINE std::optional<site_facts> locate_by_gdal(const std::string& crs,
                                                                        point2 place);
#endif

inline namespace EARTHWORK_FORMATS {

inline constexpr optional_formats linked_formats {
#if defined(EARTHWORK_WITH_LANDXML)
    .landxml = read_with_pugixml,
#endif
#if defined(EARTHWORK_WITH_GDAL)
    .recode = recode_by_gdal, .gdal = read_with_gdal, .describe_crs = facts_by_gdal,
    .reproject = reproject_by_gdal, .locate = locate_by_gdal,
#endif
#if defined(EARTHWORK_WITH_LAZ)
    .laz = read_with_laszip,
#endif
};

}  // namespace EARTHWORK_FORMATS
}  // namespace detail

inline namespace EARTHWORK_FORMATS {

inline surface_file read_surface(const std::filesystem::path& file, const read_options& options) {
    return detail::load_surface(file, options, detail::linked_formats);
}

inline point_file read_points(const std::filesystem::path& file, const read_options& options) {
    return detail::load_points(file, options, detail::linked_formats);
}

inline boundary_file read_boundary(const std::filesystem::path& file, const read_options& options) {
    return detail::load_boundary(file, options, detail::linked_formats);
}

inline outlines_file read_outlines(const std::filesystem::path& file, const read_options& options) {
    return detail::load_outlines(file, options, detail::linked_formats);
}

inline profile_file read_profile(const std::filesystem::path& file, const read_options& options) {
    return detail::load_profile(file, options, detail::linked_formats);
}

inline std::optional<raster_strips> open_raster(const std::filesystem::path& file,
                                                const read_options& options) {
    return detail::load_raster(file, options, detail::linked_formats);
}

}  // namespace EARTHWORK_FORMATS
}  // namespace earthwork
