#pragma once

#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/io/file_summary.hpp>
#include <earthwork/io/output.hpp>
#include <earthwork/io/units.hpp>
#include <earthwork/report/drawing_options.hpp>

#include <optional>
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
    /// With one, the files wait for its `commit`, so that those of several calls arrive together.
    output_transaction* transaction = nullptr;
    std::optional<double> contour_interval{};  ///< As in `drawing_options`.
};

}  // namespace earthwork

#include <earthwork/report/impl/report_options.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/report_options.ipp>
#endif
