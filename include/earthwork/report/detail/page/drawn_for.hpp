#pragma once

#include <earthwork/report/detail/svg/title_strip.hpp>
#include <earthwork/report/report_options.hpp>

#include <string>

namespace earthwork::detail {

/// How the drawings of a report are made.
/// @param name The job's, if it has one.
[[nodiscard]] inline drawing_options drawn_for(const report_options& options,
                                               const std::string& name = {}) {
    return {.unit = options.coordinates.unit,
            .colours = options.colours,
            .contour_interval = options.contour_interval,
            .title_block = for_project(options.title_block, name),
            .colour_range = options.colour_range};
}

}  // namespace earthwork::detail
