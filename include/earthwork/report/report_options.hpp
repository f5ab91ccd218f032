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

/// Where a site's report has a section.
struct named_section {
    std::string name{};  ///< Marks its ends on the map, as `A` and `A′`.
    polyline line{};     ///< Two places or more. Stations run from the first.
};

struct report_options {
    coordinate_system coordinates{};
    /// The page lists these, with their notes and warnings, and none of them is written over.
    std::vector<file_summary> inputs{};
    std::string currency{};  ///< Any text, such as `EUR`.
    colour_scheme colours = colour_scheme::red_cut;
    execution run{};  ///< The stages are `drawings`, `working heights` and `writing NAME`.
    /// With one, the files wait for its `commit`, so that those of several calls arrive together.
    output_transaction* transaction = nullptr;

    /// Of every plan with contours. Without one, a round interval that gives about fifteen heights.
    std::optional<double> contour_interval{};
    std::optional<double> colour_range{};  ///< As in `drawing_options`.
    earthwork::title_block title_block{};  ///< On the page and on each of its drawings.
    /// For a site. Without any, two to four are chosen that cross the works.
    std::vector<named_section> sections{};
    /// For a site or a road: loose volume over bank volume, less 1, so 0.25 for 25%. The page then
    /// gives the loose volumes that trucks carry. It changes no balance and no price.
    std::optional<double> swell{};
};

}  // namespace earthwork

#include <earthwork/report/impl/report_options.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/report_options.ipp>
#endif
