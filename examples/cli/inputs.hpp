#pragma once

#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/raster_strips.hpp>
#include <earthwork/io/read_options.hpp>

#include "answer.hpp"
#include "options.hpp"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace cli {

/// Which files to read, and how.
struct input_options {
    std::string ground;
    std::string design;
    std::optional<double> level;
    std::string boundary;
    ew::read_options read;
    ew::read_options read_design;
    ew::read_options read_boundary;
};

/// The options that settle how one file is read, each named `--PREFIXcolumns` and so on.
void add_reading_options(CLI::App& command, ew::read_options& how, const std::string& prefix = {});

/// The first file of a call, `--boundary`, and the options that settle how files are read.
void add_ground_options(CLI::App& command, input_options& options);

/// `--design` or `--level`: one of them is required.
void add_design_options(CLI::App& command, input_options& options);

/// The files of a call, in the ground's unit and CRS.
struct inputs {
    ew::surface ground;
    ew::surface design;  ///< The level 0 if the command takes none.
    std::optional<ew::region> boundary;
    std::vector<ew::file_summary> files;  ///< The ground's first.

    /// Set in place of `ground` or `design` by `open_inputs`, for a raster too large to hold.
    std::shared_ptr<ew::raster_strips> ground_strips;
    std::shared_ptr<ew::raster_strips> design_strips;
    std::optional<double> level;
    bool has_design_file = false;  ///< It is then the second of `files`.

    /// Brings `files` up to date with the strips that were read.
    /// @throws ew::file_error if they hold undeclared voids.
    void finish_strips();

    /// An answer in the ground's unit that holds the files' notes and warnings.
    [[nodiscard]] answer start_answer() const;

    /// Keeps output off the files that were read, and gives it their coordinates.
    [[nodiscard]] ew::write_options writing(const ew::execution& run = {}) const;
};

/// @throws ew::invalid_input also if the files have no area in common.
[[nodiscard]] inputs read_inputs(const input_options& options, const ew::execution& run);

/// The same, but leaves a large raster on disk.
[[nodiscard]] inputs open_inputs(const input_options& options, const ew::execution& run);

// Each of these reads every format that the command was built with.
[[nodiscard]] ew::surface_file read_any_surface(const std::string& file,
                                                const ew::read_options& how);
[[nodiscard]] ew::boundary_file read_any_boundary(const std::string& file,
                                                  const ew::read_options& how);
[[nodiscard]] ew::profile_file read_any_profile(const std::string& file,
                                                const ew::read_options& how);

}  // namespace cli
