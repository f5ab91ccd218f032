#pragma once

#include <earthwork/io/landxml.hpp>
#include <earthwork/report/detail/linework/make_linework.hpp>
#include <earthwork/report/detail/linework/mesh_lines.hpp>
#include <earthwork/report/detail/linework/site_pegs.hpp>
#include <earthwork/report/detail/plan/design_tin.hpp>
#include <earthwork/report/detail/plan/grading_drawing.hpp>
#include <earthwork/terrain/make_contours.hpp>
#include <earthwork/volume/detail/pieces/pieces.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <variant>

namespace earthwork::detail {

[[nodiscard]] inline feature_rules rules_for_any_mesh(const tin& mesh) {
    constexpr double least_share = 0.05;  // Of the side of a square as large.
    return {.least_length = least_share * std::sqrt(mesh.area())};
}

/// Pads and their slopes are flat faces, so every bend is meant, and daylight is exact.
[[nodiscard]] inline feature_rules rules_for_pads(const site_job& job) {
    const side_slopes first = job.plane_slopes.value_or(side_slopes{HUGE_VAL, HUGE_VAL});
    double flattest = (std::min)(first.cut, first.fill);
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (const site_terrace& one : layout->terraces) {
            flattest = (std::min)({flattest, one.slopes.cut, one.slopes.fill});
        }
    }
    return {.least_slope = 0.99 * flattest,
            .least_bend = 1e-3,
            .least_length = 1e-3,
            .least_cosine = -1,
            .on_ground = 1e-3,
            .straight_daylight = true,
            .rim_walls = true};
}

[[nodiscard]] inline feature_rules rules_for_site(const site_result& site, const tin& mesh) {
    if (site.design.as_plane() != nullptr) {
        return {.least_slope = HUGE_VAL, .on_ground = -1, .rim_walls = site.walls.around > 0};
    }
    if (site.daylight.empty()) {
        feature_rules rules = rules_for_any_mesh(mesh);
        // The bends of a grid are those of its lattice, and ground that stays has none to build.
        if (site.design.as_grid() != nullptr || site.free_form) {
            rules.least_slope = rules.least_bend = HUGE_VAL;
            rules.on_ground = -1;
        }
        return rules;
    }
    if (!site.free_form) {
        return rules_for_pads(site.job);
    }
    feature_rules rules = rules_for_any_mesh(mesh);
    rules.on_ground = 0.01;
    rules.rim_walls = true;
    return rules;
}

[[nodiscard]] inline std::vector<design_area> areas_of(const site_result& site,
                                                       const design_linework& work) {
    const site_job& job = site.job;
    std::vector<design_area> areas;
    const auto add_terrace = [&](const terrace& pad) {
        areas.push_back(
            {pad.name, closed_rings(pad.outline), site.terraces.at(areas.size()).plane});
    };
    if (const auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (const site_terrace& one : layout->terraces) {
            add_terrace(one.terrace);
        }
    } else if (job.grading) {
        std::ranges::for_each(job.grading->terraces, add_terrace);
        for (const grading_zone& zone : job.grading->zones) {
            if (!zone.keep) {
                areas.push_back({zone.name, closed_rings(zone.outline)});
            }
        }
    } else if (const plane* flat = site.design.as_plane(); flat != nullptr || site.plane) {
        areas.push_back({"", job.boundary ? closed_rings(*job.boundary) : work.limits,
                         flat != nullptr ? *flat : site.plane});
    } else {
        areas.push_back({"", job.boundary ? closed_rings(*job.boundary) : work.limits});
    }
    return areas;
}

/// The lines that the job draws. A free surface may bend only a little across them.
inline void add_drawn_lines(const site_result& site, design_linework& work) {
    const auto add = [&](const design_line& line) {
        work.lines.push_back(line);
        if (site.free_form) {
            work.breaklines.push_back(line);
        }
    };
    const auto drape = [&](line_kind kind, const polyline& line, const std::string& name) {
        for (solid_line& points : draped_on(site.design, line)) {
            add({kind, std::move(points), name});
        }
    };
    const bool own_rim =
        work.areas.size() == 1 && !site.job.boundary && !site.free_form && !work.areas.front().flat;
    if (own_rim) {
        return;
    }
    if (site.design.as_plane() != nullptr || site.design.as_grid() != nullptr) {
        std::erase_if(work.lines,
                      [](const design_line& line) { return line.kind != line_kind::wall; });
    }
    for (const design_area& area : work.areas) {
        for (const polyline& ring : area.rings) {
            if (const std::optional<plane>& flat = area.flat) {
                design_line line{line_kind::outline, {}, area.name};
                for (const point2 p : ring) {
                    line.points.push_back({p.x, p.y, flat->height(p)});
                }
                add(line);
            } else {
                drape(line_kind::outline, ring, area.name);
            }
        }
    }
    if (site.job.grading) {
        for (const swale& one : site.job.grading->swales) {
            drape(line_kind::swale, one.line, one.name);
        }
    }
}

[[nodiscard]] inline bool is_too_large_to_draw(const surface& design) {
    const grid_view* nodes = design.as_grid();
    return nodes != nullptr &&
           2 * nodes->layout().columns * nodes->layout().rows > most_drawn_faces;
}

EARTHWORK_INLINE design_linework linework_of(const site_result& site) {
    const site_job& job = site.job;
    design_linework work{.bounds = pieces(job.ground, site.design, job.works_boundary()).bounds()};
    if (!is_too_large_to_draw(site.design)) {
        const tin& mesh = work.mesh.emplace(design_as_tin(site));
        feature_finder(mesh, job.ground, rules_for_site(site, mesh)).add_to(work);
    }
    work.areas = areas_of(site, work);
    add_drawn_lines(site, work);
    site_pegger pegger(site, work);
    pegger.add_pegs();
    pegger.add_spot_levels();
    return work;
}

EARTHWORK_INLINE design_linework linework_of(const road_report& road) {
    design_linework work{.bounds = road.line.bounds()};
    if (const tin* mesh = road.new_road ? &road.new_road->surface : road.design.as_tin()) {
        work.mesh = *mesh;
        work.bounds = mesh->bounds();
        feature_rules rules = rules_for_any_mesh(*mesh);
        if (road.new_road) {
            // Its mesh follows the template, and a crown bends by as little as this.
            rules.least_bend = 0.01;
            rules.least_cosine = 0.7;
            rules.on_ground = 0.01;
        }
        feature_finder(*mesh, road.ground, rules).add_to(work);
    }
    line_gatherer centre;
    for (const auto [station, height] : road.volumes.design) {
        const point2 place = road.line.place({station, 0});
        centre.add({place.x, place.y, height});
    }
    for (solid_line& points : std::move(centre).lines()) {
        work.lines.push_back({line_kind::centre_line, std::move(points), road.name});
    }
    return work;
}

/// @param within Of the design.
inline void add_plan_contours(design_linework& work, const surface& ground, const surface& design,
                              const std::optional<region>& within, std::optional<double> interval,
                              const execution& run) {
    const box frame = with_map_margin(work.bounds);
    const double step = interval ? *interval : usual_contour_interval(ground, frame);
    work.contour_interval = step;
    work.existing =
        make_contours(ground, {.interval = step, .boundary = region(frame), .run = run});
    // Just under each height, so that a level terrace at one is not traced through its rounding.
    constexpr double just_under = 1e-6;
    work.proposed = make_contours(
        design.as_plane() != nullptr && work.mesh ? surface(*work.mesh) : design,
        {.interval = step, .base = -just_under * step, .boundary = within, .run = run});
    for (contour& one : work.proposed) {
        one.height = step * std::round(one.height / step) + 0.0;
    }
}

EARTHWORK_INLINE design_linework contoured_linework(const site_result& site,
                                                    std::optional<double> interval,
                                                    const execution& run) {
    design_linework work = linework_of(site);
    std::optional<region> within;
    if (site.daylight.empty() && site.design.as_plane() == nullptr) {
        within = site.job.boundary ? site.job.boundary : region(work.bounds);
    }
    add_plan_contours(work, site.job.ground, site.design, within, interval, run);
    return work;
}

EARTHWORK_INLINE design_linework contoured_linework(const road_report& road,
                                                    std::optional<double> interval,
                                                    const execution& run) {
    design_linework work = linework_of(road);
    add_plan_contours(work, road.ground, road.design, region(with_map_margin(work.bounds)),
                      interval, run);
    return work;
}

EARTHWORK_INLINE std::string design_landxml(const surface& design, const design_linework& work,
                                            std::string_view name,
                                            const coordinate_system& coordinates) {
    const tin mesh = work.mesh ? *work.mesh : tin_of_grid(*design.as_grid());
    landxml_lines lines;
    for (polyline& ring : work.mesh ? std::vector(work.limits) : mesh_sides(mesh).limits()) {
        double twice_area = 0;
        for (std::size_t i = 2; i < ring.size(); ++i) {
            twice_area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
        }
        lines.boundaries.push_back({twice_area < 0, std::move(ring)});
    }
    for (const design_line& line : work.breaklines) {
        lines.breaklines.push_back(
            {text(word_for(line.kind), line.name.empty() ? "" : " of ", line.name), line.points});
    }
    return landxml_with(mesh, lines, name, coordinates);
}

EARTHWORK_INLINE std::string grading_plan_of(const design_linework& work,
                                             const drawing_options& options) {
    return grading_drawing(work, options).finish();
}

}  // namespace earthwork::detail
