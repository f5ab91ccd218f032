#pragma once

#include <earthwork/io/detail/reading/assemble.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/raster_strips.hpp>
#include <earthwork/io/read_options.hpp>

#if defined(EARTHWORK_WITH_LANDXML)
#include <earthwork/io/detail/formats/landxml_parser.hpp>
#endif
#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/io/detail/gdal/gdal_reader.hpp>
#endif

#include <filesystem>
#include <optional>

namespace earthwork {

// Each set of formats has its own namespace, so one program may be built partly with and partly
// without them.
#if defined(EARTHWORK_WITH_LANDXML) && defined(EARTHWORK_WITH_GDAL)
#define EARTHWORK_FORMATS with_landxml_and_gdal
#elif defined(EARTHWORK_WITH_LANDXML)
#define EARTHWORK_FORMATS with_landxml
#elif defined(EARTHWORK_WITH_GDAL)
#define EARTHWORK_FORMATS with_gdal
#else
#define EARTHWORK_FORMATS with_text_only
#endif

namespace detail {
inline namespace EARTHWORK_FORMATS {

inline constexpr optional_formats linked_formats {
#if defined(EARTHWORK_WITH_LANDXML)
    .landxml = parse_landxml,
#endif
#if defined(EARTHWORK_WITH_GDAL)
    .gdal = read_with_gdal, .describe_crs = facts_by_gdal, .reproject = reproject_by_gdal,
#endif
};

}  // namespace EARTHWORK_FORMATS
}  // namespace detail

inline namespace EARTHWORK_FORMATS {

// Each reader knows a format by its content. `FILE#NAME` picks one of several surfaces, profiles,
// layers or bands. All throw `file_error`, naming the file, the line and any option that would
// help.

/// Points and lines become their Delaunay triangulation, faces a TIN as they stand, and a raster a
/// grid with a node at the centre of each pixel.
[[nodiscard]] inline surface_file read_surface(const std::filesystem::path& file,
                                               const read_options& options = {}) {
    return detail::assemble_surface(
        detail::load_file(file, detail::wanted::surface, options, detail::linked_formats), options,
        detail::linked_formats);
}

/// The points of any file but a raster, in the file's order.
[[nodiscard]] inline point_file read_points(const std::filesystem::path& file,
                                            const read_options& options = {}) {
    return detail::assemble_points(
        detail::load_file(file, detail::wanted::points, options, detail::linked_formats), options,
        detail::linked_formats);
}

/// Polygons and closed lines, a LandXML surface's boundaries, or a text file of corners in order.
[[nodiscard]] inline boundary_file read_boundary(const std::filesystem::path& file,
                                                 const read_options& options = {}) {
    return detail::assemble_boundary(
        detail::load_file(file, detail::wanted::boundary, options, detail::linked_formats), options,
        detail::linked_formats);
}

/// A text file of stations and heights, or a ground profile of LandXML.
[[nodiscard]] inline profile_file read_profile(const std::filesystem::path& file,
                                               const read_options& options = {}) {
    return detail::assemble_profile(
        detail::load_file(file, detail::wanted::profile, options, detail::linked_formats), options,
        detail::linked_formats);
}

/// Opens a raster through GDAL and reads no heights yet. Nothing for any other file, Esri ASCII
/// grids included: those are for `read_surface`.
[[nodiscard]] inline std::optional<raster_strips> open_raster(const std::filesystem::path& file,
                                                              const read_options& options = {}) {
    return detail::open_strips(file, options, detail::linked_formats);
}

}  // namespace EARTHWORK_FORMATS

#undef EARTHWORK_FORMATS

}  // namespace earthwork
