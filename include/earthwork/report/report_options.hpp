#pragma once

#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/report/drawing_options.hpp>

#include <string>
#include <vector>

namespace earthwork {

struct report_options {
    coordinate_system coordinates{};
    /// The page lists these, with their notes and warnings, and none of them is written over.
    std::vector<file_summary> inputs{};
    std::string currency{};  ///< Any text, such as `EUR`.
    colour_scheme colours = colour_scheme::red_cut;
    execution run{};  ///< The stages are `drawings`, `working heights` and `writing NAME`.
};

namespace detail {

[[nodiscard]] inline write_options writing_for(const report_options& options) {
    write_options writing{.coordinates = options.coordinates, .run = options.run};
    for (const file_summary& input : options.inputs) {
        writing.inputs.insert(writing.inputs.end(), input.inputs.begin(), input.inputs.end());
    }
    return writing;
}

}  // namespace detail
}  // namespace earthwork
