#pragma once

#include <earthwork/io/detail/reading/optional_formats.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/outlines_file.hpp>
#include <earthwork/io/raster_strips.hpp>
#include <earthwork/io/read_errors.hpp>
#include <earthwork/io/read_options.hpp>

#include <filesystem>
#include <optional>

namespace earthwork {
inline namespace EARTHWORK_FORMATS {

// Each reader knows a format by its content. `FILE#NAME` picks one of several surfaces, profiles,
// layers or bands. All throw `file_error`, naming the file, the line and any option that would
// help.

/// Points and lines become their Delaunay triangulation, faces a TIN as they stand, and a raster a
/// grid with a node at the centre of each pixel. With a `tolerance`, points and rasters are
/// thinned.
[[nodiscard]] inline surface_file read_surface(const std::filesystem::path& file,
                                               const read_options& options = {});

/// The points of any file but a raster, in the file's order.
[[nodiscard]] inline point_file read_points(const std::filesystem::path& file,
                                            const read_options& options = {});

/// Polygons and closed lines, a LandXML surface's boundaries, or a text file of corners in order.
[[nodiscard]] inline boundary_file read_boundary(const std::filesystem::path& file,
                                                 const read_options& options = {});

/// The same, with each polygon by itself and under its name.
[[nodiscard]] inline outlines_file read_outlines(const std::filesystem::path& file,
                                                 const read_options& options = {});

/// A text file of stations and heights, or a ground profile of LandXML.
[[nodiscard]] inline profile_file read_profile(const std::filesystem::path& file,
                                               const read_options& options = {});

/// Opens a raster through GDAL and reads no heights yet. Nothing for any other file, Esri ASCII
/// grids included, or with a `tolerance`: those are for `read_surface`.
[[nodiscard]] inline std::optional<raster_strips> open_raster(const std::filesystem::path& file,
                                                              const read_options& options = {});

}  // namespace EARTHWORK_FORMATS
}  // namespace earthwork

#include <earthwork/io/impl/read.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/read.ipp>
#if defined(EARTHWORK_WITH_LANDXML)
#include <earthwork/io/impl/landxml_reading.ipp>
#endif
#if defined(EARTHWORK_WITH_LAZ)
#include <earthwork/io/impl/laz_reading.ipp>
#endif
#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/io/impl/gdal_crs.ipp>
#include <earthwork/io/impl/gdal_reading.ipp>
#endif
#endif
