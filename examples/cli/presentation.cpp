#include <earthwork/volume/soil.hpp>

#include "presentation.hpp"

#include <string>

namespace cli {

ew::report_options presented(const shared_options& shared, ew::report_options options) {
    const ew::report_options& given = shared.report;
    options.colours = shared.colours;
    for (const auto words : {&ew::title_block::date, &ew::title_block::author,
                             &ew::title_block::revision, &ew::title_block::project}) {
        if (!(given.title_block.*words).empty()) {
            options.title_block.*words = given.title_block.*words;
        }
    }
    for (const auto number : {&ew::report_options::contour_interval,
                              &ew::report_options::colour_range, &ew::report_options::swell}) {
        if (given.*number) {
            options.*number = given.*number;
        }
    }
    if (!given.sections.empty()) {
        options.sections = given.sections;
    }
    return options;
}

ew::drawing_options drawing_style(const shared_options& shared,
                                  std::optional<ew::length_unit> unit) {
    return {.unit = unit,
            .colours = shared.colours,
            .contour_interval = shared.report.contour_interval,
            .title_block = shared.report.title_block,
            .colour_range = shared.report.colour_range};
}

double loosening_of(const shared_options& shared, double given) {
    return shared.shrink
               ? ew::soil_factors(ew::swell_and_shrink{.shrink = *shared.shrink}).compacted_per_bank
               : given;
}

double given_volume_unit(const shared_options& shared, std::optional<ew::length_unit> unit) {
    if (shared.in_yards && !ew::cubic_yards(1, unit)) {
        throw wrong_call("--volume-unit yd3 needs a job in feet: give --unit ft or --unit usft");
    }
    return shared.in_yards ? ew::cubic_feet_per_cubic_yard : 1;
}

}  // namespace cli
