#pragma once

#include <earthwork/project/detail/toml/project_inputs.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/volume/named_methods.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace earthwork::detail {

inline gradient gradient_in(const toml_value& given) {
    given.allow({"slope", "azimuth"});
    return {given["slope"].slope(), given["azimuth"].number()};
}

/// `{min = ..., max = ...}`, with either left open.
inline limits limits_in(const toml_value& given, double (toml_value::*kind)() const) {
    given.allow({"min", "max"});
    limits range;
    given["min"].into(range.low, kind);
    given["max"].into(range.high, kind);
    if (range.low > range.high) {
        given.refuse("min is above max");
    }
    return range;
}

template <class Read>
auto list_in(const toml_value& given, const Read& read) {
    std::vector<std::invoke_result_t<Read, toml_value>> all;
    for (const toml_value& item : given.items()) {
        all.push_back(std::invoke(read, item));
    }
    return all;
}

inline plane_options plane_in(const toml_value& given) {
    given.allow({"max_slope", "level", "through", "at_least", "at_most", "fall", "fall_along",
                 "min_fall", "slope_x", "slope_y", "fall_to", "slopes"});
    plane_options rules{.through = list_in(given["through"], &toml_value::point),
                        .at_least = list_in(given["at_least"], &toml_value::point),
                        .at_most = list_in(given["at_most"], &toml_value::point),
                        .min_fall = list_in(given["min_fall"], gradient_in),
                        .slope_x = limits_in(given["slope_x"], &toml_value::slope),
                        .slope_y = limits_in(given["slope_y"], &toml_value::slope)};
    given["max_slope"].into(rules.max_slope, &toml_value::slope);
    given["level"].into(rules.level, &toml_value::flag);
    if (given["fall"]) {
        rules.fall = gradient_in(given["fall"]);
    }
    if (given["fall_along"]) {
        rules.fall_along = gradient_in(given["fall_along"]);
    }
    if (const toml_value range = given["fall_to"]) {
        range.allow({"from", "to"});
        rules.fall_to = {range["from"].number(), range["to"].number()};
    }
    return rules;
}

/// A wall for one that is left out.
inline side_slopes side_slopes_in(const toml_value& given) {
    given.allow({"cut", "fill"});
    side_slopes slopes{HUGE_VAL, HUGE_VAL};
    given["cut"].into(slopes.cut, &toml_value::slope);
    given["fill"].into(slopes.fill, &toml_value::slope);
    return slopes;
}

inline site_terrace terrace_in(const toml_value& given, project_inputs& files) {
    given.allow({"name", "outline", "fall", "anchor", "level", "level_limits", "slopes"});
    site_terrace one{{.name = given["name"].string(),
                      .outline = files.region_in(given["outline"]),
                      .level_limits = limits_in(given["level_limits"], &toml_value::number)}};
    given["anchor"].into(one.terrace.anchor, &toml_value::place);
    given["level"].into(one.terrace.level, &toml_value::number);
    if (given["fall"]) {
        one.terrace.fall = gradient_in(given["fall"]);
    }
    one.slopes = side_slopes_in(given["slopes"]);
    return one;
}

inline terrace_layout terraces_in(const toml_value& root, project_inputs& files) {
    terrace_layout layout{
        list_in(root["terrace"], [&](const toml_value& one) { return terrace_in(one, files); })};
    std::vector<std::string_view> names;
    names.reserve(layout.terraces.size());
    for (const site_terrace& one : layout.terraces) {
        names.emplace_back(one.terrace.name);
    }
    layout.steps = list_in(root["step"], [&](const toml_value& given) {
        given.allow({"upper", "lower", "height", "place"});
        terrace_step step{std::string(names[given["upper"].one_of(names)]),
                          std::string(names[given["lower"].one_of(names)]),
                          limits_in(given["height"], &toml_value::number)};
        given["place"].into(step.place, &toml_value::place);
        return step;
    });
    return layout;
}

inline void read_design_keys(const toml_value& root, project_inputs& files, site_job& job) {
    const bool terraced = root["terrace"] || root["step"];
    if (root["design"] && (root["plane"] || terraced || root["aim"])) {
        root["design"].refuse("a finished design leaves no plane, terraces or aim to choose");
    }
    if (root["plane"] && terraced) {
        root["plane"].refuse("a site has a plane or terraces, not both");
    }
    if (root["design"]) {
        job.design = files.design_in(root["design"]);
    } else if (terraced) {
        job.design = terraces_in(root, files);
    } else {
        job.design = plane_in(root["plane"]);
    }
    if (const toml_value slopes = root["plane"]["slopes"]) {
        job.plane_slopes = side_slopes_in(slopes);
        if (!job.boundary) {
            slopes.refuse("they run out from the `boundary`, and there is none");
        }
    }
    if (root["tolerance"] && !terraced) {
        root["tolerance"].refuse("only terraces take one");
    }
    root["tolerance"].into(job.tolerance, &toml_value::amount);
    root["step_weight"].into(job.step_weight, &toml_value::amount);
    if (root["method"]) {
        const std::vector<std::string_view> names = method_names();
        job.method = names.at(root["method"].one_of(names));
    }
    if (root["aim"]) {
        constexpr std::array aims{site_aim::volume, site_aim::squares, site_aim::haul,
                                  site_aim::cost, site_aim::variable_weights};
        job.aim =
            aims.at(root["aim"].one_of({"volume", "squares", "haul", "cost", "variable_weights"}));
    }
}

inline topsoil_depths topsoil_in(const toml_value& given, project_inputs& files) {
    given.allow({"stripped", "replaced", "replaced_within"});
    topsoil_depths depths;
    given["stripped"].into(depths.stripped, &toml_value::amount);
    given["replaced"].into(depths.replaced, &toml_value::amount);
    if (given["replaced_within"]) {
        depths.replaced_within = files.region_in(given["replaced_within"]);
    }
    return depths;
}

inline strata strata_in(const toml_value& root, project_inputs& files) {
    strata soils{list_in(root["layer"], [](const toml_value& given) {
        given.allow({"name", "price", "fit_for_fill", "haul_factor", "density"});
        soil_layer layer{given["name"].string()};
        given["price"].into(layer.price, &toml_value::amount);
        given["fit_for_fill"].into(layer.fit_for_fill, &toml_value::flag);
        given["haul_factor"].into(layer.haul_factor, &toml_value::amount);
        given["density"].into(layer.density, &toml_value::size);
        return layer;
    })};
    std::vector<std::string_view> names;
    names.reserve(soils.layers.size());
    for (const soil_layer& layer : soils.layers) {
        names.emplace_back(layer.name);
    }
    soils.tops = list_in(root["top"], [&](const toml_value& given) {
        given.allow({"layer", "surface", "depth", "within"});
        layer_top top{given["layer"].one_of(names)};
        given["depth"].into(top.depth, &toml_value::amount);
        if (given["surface"]) {
            top.top = files.surface_in(given["surface"]);
        }
        if (given["within"]) {
            top.within = files.region_in(given["within"]);
        }
        return top;
    });
    for (std::size_t i = 1; i < names.size(); ++i) {
        if (std::ranges::find(soils.tops, i, &layer_top::layer) == soils.tops.end()) {
            root["layer"].items()[i].refuse("no [[top]] says where this layer begins");
        }
    }
    return soils;
}

inline estimate_prices prices_in(const toml_value& root) {
    const toml_value given = root["prices"];
    given.allow({"placing", "imported", "exported", "topsoil_stripped", "topsoil_replaced",
                 "face_finishing", "wall", "overhead", "profit", "density", "imported_per_weight",
                 "exported_per_weight"});
    estimate_prices prices{list_in(root["machine"], [](const toml_value& machine) {
        machine.allow({"name", "up_to", "price", "price_per_distance", "price_per_weight",
                       "price_per_weight_distance"});
        haul_band band{machine["name"].string()};
        machine["up_to"].into(band.up_to, &toml_value::amount);
        machine["price"].into(band.price, &toml_value::amount);
        machine["price_per_distance"].into(band.price_per_distance, &toml_value::amount);
        machine["price_per_weight"].into(band.price_per_weight, &toml_value::amount);
        machine["price_per_weight_distance"].into(band.price_per_weight_distance,
                                                  &toml_value::amount);
        return band;
    })};
    for (std::size_t i = 1; i < prices.haul.size(); ++i) {
        if (prices.haul[i].up_to <= prices.haul[i - 1].up_to) {
            root["machine"].items()[i].refuse("`up_to` must rise from each machine to the next");
        }
    }
    given["placing"].into(prices.placing, &toml_value::amount);
    given["imported"].into(prices.imported, &toml_value::amount);
    given["exported"].into(prices.exported, &toml_value::amount);
    given["topsoil_stripped"].into(prices.topsoil_stripped, &toml_value::amount);
    given["topsoil_replaced"].into(prices.topsoil_replaced, &toml_value::amount);
    given["face_finishing"].into(prices.face_finishing, &toml_value::amount);
    given["wall"].into(prices.wall, &toml_value::amount);
    given["overhead"].into(prices.overhead, &toml_value::ratio);
    given["profit"].into(prices.profit, &toml_value::ratio);
    given["density"].into(prices.density, &toml_value::size);
    given["imported_per_weight"].into(prices.imported_per_weight, &toml_value::amount);
    given["exported_per_weight"].into(prices.exported_per_weight, &toml_value::amount);
    return prices;
}

template <class PitOrTip>
PitOrTip pit_in(const toml_value& given) {
    given.allow({"name", "place", "capacity", "price"});
    const point2 place = given["place"].place();
    PitOrTip pit{given["name"].string(), {place.x, place.y, 0}};
    given["capacity"].into(pit.capacity, &toml_value::amount);
    given["price"].into(pit.price, &toml_value::amount);
    return pit;
}

template <class SpoilOrFill>
SpoilOrFill extra_soil_in(const toml_value& given) {
    given.allow({"name", "place", "volume", "stage"});
    SpoilOrFill soil{given["name"].string(), given["place"].place(), given["volume"].amount()};
    given["stage"].into(soil.stage, &toml_value::count);
    return soil;
}

inline void read_haul_keys(const toml_value& root, project_inputs& files, site_job& job) {
    job.fields = list_in(root["field"], [&](const toml_value& given) {
        given.allow({"name", "outline", "stage"});
        site_field field{given["name"].string(), files.region_in(given["outline"]), 1};
        given["stage"].into(field.stage, &toml_value::count);
        return field;
    });
    job.extra_spoil = list_in(root["extra_spoil"], extra_soil_in<spoil_source>);
    job.extra_fill = list_in(root["extra_fill"], extra_soil_in<fill_demand>);
    job.obstacles = list_in(root["obstacle"], [&](const toml_value& given) {
        given.allow({"name", "outline"});
        return obstacle{given["name"].string(), files.region_in(given["outline"])};
    });
    job.borrow_pits = list_in(root["borrow_pit"], pit_in<borrow_pit>);
    job.spoil_tips = list_in(root["spoil_tip"], pit_in<spoil_tip>);
}

}  // namespace earthwork::detail
