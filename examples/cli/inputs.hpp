#pragma once

#include <earthwork/io/job_files.hpp>

#include "answer.hpp"
#include "commands.hpp"

#include <optional>
#include <string>
#include <vector>

namespace cli {

/// The files of a call, in the ground's unit and CRS.
class inputs {
public:
    /// @param may_stream Whether a large raster is left on disk.
    /// @throws ew::invalid_input also if the files have no area in common.
    inputs(const input_options& options, const ew::execution& run, bool may_stream = false);

    [[nodiscard]] const ew::surface_source& ground_source() const { return job_.ground(); }
    /// The level 0 if the command takes no design.
    [[nodiscard]] const ew::surface_source& design_source() const { return design_; }

    // These two are not for a raster that was left on disk.
    [[nodiscard]] const ew::surface& ground() const { return *job_.ground().as_surface(); }
    [[nodiscard]] const ew::surface& design() const { return *design_.as_surface(); }

    [[nodiscard]] const std::optional<ew::region>& boundary() const { return boundary_; }

    /// The boundary's polygons, for a call that is `by_outline`.
    [[nodiscard]] const std::vector<ew::named_region>& outlines() const { return outlines_; }

    // Further files, which are read with the flags of the boundary and of the design.
    [[nodiscard]] ew::region add_region(const std::string& file);
    [[nodiscard]] ew::surface add_surface(const std::string& file);

    [[nodiscard]] const std::vector<ew::obstacle>& obstacles() const { return obstacles_; }

    [[nodiscard]] std::optional<ew::length_unit> unit() const { return job_.coordinates().unit; }

    /// 1 if no file states a unit.
    [[nodiscard]] double metres_per_unit() const;

    // Files that have flags of their own, with a prefix such as `layer-`.
    [[nodiscard]] ew::surface add_surface(const std::string& file, const ew::read_options& how,
                                          const char* prefix);
    [[nodiscard]] ew::alignment_file add_alignment(const std::string& file,
                                                   const ew::read_options& how, const char* prefix);
    [[nodiscard]] ew::profile add_profile(const std::string& file, ew::read_options how,
                                          const char* prefix);

    /// Whether either surface is a grid, in memory or on disk.
    [[nodiscard]] bool has_grid() const;

    /// The ground's first. Their notes and warnings name flags.
    [[nodiscard]] std::vector<ew::file_summary> files() const;

    /// An answer in the ground's unit that holds the files' notes and warnings.
    [[nodiscard]] answer start_answer() const;

    /// Keeps output off the files that were read, and gives it their coordinates.
    [[nodiscard]] ew::write_options writing(const ew::execution& run = {}) const;

private:
    /// Runs a reader that adds one file to the job, and notes the prefix of that file's flags.
    template <class Read>
    auto joining(const char* prefix, const Read& read);

    ew::job_files job_;
    std::vector<const char*> prefixes_{""};  ///< For each of the job's files.
    ew::surface_source design_;
    std::optional<ew::region> boundary_;
    std::vector<ew::obstacle> obstacles_;
    std::optional<double> level_;
    std::optional<ew::file_summary> profile_file_;
    bool has_design_file_;  ///< It is then the second of the files.
    input_options options_;
    std::vector<ew::named_region> outlines_;
};

/// An answer in a file's unit that holds its notes and warnings.
[[nodiscard]] answer answer_for(const ew::file_summary& file);

}  // namespace cli
