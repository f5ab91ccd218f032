#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/alignment_file.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/read.hpp>
#include <earthwork/io/surface_source.hpp>

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <utility>
#include <vector>

namespace earthwork {

/// What becomes of a ground that states no unit or CRS, when a later file of the job does.
enum class unstated_ground : std::uint8_t {
    follows,  ///< It is taken to be in that file's, with a warning for the unit.
    stays,    ///< It takes neither, and a file that states a unit is refused.
};

/// For `open_job`.
struct job_file_options {
    unstated_ground ground = unstated_ground::follows;
    /// A raster of more nodes than this stays in its file, if `open_raster` can open it.
    std::optional<std::size_t> max_nodes_in_memory{};
};

/// The files of one job, each brought into the ground's unit and CRS, and checked to overlap it and
/// to share one datum of heights. From `open_job`.
class job_files {
public:
    EARTHWORK_INLINE job_files(const std::filesystem::path& file, const read_options& how,
                               const job_file_options& options,
                               const detail::optional_formats& formats);

    [[nodiscard]] const surface_source& ground() const { return ground_; }

    /// Those of the ground, and of every file read since.
    [[nodiscard]] const coordinate_system& coordinates() const {
        return files_.front().coordinates;
    }

    /// Reads a design or the top of a layer. `how.into` is replaced by the job's coordinates.
    /// @throws file_error also if its heights are on another datum than an earlier file's.
    /// @throws invalid_input if it has no area in common with the ground.
    [[nodiscard]] EARTHWORK_INLINE surface_source add_surface(const std::filesystem::path& file,
                                                              read_options how = {});

    /// The same for a boundary or an outline.
    [[nodiscard]] EARTHWORK_INLINE region add_boundary(const std::filesystem::path& file,
                                                       read_options how = {});

    /// The same, polygon by polygon.
    [[nodiscard]] EARTHWORK_INLINE outlines_file add_outlines(const std::filesystem::path& file,
                                                              read_options how = {});

    /// The same for a centre line, as `read_alignment` reads it.
    [[nodiscard]] EARTHWORK_INLINE alignment_file add_alignment(const std::filesystem::path& file,
                                                                read_options how = {});

    /// How each file was read, in order, the ground first. For a raster in its file, the counts and
    /// heights are of the rows read so far.
    /// @throws file_error if those rows hold voids that the file does not declare.
    [[nodiscard]] EARTHWORK_INLINE std::vector<file_summary> summaries() const;

private:
    [[nodiscard]] EARTHWORK_INLINE std::pair<surface_source, file_summary> open(
        const std::filesystem::path& file, const read_options& how) const;
    /// Each of the unit, the CRS and the datum from the first file that has one.
    [[nodiscard]] EARTHWORK_INLINE coordinate_system shared_coordinates() const;
    EARTHWORK_INLINE void join(file_summary added, const box& extent, const surface_source& source);

    job_file_options options_;
    detail::optional_formats formats_;
    surface_source ground_;
    std::vector<file_summary> files_;
    std::vector<surface_source> rasters_;  ///< For each of `files_`; a level unless it is open.
};

inline namespace EARTHWORK_FORMATS {

/// Reads the ground of a job, which sets the unit and CRS for the rest.
/// @throws file_error
[[nodiscard]] inline job_files open_job(const std::filesystem::path& ground,
                                        const read_options& how = {},
                                        const job_file_options& options = {}) {
    return {ground, how, options, detail::linked_formats};
}

}  // namespace EARTHWORK_FORMATS

/// Keeps output off the files that were read, and gives it the coordinates of the first.
[[nodiscard]] EARTHWORK_INLINE write_options
write_options_for(const std::vector<file_summary>& files, const execution& run = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/job_files.ipp>
#include <earthwork/io/impl/read_alignment.ipp>
#endif
