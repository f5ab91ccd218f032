#pragma once

#include <earthwork/report/detail/measure/change_drawings.hpp>

#include <cmath>
#include <string>
#include <vector>

namespace earthwork::detail {

[[nodiscard]] inline std::string change_volumes_html(const change_result& change,
                                                     const unit_words& units) {
    constexpr column_style optional = column_style::unless_zero;
    const shown_unit volume = units.volume();
    report_table all{.columns = {{"", "Part"},
                                 {"", "Cut", volume, 1},
                                 {"", "Fill", volume, 1},
                                 {"", "Net", volume, 1},
                                 {"", "± at 95%", volume, 1, optional},
                                 {"", "Area", units.area(), 1},
                                 {"", "Area missing", units.area(), 1, optional}}};
    report_table beyond{
        .title = text("Where the surveys differ by over ", units.size(change.options.threshold)),
        .columns = {{"", "Part"},
                    {"", "Cut", volume, 1},
                    {"", "Fill", volume, 1},
                    {"", "Area", units.area(), 1}},
        .note =
            "A threshold keeps noise out of the cut and the fill, but biases their difference. "
            "Take the net from the table above."};
    const auto add = [&](const measured_change& part, bool whole) {
        const std::string name = whole ? "Whole" : part.name;
        // Without a boundary, what is missing may be only a raster's empty margin.
        const double missing = whole && !change.options.boundary ? 0 : part.total.missing_area;
        all.rows.push_back({{name, part.total.cut, part.total.fill, part.total.net(),
                             part.uncertainty.margin_95(), part.total.area, missing},
                            whole});
        beyond.rows.push_back(
            {{name, part.detected.cut, part.detected.fill, part.detected.area}, whole});
    };
    for (const measured_change& part : change.parts) {
        add(part, false);
    }
    add(change.whole, true);
    return html_table(all) + (change.options.threshold > 0 ? html_table(beyond) : "");
}

[[nodiscard]] inline std::string uncertainty_html(const change_result& change,
                                                  const unit_words& units) {
    const volume_uncertainty& doubt = change.whole.uncertainty;
    const survey_errors& errors = change.errors;
    if (doubt.net == 0 && !change.stable) {
        return html_text(
            "p", text("No errors were stated, and no stable ground. Each ", units.size(0.01),
                      " by which one survey is too high changes the net by ",
                      units.volume(0.01 * change.whole.total.area), '.'));
    }
    report_table table{.columns = {{"", "Error"},
                                   {"", "In height", units.length(), 3},
                                   {"", "In the net", units.volume(), 1}},
                       .note =
                           "Each is one standard deviation, and they add in quadrature. The 95% "
                           "interval reaches 1.96 times their sum to each side."};
    table.add({"Random, at each node", errors.random, doubt.random});
    table.add({errors.correlated > 0 ? text("Correlated, within ", units.length(errors.range))
                                     : "Correlated",
               errors.correlated, doubt.correlated});
    table.add({"Systematic", errors.systematic, doubt.systematic});
    table.add_sum({"Together", "", doubt.net});
    if (!change.stable) {
        return html_table(table);
    }
    const stable_ground& stable = *change.stable;
    return html_table(table) +
           html_text(
               "p",
               text("On ", units.area(stable.area), " of stable ground the later survey lies ",
                    units.length(std::abs(stable.bias)), stable.bias < 0 ? " lower" : " higher",
                    ", with a scatter of ", units.length(stable.spread), ". That bias ",
                    change.options.remove_bias ? "has been removed." : "has not been removed.",
                    " Errors that were not stated are estimated from that ground."));
}

[[nodiscard]] inline std::string change_page(const change_result& change,
                                             const std::vector<std::string>& drawings,
                                             const report_options& options) {
    const unit_words units{options.coordinates.unit};
    const volumes& total = change.whole.total;
    const volumes& detected = change.whole.detected;
    const double margin = change.whole.uncertainty.margin_95();
    const auto beyond = [&](const std::string& figure, const char* otherwise) {
        return change.options.threshold > 0
                   ? text(figure, " beyond ", units.size(change.options.threshold))
                   : otherwise;
    };
    std::string lead = text("The ground has ", total.net() < 0 ? "lost " : "gained ",
                            units.volume(std::abs(total.net())), " between the two surveys.");
    if (margin > 0) {
        lead +=
            text(" With 95% confidence the net lies between ", units.volume(total.net() - margin),
                 " and ", units.volume(total.net() + margin),
                 std::abs(total.net()) < margin ? ", so it cannot be told from none." : ".");
    }
    const std::string tiles = headline_tiles(
        {{"Cut", units.volume(total.cut),
          beyond(units.volume(detected.cut), "ground that has gone")},
         {"Fill", units.volume(total.fill),
          beyond(units.volume(detected.fill), "ground that has come")},
         {"Net", units.volume(total.net()),
          margin > 0 ? text("± ", units.volume(margin), " at 95%") : "fill less cut"},
         {"Area", units.area(total.area), beyond(units.area(detected.area), "in both surveys")}});
    return measure_page(
        "Change between two surveys", html_text("p", lead, "lead") + tiles, change.warnings,
        text(page_figures(drawings), page_section("Volumes", change_volumes_html(change, units)),
             page_section("Uncertainty", uncertainty_html(change, units))),
        options);
}

}  // namespace earthwork::detail
