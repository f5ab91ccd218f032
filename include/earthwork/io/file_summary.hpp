#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/io/units.hpp>
#include <earthwork/terrain/profile.hpp>
#include <earthwork/terrain/region.hpp>
#include <earthwork/terrain/surface.hpp>

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

namespace earthwork {

/// Things of one kind that a file holds, and what became of them.
struct account_entry {
    std::string thing{};  ///< In the singular: `spline`, `point on layer "TREES"`.
    std::size_t count = 0;
    bool used = false;
    std::string remark{};        ///< As what they were used, or why they were left out.
    std::size_t first_line = 0;  ///< From 1; 0 in a file without lines.
};

/// How a file was read.
struct file_summary {
    std::string file{};    ///< Its path in UTF-8, without `#NAME`.
    std::string format{};  ///< `points`, `profile`, `Esri grid`, `LandXML`, or GDAL's name for it.
    std::string name{};    ///< Of the surface, profile, layer or band that was taken.
    std::vector<std::string> names{};  ///< All that `FILE#NAME` could pick.
    /// The file and those read with it, such as its `.prj`: what output must not replace.
    std::vector<std::filesystem::path> inputs{};

    coordinate_system coordinates{};  ///< Of the result, after any conversion.
    std::string crs_name{};
    std::string columns{};  ///< Of a text file, as `read_options::columns` spells them.

    std::size_t points = 0;  ///< Or a raster's nodes that have a height.
    std::size_t breaklines = 0;
    std::size_t skipped_rows = 0;        ///< Titles, comments, rows with no height; not blank rows.
    std::size_t first_skipped_line = 0;  ///< From 1.
    double lowest = 0;                   ///< Height.
    double highest = 0;

    /// What was assumed or converted. Each note and warning starts with the file's name.
    std::vector<std::string> notes{};
    std::vector<warning> warnings{};
    std::vector<std::vector<option_hint>> note_hints{};  ///< For each of `notes`.
    std::vector<account_entry> account{};                ///< All that the reader met.
    bool states_height_unit = false;  ///< Or `read_options` gave one for the heights alone.
    std::vector<std::vector<quoted_quantity>> note_quantities{};  ///< For each of `notes`.
};

/// A surface and how it was read, from `read_surface`.
struct surface_file {
    earthwork::surface surface;
    file_summary summary;
};

/// The same from `read_boundary`.
struct boundary_file {
    region boundary;
    file_summary summary;
};

/// The same from `read_profile`.
struct profile_file {
    earthwork::profile profile;
    file_summary summary;
};

/// The same from `read_points`.
struct point_file {
    std::vector<point3> points;
    std::vector<std::string> names;  ///< One for each point, or none if the file has none.
    file_summary summary;
};

}  // namespace earthwork
