#pragma once

#include <earthwork/design/free_form_layout.hpp>
#include <earthwork/project/detail/toml/job_keys.hpp>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// A slope that is above zero, or that may be zero too.
inline double slope_limit_in(const toml_value& given, bool may_be_level = false) {
    if (given.slope() < 0 || (given.slope() == 0 && !may_be_level)) {
        given.refuse(may_be_level ? "it must be zero or more" : "it must be above zero");
    }
    return given.slope();
}

inline polyline open_line_in(const toml_value& given) {
    polyline line = list_in(given, &toml_value::place);
    if (std::ranges::all_of(line, [&](point2 p) { return p == line.front(); })) {
        given.refuse("it must be a list of two or more different places, each [x, y]");
    }
    return line;
}

inline grading_zone zone_in(const toml_value& given, project_inputs& files) {
    given.allow({"name", "outline", "max_slope", "min_fall", "max_bend", "height", "max_cut",
                 "max_fill", "keep"});
    grading_zone zone{.name = given["name"].string(),
                      .outline = files.region_in(given["outline"]),
                      .min_fall = list_in(given["min_fall"], gradient_in),
                      .height = limits_in(given["height"], &toml_value::number)};
    if (given["max_slope"]) {
        zone.max_slope = slope_limit_in(given["max_slope"]);
    }
    given["max_bend"].into(zone.max_bend, &toml_value::ratio);
    given["max_cut"].into(zone.max_cut, &toml_value::amount);
    given["max_fill"].into(zone.max_fill, &toml_value::amount);
    given["keep"].into(zone.keep, &toml_value::flag);
    return zone;
}

inline free_form_layout grading_in(const toml_value& root, project_inputs& files) {
    const toml_value given = root["grading"];
    given.allow({"max_slope", "spacing", "max_bend", "tie", "through", "at_least", "at_most"});
    free_form_layout layout{
        .zones = list_in(root["zone"], [&](const toml_value& one) { return zone_in(one, files); }),
        .through = list_in(given["through"], &toml_value::point),
        .at_least = list_in(given["at_least"], &toml_value::point),
        .at_most = list_in(given["at_most"], &toml_value::point)};
    if (given["max_slope"]) {
        layout.max_slope = slope_limit_in(given["max_slope"]);
    }
    given["spacing"].into(layout.spacing, &toml_value::size);
    given["max_bend"].into(layout.max_bend, &toml_value::ratio);
    given["tie"].into(layout.tie, &toml_value::flag);
    layout.swales = list_in(root["swale"], [](const toml_value& one) {
        one.allow({"name", "line", "min_fall"});
        return swale{one["name"].string(), open_line_in(one["line"]),
                     one["min_fall"] ? slope_limit_in(one["min_fall"], true) : 0};
    });
    layout.walls = list_in(root["wall"], [](const toml_value& one) {
        one.allow({"name", "line", "max_height"});
        retaining_wall wall{one["name"].string(), open_line_in(one["line"])};
        one["max_height"].into(wall.max_height, &toml_value::amount);
        return wall;
    });
    return layout;
}

/// After `read_design_keys`, whose terraces it takes into the free surface.
inline void read_grading_keys(const toml_value& root, project_inputs& files, site_job& job) {
    if (!root["grading"]) {
        for (const char* key : {"zone", "swale", "wall"}) {
            if (root[key]) {
                root[key].refuse("it belongs to a free surface, and there is no [grading]");
            }
        }
        return;
    }
    if (root["design"] || root["plane"]) {
        root["grading"].refuse("a site has a free surface, a plane or a finished design, not two");
    }
    for (const toml_value& one : root["terrace"].items()) {
        if (one["slopes"]) {
            one["slopes"].refuse(
                "under [grading] the banks follow from `max_slope`, there or in a zone");
        }
    }
    job.grading = grading_in(root, files);
    if (auto* layout = std::get_if<terrace_layout>(&job.design)) {
        for (site_terrace& one : layout->terraces) {
            job.grading->terraces.push_back(std::move(one.terrace));
        }
        job.grading->steps = std::move(layout->steps);
        job.design = plane_options{};
    }
}

}  // namespace earthwork::detail
