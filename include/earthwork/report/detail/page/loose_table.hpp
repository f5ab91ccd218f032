#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/report/detail/page/report_table.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/volume/soil.hpp>

#include <initializer_list>
#include <string>
#include <utility>

namespace earthwork::detail {

/// Bank volumes beside what trucks carry. Nothing without a swell.
/// @param speck A volume up to this is left out.
/// @throws invalid_input for a swell below zero.
[[nodiscard]] inline std::string loose_html(
    const report_options& options, double speck,
    std::initializer_list<std::pair<const char*, double>> banks) {
    if (!options.swell) {
        return {};
    }
    require_not_negative(*options.swell, "the swell");
    const shown_unit unit = unit_words{options.coordinates.unit}.volume();
    const int decimals = decimals_for(unit.of(banks.begin()->second) / 10);
    report_table table{
        .title = "In the trucks",
        .columns = {{"", "Soil"},
                    {"", "Bank volume", unit, decimals},
                    {"", "Loose volume", unit, decimals}},
        .note = text("With a swell of ", short_figure(100 * *options.swell, 2),
                     "% from bank to loose. No other figure on this page is a loose volume.")};
    for (const auto& [name, bank] : banks) {
        if (bank > speck) {
            table.add(
                {name, bank, to_loose(bank_volume{bank}, swell_and_shrink{*options.swell}).value});
        }
    }
    return html_table(table);
}

}  // namespace earthwork::detail
