#pragma once

#include <earthwork/io/detail/writing/staged_report.hpp>
#include <earthwork/report/detail/linework/make_linework.hpp>
#include <earthwork/report/detail/road/road_page.hpp>
#include <earthwork/report/detail/road/section_sheet.hpp>
#include <earthwork/report/profile_tables.hpp>
#include <earthwork/report/write_road_report.hpp>

#include <algorithm>

namespace earthwork {
namespace detail {

inline void check(const road_report& road) {
    const road_volumes& all = road.volumes;
    const std::size_t count = all.stretches.size();
    const auto fits = [&](const road_layer& layer) { return layer.by_stretch.size() == count; };
    if (count == 0 || all.sections.size() != count + 1 ||
        all.by_end_areas.stretches.size() != count ||
        all.by_corrected_end_areas.stretches.size() != count ||
        !std::ranges::all_of(all.layers, fits)) {
        throw invalid_input("a road's report needs its volumes as measure_road gives them");
    }
}

}  // namespace detail

EARTHWORK_INLINE std::vector<std::string> draw_cross_sections(const road_report& road,
                                                              const drawing_options& options) {
    return detail::cross_section_sheets(road, options);
}

EARTHWORK_INLINE std::string road_page(const road_report& road, const report_options& options) {
    detail::check(road);
    return detail::road_page_writer(road, options).html();
}

EARTHWORK_INLINE std::vector<std::string> road_file_names(bool new_road) {
    std::vector<std::string> names{"report.html",  "plan.svg",      "profile.svg",
                                   "sections.csv", "stretches.csv", "mass_curve.csv"};
    if (new_road) {
        names.emplace_back("design.xml");
    }
    return names;
}

EARTHWORK_INLINE std::vector<std::filesystem::path> write_road_report(
    const std::filesystem::path& folder, const road_report& road, const report_options& options) {
    detail::check(road);
    detail::staged_report files(folder, detail::writing_for(options), /*whole_run=*/true);
    const detail::road_page_writer page(road, options);
    const detail::road_tables tables(road, {options.coordinates.unit});
    files.add("report.html", page.html());
    files.add("plan.svg", page.plan());
    files.add("profile.svg", page.long_section());
    files.add("sections.csv", to_csv(tables.sections()));
    files.add("stretches.csv", to_csv(tables.stretches()));
    files.add("mass_curve.csv", to_csv(mass_curve_table(road.mass)));
    if (road.new_road) {
        files.add("design.xml", detail::design_landxml(road.design, detail::linework_of(road),
                                                       "design", options.coordinates));
    }
    files.finish();
    return files.added();
}

}  // namespace earthwork
