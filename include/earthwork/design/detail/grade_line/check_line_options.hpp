#pragma once

#include <earthwork/design/detail/grade_line/line_ground.hpp>
#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/grade_line_options.hpp>

#include <cstddef>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Each trial of a choice solves the whole line, and with more sections the few trials that fit in
/// seconds would move next to none of the breaks.
inline constexpr std::size_t most_chosen_sections = 1000;

/// @throws invalid_input for an option out of range.
inline void check(const grade_line_options& options, const line_ground& ground) {
    check_soil_options(options);
    require_not_negative(options.max_grade.value_or(0), "max_grade");
    require_not_negative(options.max_grade_change.value_or(0), "max_grade_change");
    require_not_negative(options.min_section_length, "min_section_length");
    check(options.grades, "grades");
    if (options.road) {
        check(*options.road);
        require_positive(options.road->width, "the template's width");
    }
    if (options.sections && (!options.breaks.empty() || *options.sections == 0)) {
        throw invalid_input("give either the breaks or a number of sections from 1 up");
    }
    if (options.sections > most_chosen_sections) {
        warning fault{text("breaks are chosen for up to ", most_chosen_sections, " sections, not ",
                           *options.sections, ": give fewer as ")};
        name_option(fault, "sections");
        fault.message += ", or the stations themselves as ";
        name_option(fault, "breaks");
        throw invalid_input(fault.message, {}, fault.hints);
    }
    const std::size_t breaks = options.sections ? *options.sections - 1 : options.breaks.size();
    if (options.curve_lengths.size() > 1 && options.curve_lengths.size() != breaks) {
        throw invalid_input(text("there are ", breaks, " breaks but ", options.curve_lengths.size(),
                                 " curve lengths"));
    }
    for (const double length : options.curve_lengths) {
        require_not_negative(length, "a curve's length");
    }
    for (const auto* points : {&options.through, &options.at_least, &options.at_most}) {
        for (const auto& [station, height] : *points) {
            require_finite(height, text("the height at station ", station));
            const bool on_line = ground.start() <= station && station <= ground.end();
            if (!on_line) {
                throw invalid_input(text("a height is set at station ", station,
                                         ", but the line runs from ", ground.start(), " to ",
                                         ground.end()));
            }
        }
    }
}

/// Warns of options that were probably meant otherwise.
inline void doubt_options(std::vector<warning>& warnings, const grade_line_options& options) {
    // Choices of breaks for joined sections are judged by their priced volumes.
    doubt_soil_options(warnings, options,
                       options.aim == grade_aim::volume ||
                           (options.aim == grade_aim::joined_sections && options.sections));
    doubt_grade(warnings, options.max_grade.value_or(0), "max_grade");
    doubt_grade(warnings, options.max_grade_change.value_or(0), "max_grade_change");
    doubt_grades(warnings, options.grades, "grades");
    if (options.road) {
        doubt_side_slopes(warnings, options.road->slopes.cut, options.road->slopes.fill,
                          "the template");
    }
}

}  // namespace earthwork::detail
