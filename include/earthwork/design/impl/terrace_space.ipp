#pragma once

#include <earthwork/core/detail/numeric/angle.hpp>
#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/detail/terraces/terrace_space.hpp>
#include <earthwork/terrain/detail/polygon/overlap.hpp>

#include <cmath>
#include <span>
#include <string>

namespace earthwork::detail {

[[nodiscard]] inline point2 centroid_of_outline(const region& outline) {
    const region_shape& shape = region_access::shape(outline);
    point2 moment;
    for (const ring_edge& edge : shape.edges) {
        const point2 a = edge.from - shape.bounds.low;
        const point2 b = edge.to - shape.bounds.low;
        moment = moment + cross(a, b) * (a + b);
    }
    return shape.bounds.low + (1 / (6 * shape.area)) * moment;
}

/// The position of the first terrace of a name, or the number of terraces.
[[nodiscard]] inline std::size_t terrace_called(std::span<const terrace> terraces,
                                                const std::string& name) {
    std::size_t i = 0;
    while (i < terraces.size() && terraces[i].name != name) {
        ++i;
    }
    return i;
}

inline void check_terraces(std::span<const terrace> terraces) {
    if (terraces.empty()) {
        throw invalid_input("there are no terraces");
    }
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        const terrace& pad = terraces[i];
        if (pad.name.empty()) {
            throw invalid_input(text("terrace ", i, " has no name"), {.elements = {i}});
        }
        if (const std::size_t first = terrace_called(terraces, pad.name); first < i) {
            throw invalid_input(text("two terraces are called ", pad.name),
                                {.elements = {first, i}});
        }
        check(pad.fall, text("the fall of ", pad.name));
        check(pad.level_limits, text("the limits of ", pad.name));
        require_finite(pad.level.value_or(0), text("the level of ", pad.name));
        if (!is_finite(pad.anchor.value_or(point2{}))) {
            throw invalid_input(text("the anchor of ", pad.name, " is not finite"),
                                {.elements = {i}});
        }
        for (std::size_t j = 0; j < i; ++j) {
            if (pad.outline.bounds().meets(terraces[j].outline.bounds())) {
                refuse_overlap(terraces[j].outline, pad.outline,
                               text("terraces ", terraces[j].name, " and ", pad.name), {j, i});
            }
        }
    }
}

EARTHWORK_INLINE design_space terrace_space(std::span<const terrace> terraces,
                                            const terrace_options& options) {
    check_soil_options(options);
    require_not_negative(options.tolerance, "tolerance");
    require_not_negative(options.step_weight.value_or(0), "step_weight");
    check_terraces(terraces);
    design_space space;
    for (const terrace& pad : terraces) {
        const point2 anchor = pad.anchor ? *pad.anchor : centroid_of_outline(pad.outline);
        const point2 rise = point2{} - pad.fall.slope * direction_of(pad.fall.azimuth);
        space.bases.push_back({anchor.x, anchor.y, 0, rise.x, rise.y});
    }
    for (const terrace_step& step : options.steps) {
        const std::string name = text("step from ", step.upper, " to ", step.lower);
        const auto position = [&](const std::string& wanted) {
            const std::size_t found = terrace_called(terraces, wanted);
            if (found == terraces.size()) {
                throw invalid_input(text("the ", name, ": there is no terrace called ", wanted));
            }
            return found;
        };
        const std::size_t upper = position(step.upper);
        const std::size_t lower = position(step.lower);
        check(step.height, text("the ", name));
        if (upper == lower || !is_finite(step.place.value_or(point2{}))) {
            throw invalid_input(text("the ", name, " needs two terraces and a finite place"));
        }
        const double built_in = step.place ? space.bases[upper].height(*step.place) -
                                                 space.bases[lower].height(*step.place)
                                           : 0;
        space.constraints.push_back({name,
                                     {{upper, 1}, {lower, -1}},
                                     {step.height.low - built_in, step.height.high - built_in}});
    }
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        const terrace& pad = terraces[i];
        if (pad.level) {
            space.constraints.push_back(
                {"level of " + pad.name, {{i, 1}}, {*pad.level, *pad.level}});
        }
        if (std::isfinite(pad.level_limits.low) || std::isfinite(pad.level_limits.high)) {
            space.constraints.push_back({"limits of " + pad.name, {{i, 1}}, pad.level_limits});
        }
    }
    return space;
}

}  // namespace earthwork::detail
