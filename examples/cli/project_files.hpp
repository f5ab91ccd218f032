#pragma once

#include "inputs.hpp"
#include "toml_value.hpp"

#include <filesystem>

namespace cli {

/// Reads the surfaces and regions that a project file gives, in the ground's unit and CRS.
class project_files {
public:
    /// Reads the ground. Paths are taken from `folder`.
    project_files(const toml_value& root, std::filesystem::path folder, ew::execution run);

    /// The ground, and how each file so far was read.
    [[nodiscard]] const inputs& read() const { return read_; }

    /// A height, a file, or a table that says how to read one.
    [[nodiscard]] ew::surface surface(const toml_value& given);

    /// The same for a finished design, whose heights are checked against the ground's.
    [[nodiscard]] ew::surface design(const toml_value& given);

    /// Corners, a table of an outline and holes, a file, or a table that says how to read one.
    [[nodiscard]] ew::region region(const toml_value& given);

private:
    [[nodiscard]] std::string path_in(const toml_value& given) const;
    [[nodiscard]] ew::read_options options_in(const toml_value& given) const;
    void add(ew::file_summary summary, const ew::box& bounds);

    std::filesystem::path folder_;
    ew::read_options shared_;  ///< What holds for every file.
    inputs read_;
};

}  // namespace cli
