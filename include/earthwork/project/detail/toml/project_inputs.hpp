#pragma once

#include <earthwork/io/agreement.hpp>
#include <earthwork/io/detail/checks/height_ranges.hpp>
#include <earthwork/io/job_files.hpp>
#include <earthwork/io/option_hints.hpp>
#include <earthwork/project/detail/toml/file_keys.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Runs a reader, and puts the place in the project file before any fault that it finds.
template <class Read>
auto blamed_on(const toml_value& given, const Read& read) {
    try {
        return read();
    } catch (const invalid_input& fault) {
        given.refuse(hinted_text(respell(fault, spelled_as_key)));
    }
}

/// Reads the surfaces and regions that a project file gives, in the ground's unit and CRS.
class project_inputs {
public:
    /// Reads the ground. Paths are taken from `folder`.
    project_inputs(const toml_value& root, std::filesystem::path folder, const execution& run,
                   const optional_formats& formats)
        : folder_(std::move(folder)),
          shared_(shared_in(root, run)),
          files_(open(root["ground"], formats)),
          ground_(held(files_.ground(), root["ground"])) {}

    [[nodiscard]] const surface& ground() const { return ground_; }

    /// How each file so far was read, the ground first.
    [[nodiscard]] std::vector<file_summary> summaries() const {
        std::vector<file_summary> all = files_.summaries();
        all.front().warnings.insert(all.front().warnings.end(), doubts_.begin(), doubts_.end());
        for (file_summary& file : all) {
            file = respell(std::move(file), spelled_as_key);
        }
        return all;
    }

    /// The top of a layer: a height, a file, or a table that says how to read one.
    [[nodiscard]] surface surface_in(const toml_value& given) {
        surface layer = read_surface_in(given);
        if (!given.is_number()) {
            const std::vector<file_summary> all = files_.summaries();
            keep(feet_for_metres(all.front(), all.back(), true));
        }
        return layer;
    }

    /// The same for a finished design, whose heights should be close to the ground's.
    [[nodiscard]] surface design_in(const toml_value& given) {
        surface finished = read_surface_in(given);
        const std::vector<file_summary> all = files_.summaries();
        keep(given.is_number() ? compare_with_level(all.front(), given.number())
                               : compare_heights(all.front(), all.back()));
        return finished;
    }

    /// Corners, a table of an outline and holes, a file, or a table that says how to read one.
    [[nodiscard]] region region_in(const toml_value& given) {
        if (given.is_list() || given["outline"] || given["holes"]) {
            polygon shape;
            if (given.is_table()) {
                given.allow({"outline", "holes"});
            }
            shape.outline = ring_in(given.is_list() ? given : given["outline"]);
            for (const toml_value& hole : given["holes"].items()) {
                shape.holes.push_back(ring_in(hole));
            }
            return blamed_on(given, [&] { return region(shape); });
        }
        const std::filesystem::path path = path_in(given);
        const read_options how = read_options_in(given, shared_, folder_);
        return blamed_on(given, [&] { return files_.add_boundary(path, how); });
    }

private:
    [[nodiscard]] surface read_surface_in(const toml_value& given) {
        if (given.is_number()) {
            return level{given.number()};
        }
        const read_options how = read_options_in(given, shared_, folder_);
        const std::filesystem::path path = path_in(given);
        return held(blamed_on(given, [&] { return files_.add_surface(path, how); }), given);
    }

    void keep(std::optional<warning> doubt) {
        if (doubt) {
            doubts_.push_back(std::move(*doubt));
        }
    }

    [[nodiscard]] static read_options shared_in(const toml_value& root, const execution& run) {
        read_options shared{.run = run};
        if (root["unit"]) {
            shared.unit = shared.into.unit = unit_in(root["unit"]);
        }
        if (root["crs"]) {
            shared.into.crs = filled_in(root["crs"]);
        }
        return shared;
    }

    [[nodiscard]] static surface held(const surface_source& source, const toml_value& given) {
        const surface& read = *source.as_surface();
        return given["diagonals"].is_list() ? with_diagonals(read, given["diagonals"]) : read;
    }

    [[nodiscard]] std::filesystem::path path_in(const toml_value& given) const {
        return folder_ / path_of(filled_in(given.is_table() ? given["file"] : given));
    }

    /// A project is kept and run again, so its unit is not left to whichever file states one.
    [[nodiscard]] job_files open(const toml_value& given, const optional_formats& formats) const {
        const read_options how = read_options_in(given, shared_, folder_);
        const std::filesystem::path path = path_in(given);
        return blamed_on(given, [&] {
            return job_files(path, how, {.ground = unstated_ground::stays}, formats);
        });
    }

    std::filesystem::path folder_;
    read_options shared_;  ///< What holds for every file.
    job_files files_;
    surface ground_;
    std::vector<warning> doubts_;  ///< Of the heights of one file against the ground's.
};

}  // namespace earthwork::detail
