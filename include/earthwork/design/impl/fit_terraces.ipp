#pragma once

#include <earthwork/core/detail/messages/hinted_text.hpp>
#include <earthwork/design/detail/sqp/evidence.hpp>
#include <earthwork/design/detail/terraces/best_levels.hpp>
#include <earthwork/design/detail/terraces/terrace_space.hpp>
#include <earthwork/design/fit_terraces.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace earthwork {

namespace detail {

EARTHWORK_INLINE fitted<terrace_design> terraces_on_surface(const surface& ground,
                                                            const std::vector<terrace>& terraces,
                                                            const terrace_options& options) {
    // Of a terrace: its area is summed in two ways, which round differently.
    constexpr double area_tolerance = 1e-9;
    const design_space space = terrace_space(terraces, options);
    const terrace_grounds grounds(ground, terraces, options.run);
    earth_solution found = best_levels(grounds, space, options);
    terrace_design design;
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        found.x[i] = terraces[i].level.value_or(found.x[i]);
    }
    const std::vector<plane> planes = space.planes(found.x);
    const std::vector<part_earthwork> parts = grounds.measure(planes);
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        volumes own{(std::max)(parts[i].cut.value, 0.0), (std::max)(parts[i].fill.value, 0.0),
                    grounds.area(i)};
        if (const double missing = terraces[i].outline.area() - own.area;
            missing > area_tolerance * own.area) {
            own.missing_area = missing;
            design.warnings.push_back(hinted("an area of ", quoted_area(missing), " of terrace ",
                                             terraces[i].name,
                                             " has no ground, and is left out of the design")
                                          .as_warning({.elements = {i}}));
        }
        design.terraces.push_back({terraces[i].name, planes[i], own});
        design.total += own;
    }
    add_evidence(design, found, true);
    const bool proven = design.proven;
    return {std::move(design), std::move(found.binding), !proven};
}

}  // namespace detail

EARTHWORK_INLINE terrace_design fit_terraces(const surface& ground,
                                             const std::vector<terrace>& terraces,
                                             const terrace_options& options) {
    terrace_design design = detail::terraces_on_surface(ground, terraces, options).design;
    detail::doubt_soil_options(design.warnings, options, options.aim == terrace_aim::volume);
    if (options.step_weight && options.aim != terrace_aim::variable_weights) {
        warning doubt{"step_weight is ignored: it counts only with "};
        detail::name_option(doubt, "aim", "variable_weights");
        design.warnings.push_back(std::move(doubt));
    }
    for (const terrace& pad : terraces) {
        detail::doubt_grade(design.warnings, pad.fall.slope, "fall.slope", "terrace " + pad.name);
    }
    return design;
}

}  // namespace earthwork
