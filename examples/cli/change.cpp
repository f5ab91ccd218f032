#include <earthwork/report/measure_reports.hpp>
#include <earthwork/report/working_height_grid.hpp>

#if defined(EARTHWORK_WITH_GDAL)
#include <earthwork/io/gdal.hpp>
#endif

#include "measure_answers.hpp"
#include "measure_calls.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace cli {
namespace {

json detected_json(const ew::volumes& beyond) {
    return {{"cut", beyond.cut}, {"fill", beyond.fill}, {"area", beyond.area}};
}

/// What is in none of the volumes.
void add_uncovered(answer& out, const ew::change_result& change) {
    const ew::volumes& total = change.whole.total;
    const ew::unmatched_areas only = ew::measure_unmatched(
        change.before, change.after, total, {change.options.boundary, change.options.run});
    out.data().update({{"only_before_area", only.ground}, {"only_after_area", only.design}});
    for (const auto& [label, area] :
         {std::pair("Area missing", change.options.boundary ? total.missing_area : 0),
          std::pair("Surveyed only before", only.ground),
          std::pair("Surveyed only after", only.design)}) {
        if (area >= 0.005) {
            out.row(label, figure(area, 2), out.unit(2));
        }
    }
}

void add_detected(answer& out, const ew::change_result& change) {
    const ew::volumes& beyond = change.whole.detected;
    const double threshold = change.options.threshold;
    out.data().update({{"threshold", threshold}, {"detected", detected_json(beyond)}});
    if (threshold > 0) {
        const std::string words = joined(" beyond ", short_figure(threshold), ' ', out.unit(1));
        out.blank_row();
        out.volume_row("Cut" + words, beyond.cut);
        out.volume_row("Fill" + words, beyond.fill);
        out.row("Area" + words, figure(beyond.area, 2), out.unit(2));
    }
}

json errors_json(const ew::survey_errors& errors) {
    return {{"random", errors.random},
            {"correlated", errors.correlated},
            {"range", errors.range},
            {"systematic", errors.systematic}};
}

void add_stable_ground(answer& out, const ew::change_result& change) {
    out.data()["errors"] = errors_json(change.errors);
    if (!change.stable) {
        return;
    }
    const ew::stable_ground& stable = *change.stable;
    const bool removed = change.options.remove_bias;
    out.data()["stable"] = {{"area", stable.area},
                            {"bias", stable.bias},
                            {"spread", stable.spread},
                            {"bias_removed", removed},
                            {"errors", errors_json(stable.errors)}};
    const std::string length = out.unit(1);
    out.blank_row();
    out.row("Stable ground", figure(stable.area, 2), out.unit(2));
    out.row("Bias (after - before)", figure(stable.bias, 3), length + (removed ? ", removed" : ""));
    out.row("Random error", figure(change.errors.random, 3), length);
    out.row("Correlated error", figure(change.errors.correlated, 3),
            joined(length, ", within ", figure(change.errors.range, 1), ' ', length));
    out.row("Systematic error", figure(change.errors.systematic, 3), length);
    if (!removed) {
        out.note(joined("the bias makes ", out.volume_figure(stable.bias * change.whole.total.area),
                        ' ', out.volume_unit(), " of the net; --remove-bias takes it out"));
    }
}

void add_changed_parts(answer& out, const ew::change_result& change) {
    const bool doubtful = change.whole.uncertainty.net > 0;
    const bool limited = change.options.threshold > 0;
    std::vector<std::vector<std::string>> rows;
    const auto add = [&](std::vector<std::string> row, const std::string& margin,
                         const std::vector<std::string>& beyond) {
        if (doubtful) {
            row.insert(row.begin() + 4, margin);
        }
        if (limited) {
            row.insert(row.end(), beyond.begin(), beyond.end());
        }
        rows.push_back(std::move(row));
    };
    add(part_headings(out), "± at 95%", {"Cut beyond", "Fill beyond"});
    for (const ew::measured_change& part : change.parts) {
        json one = part_json(part.name, part.total);
        one.update({{"detected", detected_json(part.detected)},
                    {"uncertainty", uncertainty_json(part.uncertainty)}});
        out.data()["parts"].push_back(std::move(one));
        add(part_row(out, part.name, part.total), out.volume_figure(part.uncertainty.margin_95()),
            {out.volume_figure(part.detected.cut), out.volume_figure(part.detected.fill)});
    }
    if (change.parts.size() > 1) {
        out.paragraph(aligned(rows));
    }
}

void add_histogram(answer& out, const std::vector<ew::change_band>& bands) {
    constexpr double longest_bar = 40;
    double most = 0;
    std::vector<std::vector<std::string>> rows{
        {"Change, " + out.unit(1), "From", "To", "Area, " + out.unit(2)}};
    out.data()["histogram"] = json::array();
    for (const auto& [from, to, area] : bands) {
        most = std::max(most, area);
        out.data()["histogram"].push_back({{"from", from}, {"to", to}, {"area", area}});
        rows.push_back({"", figure(from, 3), figure(to, 3), figure(area, 0)});
    }
    for (std::size_t i = 0; i < bands.size(); ++i) {
        rows[i + 1][0].assign(
            static_cast<std::size_t>(std::lround(longest_bar * bands[i].area / most)), '#');
    }
    out.paragraph(aligned(rows));
}

std::vector<std::string> change_file_names() {
    std::vector<std::string> names{"change.html", "change_map.svg", "change_histogram.svg",
                                   "change.csv", "change_histogram.csv"};
    if (written_cells == ew::cell_files::maps) {
        names.emplace_back("change.tif");
    }
    return names;
}

void write_change_files(const ew::change_result& change, const inputs& site,
                        const shared_options& shared, answer& out) {
    const std::filesystem::path folder = ew::path_from_utf8(shared.out);
    const ew::report_options how = start_report(out, site, shared);
    ew::write_change_report(folder, change, how);
#if defined(EARTHWORK_WITH_GDAL)
    ew::write_geotiff(folder / "change.tif",
                      ew::working_height_grid(change.before, change.after,
                                              {shared.cell, site.boundary(), how.run}),
                      how.transaction->options());
#endif
}

}  // namespace

void run_change(const change_call& call) {
    ew::change_options options = call.options;
    options.run = call.shared.run();
    inputs site(call.input, options.run);
    options.boundary = site.boundary();
    options.parts = site.outlines();
    if (!call.stable.empty()) {
        options.stable = site.add_region(call.stable);
    }
    check_output(call.shared, change_file_names(), site.files());
    const ew::change_result change = in_unit(
        site.unit(), [&] { return ew::measure_change(site.ground(), site.design(), options); });
    const ew::volumes& total = change.whole.total;
    if (total.area == 0) {
        throw ew::invalid_input(joined("the two surveys have no ground in common",
                                       site.boundary() ? " inside the boundary" : ""));
    }

    answer out = site.start_answer();
    out.add(change.warnings);
    out.add(total);
    add_uncovered(out, change);
    add_detected(out, change);
    add_uncertainty(out, total.net(), change.whole.uncertainty);
    warn_of_thinning(out, call.input, total.area);
    add_stable_ground(out, change);
    add_changed_parts(out, change);
    add_histogram(out, ew::change_histogram(change));
    if (!call.shared.out.empty()) {
        write_change_files(change, site, call.shared, out);
    }
    out.print(call.shared);
}

}  // namespace cli
