#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/volume/detail/pads/pad_gauge.hpp>
#include <earthwork/volume/detail/pads/pad_layout.hpp>
#include <earthwork/volume/detail/pads/panel_tin.hpp>
#include <earthwork/volume/detail/pads/slope_warnings.hpp>
#include <earthwork/volume/grade_pads.hpp>

#include <span>
#include <utility>
#include <vector>

namespace earthwork {
namespace detail {

inline void add_graded_pad(pad_grading& grading, graded_pad measured, const pad_walls& walls,
                           const laid_pad& laid, const pad_site& site) {
    const std::size_t i = grading.pads.size();
    graded_pad& graded = grading.pads.emplace_back(std::move(measured));
    if (graded.within.area == 0) {
        throw invalid_input(
            text("pad ", site.labels[i], " lies off the ground, or outside the boundary"),
            {.elements = {i}});
    }
    for (const slope_reach& reach : laid.reaches) {
        if (reach.length > graded.reach) {
            graded.reach = reach.length;
            graded.reach_place = reach.end;
        }
    }
    grading.total += graded.within;
    grading.total += graded.slopes;
    grading.face_area += graded.cut_face_area + graded.fill_face_area;
    add_walls(grading.walls, graded.walls);
    grading.wall_area = grading.walls.between;
    grading.meets_ground = grading.meets_ground && walls.ends.walls.height == 0;
    if (const double missing = graded.within.missing_area; missing > 0) {
        grading.warnings.push_back(
            hinted("pad ", site.labels[i], " has no ground under an area of ", quoted_area(missing))
                .as_warning({.elements = {i}}));
    }
    warn_of_openings(grading.warnings, site, i, walls, graded.reach);
    for (const slope_reach& reach : laid.reaches) {
        warn_of_reach(grading.warnings, site, i, graded, walls, reach);
    }
}

}  // namespace detail

EARTHWORK_INLINE pad_grading grade_pads(const surface& ground, const std::vector<pad>& pads,
                                        const pad_options& options) {
    detail::check_pads(pads, options);
    const detail::pad_site site = detail::site_of(ground, pads, options);
    std::vector<warning> warnings;
    detail::doubt_slopes_of(warnings, pads, site);
    std::vector<detail::laid_pad> laid = detail::pad_layout(site, pads, options).lay_out(warnings);
    std::vector<std::size_t> starts{0};
    for (const detail::laid_pad& one : laid) {
        starts.push_back(starts.back() + one.panels.size());
    }
    std::vector<detail::panel> design;
    design.reserve(starts.back());
    for (detail::laid_pad& one : laid) {
        for (detail::panel& part : std::exchange(one.panels, {})) {
            design.push_back(std::move(part));
        }
    }
    const detail::panel_joints joints(design, site.touch());
    const std::vector<tin> tins = detail::panel_mesh(design, joints, site).tins(pads.size());
    const detail::design_rim rim(design, joints, site);
    pad_grading grading{
        .design = tins.back(), .daylight = rim.lines(), .warnings = std::move(warnings)};

    const auto measure = [&](std::size_t i) {
        return detail::pad_gauge(site, design, joints, rim, pads[i].slopes)
            .measure(std::span(design).subspan(starts[i], starts[i + 1] - starts[i]), tins[i]);
    };

    for (auto& found : detail::map_blocks(pads.size(), options.run, "pad volumes", measure)) {
        detail::add_graded_pad(grading, std::move(*found.graded), found.walls,
                               laid[grading.pads.size()], site);
    }

    return grading;
}

}  // namespace earthwork
