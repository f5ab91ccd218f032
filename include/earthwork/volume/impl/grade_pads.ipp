#pragma once

#include <earthwork/volume/detail/pads/pad_gauge.hpp>
#include <earthwork/volume/detail/pads/pad_layout.hpp>
#include <earthwork/volume/detail/pads/panel_tin.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include <algorithm>
#include <utility>

namespace earthwork {
namespace detail {

inline void add_graded_pad(pad_grading& grading, pad_measures found, const pad_site& site) {
    const std::size_t i = grading.pads.size();
    const graded_pad& graded = grading.pads.emplace_back(std::move(*found.graded));
    if (graded.within.area == 0) {
        throw invalid_input(
            text("pad ", site.labels[i], " lies off the ground, or outside the boundary"),
            {.elements = {i}});
    }
    grading.total += graded.within;
    grading.total += graded.slopes;
    grading.face_area += graded.cut_face_area + graded.fill_face_area;
    add_walls(grading.walls, graded.walls);
    grading.wall_area = grading.walls.between;
    if (const double missing = graded.within.missing_area; missing > 0) {
        grading.warnings.push_back(
            {text("pad ", site.labels[i], " has no ground under an area of ", about{missing}),
             {.elements = {i}}});
    }
    if (const double height = found.open_end.working_height(); height != 0) {
        const point2 place = site.origin + found.open_end.place();
        grading.meets_ground = false;
        grading.warnings.push_back(
            {text("the ", height > 0 ? "fill" : "cut", " slope of pad ", site.labels[i],
                  " does not meet the ground: it stops at ", place, ", ", about{std::abs(height)},
                  height > 0 ? " above" : " below", " it"),
             {{i}, place}});
    }
}

}  // namespace detail

EARTHWORK_INLINE pad_grading grade_pads(const surface& ground, const std::vector<pad>& pads,
                                        const pad_options& options) {
    detail::check_pads(pads, options);
    const detail::pad_site site = detail::site_of(ground, pads, options);
    std::vector<warning> warnings;
    const detail::panel_set design(detail::pad_layout(site, pads, options).panels(warnings));
    const detail::panel_mesh mesh(design.all(), site);
    pad_grading grading{.design = mesh.whole(), .warnings = std::move(warnings)};

    const auto measure = [&](std::size_t i) {
        const auto own = std::ranges::equal_range(
            design.all(), i, {}, [](const detail::panel& part) { return part.source.pad; });
        return detail::pad_gauge(site, design, pads[i])
            .measure({own.begin(), own.end()}, mesh.part_of(i));
    };
    std::vector<detail::line_segment> rim;
    for (auto& found : detail::map_blocks(pads.size(), options.run, "pad volumes", measure)) {
        rim.insert(rim.end(), found.rim.begin(), found.rim.end());
        detail::add_graded_pad(grading, std::move(found), site);
    }
    grading.daylight = detail::join_segments(std::move(rim), site.origin);
    return grading;
}

}  // namespace earthwork
