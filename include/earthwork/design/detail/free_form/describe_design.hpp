#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/design/detail/free_form/face_outlines.hpp>
#include <earthwork/design/detail/free_form/grading_search.hpp>
#include <earthwork/design/detail/free_form/hollows.hpp>
#include <earthwork/design/free_form_design.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail::free_form {

[[nodiscard]] inline std::string reason_of(const free_form_design& design,
                                           const bounded_design& found,
                                           const free_form_layout& layout,
                                           const free_form_options& options) {
    if (!design.proven) {
        return text("Not proven best, because ",
                    found.relaxation_cheats
                        ? "the soil's layers or its loosening make the job one that is not convex"
                        : "the search gained no more",
                    ". The gap still holds for this mesh.");
    }
    const bool drains =
        !layout.swales.empty() || std::ranges::any_of(layout.zones, [](const grading_zone& zone) {
            return !zone.min_fall.empty();
        });
    const bool topsoil = options.topsoil.stripped + options.topsoil.replaced > 0;
    return text("No surface on this mesh of ", design.vertices, " vertices",
                drains ? " that drains in the directions given" : "",
                " is better by more than the gap, with soil measured at the vertices",
                topsoil ? " and the topsoil under the banks taken as it is here." : ".");
}

/// Warns of ground that is missing, and of zones that have none.
inline void doubt_cover(std::vector<warning>& warnings, const meshed_site& site,
                        const free_form_layout& layout, const std::optional<region>& boundary) {
    const double missing = boundary ? boundary->area() - site.area : 0;
    if (missing > site.mesh.spacing * site.mesh.spacing / 10) {
        warnings.push_back(hinted("an area of ", quoted_area(missing),
                                  " within the boundary lacks ground, and is not graded")
                               .as_warning());
    }
    for (std::size_t k = 0; k < layout.zones.size(); ++k) {
        const auto holds = [&](const chain& set) { return std::ranges::binary_search(set, k); };
        if (!layout.zones[k].keep && std::ranges::none_of(site.zone_sets, holds)) {
            warnings.push_back(
                {text("zone ", layout.zones[k].name,
                      " lies outside the boundary or off the ground, and has no effect"),
                 {{k}, layout.zones[k].outline.bounds().centre()}});
        }
    }
}

inline void add_warnings(free_form_design& design, const bounded_design& found) {
    std::vector<warning>& all = design.warnings;
    if (!found.design.works) {
        all.push_back({"the ground keeps every limit as it is, so nothing is graded"});
    }
    if (found.gathered) {
        all.push_back(
            {"the limits alone do not balance the site, so soil is dug or heaped beside the "
             "works only for the balance: a pit, a tip or an easier limit may serve better"});
    }
    for (std::size_t k = 0; k < design.hollows.size(); ++k) {
        const closed_hollow& one = design.hollows[k];
        const auto same_zone = [&](const closed_hollow& other) { return other.zone == one.zone; };
        const auto count = std::ranges::count_if(design.hollows, same_zone);
        if (&*std::ranges::find_if(design.hollows, same_zone) == &one) {
            all.push_back(
                hinted("water would stand ", quoted_length(one.depth), " deep in ", one.zone,
                       " at ", rounded_place(one.place),
                       count > 1 ? text(", the deepest of ", count, " closed hollows") : "",
                       ": give it a swale or an inlet there")
                    .as_warning({.place = one.place}));
        }
    }
}

[[nodiscard]] inline std::vector<placed_terrace> terraces_of(const grading_problem& problem,
                                                             const free_form_layout& layout,
                                                             const std::vector<double>& u) {
    const free_form_options& options = *problem.options;
    std::vector<placed_terrace> all;
    for (std::size_t k = 0; k < layout.terraces.size(); ++k) {
        const terrace& pad = layout.terraces[k];
        plane flat = problem.site.levels.bases[k];
        flat.z0 = pad.level.value_or(flat.z0 + problem.shape.datums[k] + u[k]);
        all.push_back({pad.name, flat,
                       cut_by_layer(*problem.ground, flat, options.strata,
                                    {pad.outline, options.topsoil, options.run})
                           .total});
    }
    return all;
}

[[nodiscard]] inline free_form_design describe(const grading_problem& problem,
                                               const free_form_layout& layout,
                                               const bounded_design& found) {
    const meshed_site& site = problem.site;
    const free_form_options& options = *problem.options;
    const measured_design& best = found.design;
    free_form_design design{
        .design = best.works ? surface(*best.works) : *problem.ground,
        .daylight = face_outlines(site.mesh.vertices, site.mesh.faces, site.mesh.neighbours,
                                  [&](std::size_t f) { return found.worked[f]; }),
        .terraces = terraces_of(problem, layout, best.u),
        .total = best.total,
        .walls = walls_of(site, best.heights),
        .face_area = bank_area_of(site, found.worked, best.heights),
        .brought = std::vector<double>(options.sources.size()),
        .sent = std::vector<double>(options.sinks.size()),
        .lower_bound = found.lower_bound,
        .upper_bound = found.upper_bound,
        .gap = found.gap(),
        .proven = found.gap() <= options.gap,
        .hollows = hollows_of(site, layout, best.heights),
        .spacing = site.mesh.spacing,
        .iterations = problem.iterations};
    const auto [step, place] = daylight_step_of(*problem.ground, design.daylight);
    design.daylight_step = step;
    if (step > layout.max_slope * design.spacing) {
        design.warnings.push_back(
            hinted("the ground at ", rounded_place(place), " is rougher than the mesh, and stands ",
                   quoted_length(step),
                   " off the edge of the works: give a finer spacing, or a wall along its break")
                .as_warning({.place = place}));
    }
    for (std::uint32_t k = 0; k < layout.terraces.size(); ++k) {
        design.terrace_walls.push_back(walls_of(site, best.heights, k));
    }
    for (std::size_t k = 0; k < best.exchanged.size(); ++k) {
        const std::size_t sources = options.sources.size();
        (k < sources ? design.brought[k] : design.sent[k - sources]) = best.exchanged[k];
    }
    flags used(site.mesh.vertices.size());
    for (const site_node& node : site.nodes) {
        design.vertices += used[node.vertex] ? 0U : 1U;
        used[node.vertex] = true;
    }
    for (const limit_force& one : found.binding) {
        design.binding.push_back({one.name, one.easing, one.force, one.place});
    }
    design.reason = reason_of(design, found, layout, options);
    add_warnings(design, found);
    return design;
}

}  // namespace earthwork::detail::free_form
