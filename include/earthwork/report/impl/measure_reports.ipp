#pragma once

#include <earthwork/io/detail/writing/staged_report.hpp>
#include <earthwork/report/detail/measure/change_page.hpp>
#include <earthwork/report/detail/measure/pile_page.hpp>
#include <earthwork/report/detail/measure/storage_page.hpp>
#include <earthwork/report/measure_reports.hpp>

#include <initializer_list>
#include <string>
#include <utility>

namespace earthwork {

namespace detail {

/// Those that have any content.
[[nodiscard]] inline std::vector<std::filesystem::path> write_named_texts(
    const std::filesystem::path& folder, const report_options& options,
    std::initializer_list<std::pair<const char*, std::string>> texts) {
    staged_report files(folder, writing_for(options));
    for (const auto& [name, content] : texts) {
        files.add(name, content);
    }
    files.finish();
    return files.added();
}

}  // namespace detail

EARTHWORK_INLINE std::vector<std::filesystem::path> write_pile_report(
    const std::filesystem::path& folder, const piles_result& survey,
    const report_options& options) {
    const std::string map = detail::pile_map(survey, detail::drawn_for(options));
    return detail::write_named_texts(folder, options,
                                     {{"piles.html", detail::pile_page(survey, map, options)},
                                      {"piles.svg", map},
                                      {"piles.csv", to_csv(pile_table(survey))}});
}

EARTHWORK_INLINE std::vector<std::filesystem::path> write_change_report(
    const std::filesystem::path& folder, const change_result& change,
    const report_options& options) {
    if (!(change.whole.total.area > 0)) {
        throw invalid_input("the surveys have no ground in common, so there is no change to show");
    }
    const std::vector<change_band> bands = change_histogram(change);
    data_table band_table{.columns = {"from", "to", "area"}};
    for (const auto& [from, to, area] : bands) {
        band_table.rows.push_back({from, to, area});
    }
    const std::string map = detail::change_map(change, detail::drawn_for(options));
    const std::string bars =
        detail::histogram_drawing(bands, change.options.threshold, detail::drawn_for(options));
    return detail::write_named_texts(
        folder, options,
        {{"change.html", detail::change_page(change, {map, bars}, options)},
         {"change_map.svg", map},
         {"change_histogram.svg", bars},
         {"change.csv", to_csv(change_table(change))},
         {"change_histogram.csv", to_csv(band_table)}});
}

EARTHWORK_INLINE std::vector<std::filesystem::path> write_storage_report(
    const std::filesystem::path& folder, const storage_result& pond,
    const report_options& options) {
    // The drawings show the whole hollow, whichever stages were asked for.
    constexpr double curve_steps = 100;
    const storage_result whole =
        measure_storage(pond.ground, pond.place,
                        {.step = (pond.spill.z - pond.bottom.z) / curve_steps, .run = options.run});
    const std::string map = detail::storage_map(pond, whole.shore, detail::drawn_for(options));
    const std::string curve = detail::storage_curve(pond, whole.stages, detail::drawn_for(options));
    return detail::write_named_texts(
        folder, options,
        {{"storage.html", detail::storage_page(pond, {map, curve}, options)},
         {"storage_map.svg", map},
         {"storage_curve.svg", curve},
         {"storage.csv", to_csv(storage_table(pond))}});
}

}  // namespace earthwork
