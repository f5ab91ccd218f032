#pragma once

// What the options of parse_report.cpp mean to the library.

#include <earthwork/report/report_options.hpp>
#include <earthwork/report/with_units.hpp>

#include "commands.hpp"

#include <optional>

namespace cli {

/// `options`, with all that the call says of a report in place of their own.
[[nodiscard]] ew::report_options presented(const shared_options& shared,
                                           ew::report_options options);

/// The same for a drawing that stands alone.
[[nodiscard]] ew::drawing_options drawing_style(const shared_options& shared,
                                                std::optional<ew::length_unit> unit);

/// That of `--shrink`, or else `given`.
[[nodiscard]] double loosening_of(const shared_options& shared, double given);

/// The unit of the call's volumes in the job's own: 27 under `--volume-unit yd3`, and else 1.
/// @throws wrong_call for cubic yards in a job that is not in feet.
[[nodiscard]] double given_volume_unit(const shared_options& shared,
                                       std::optional<ew::length_unit> unit);

/// Runs `work`, and puts the unit on the quantities in any error.
template <class Work>
auto in_unit(std::optional<ew::length_unit> unit, const Work& work) {
    try {
        return work();
    } catch (const ew::invalid_input& fault) {
        throw ew::with_units(fault, unit);
    }
}

}  // namespace cli
