#include <earthwork/io/detail/reading/load_file.hpp>

#include "project.hpp"
#include "project_files.hpp"

#include <array>
#include <functional>

namespace cli {
namespace {

ew::gradient gradient_in(const toml_value& given) {
    given.allow({"slope", "azimuth"});
    return {given["slope"].ratio(), given["azimuth"].number()};
}

/// `{min = ..., max = ...}`, with either left open.
ew::limits limits_in(const toml_value& given, double (toml_value::*kind)() const) {
    given.allow({"min", "max"});
    ew::limits range;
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

ew::plane_options plane_in(const toml_value& given) {
    given.allow({"max_slope", "level", "through", "at_least", "at_most", "fall", "fall_along",
                 "min_fall", "slope_x", "slope_y", "fall_to"});
    ew::plane_options rules{.through = list_in(given["through"], &toml_value::point),
                            .at_least = list_in(given["at_least"], &toml_value::point),
                            .at_most = list_in(given["at_most"], &toml_value::point),
                            .min_fall = list_in(given["min_fall"], gradient_in),
                            .slope_x = limits_in(given["slope_x"], &toml_value::ratio),
                            .slope_y = limits_in(given["slope_y"], &toml_value::ratio)};
    given["max_slope"].into(rules.max_slope, &toml_value::ratio);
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

ew::site_terrace terrace_in(const toml_value& given, project_files& files) {
    given.allow({"name", "outline", "fall", "anchor", "level", "level_limits", "slopes"});
    ew::site_terrace one{{.name = given["name"].text(),
                          .outline = files.region(given["outline"]),
                          .level_limits = limits_in(given["level_limits"], &toml_value::number)}};
    given["anchor"].into(one.terrace.anchor, &toml_value::place);
    given["level"].into(one.terrace.level, &toml_value::number);
    if (given["fall"]) {
        one.terrace.fall = gradient_in(given["fall"]);
    }
    given["slopes"].allow({"cut", "fill"});
    given["slopes"]["cut"].into(one.slopes.cut, &toml_value::ratio);
    given["slopes"]["fill"].into(one.slopes.fill, &toml_value::ratio);
    return one;
}

ew::terrace_layout terraces_in(const toml_value& root, project_files& files) {
    ew::terrace_layout layout{
        list_in(root["terrace"], [&](const toml_value& one) { return terrace_in(one, files); })};
    std::vector<std::string_view> names;
    names.reserve(layout.terraces.size());
    for (const ew::site_terrace& one : layout.terraces) {
        names.emplace_back(one.terrace.name);
    }
    layout.steps = list_in(root["step"], [&](const toml_value& given) {
        given.allow({"upper", "lower", "height", "place"});
        ew::terrace_step step{std::string(names[given["upper"].one_of(names)]),
                              std::string(names[given["lower"].one_of(names)]),
                              limits_in(given["height"], &toml_value::number)};
        given["place"].into(step.place, &toml_value::place);
        return step;
    });
    return layout;
}

void read_design(const toml_value& root, project_files& files, ew::site_job& job) {
    const bool terraced = root["terrace"] || root["step"];
    if (root["design"] && (root["plane"] || terraced || root["aim"])) {
        root["design"].refuse("a finished design leaves no plane, terraces or aim to choose");
    }
    if (root["plane"] && terraced) {
        root["plane"].refuse("a site has a plane or terraces, not both");
    }
    if (root["design"]) {
        job.design = files.design(root["design"]);
    } else if (terraced) {
        job.design = terraces_in(root, files);
    } else {
        job.design = plane_in(root["plane"]);
    }
    if (root["aim"]) {
        constexpr std::array aims{ew::site_aim::volume, ew::site_aim::squares, ew::site_aim::haul,
                                  ew::site_aim::cost};
        job.aim = aims.at(root["aim"].one_of({"volume", "squares", "haul", "cost"}));
    }
}

ew::topsoil_depths topsoil_in(const toml_value& given, project_files& files) {
    given.allow({"stripped", "replaced", "replaced_within"});
    ew::topsoil_depths depths;
    given["stripped"].into(depths.stripped, &toml_value::amount);
    given["replaced"].into(depths.replaced, &toml_value::amount);
    if (given["replaced_within"]) {
        depths.replaced_within = files.region(given["replaced_within"]);
    }
    return depths;
}

ew::strata strata_in(const toml_value& root, project_files& files) {
    ew::strata soils{list_in(root["layer"], [](const toml_value& given) {
        given.allow({"name", "price", "fit_for_fill"});
        ew::soil_layer layer{given["name"].text()};
        given["price"].into(layer.price, &toml_value::amount);
        given["fit_for_fill"].into(layer.fit_for_fill, &toml_value::flag);
        return layer;
    })};
    std::vector<std::string_view> names;
    names.reserve(soils.layers.size());
    for (const ew::soil_layer& layer : soils.layers) {
        names.emplace_back(layer.name);
    }
    soils.tops = list_in(root["top"], [&](const toml_value& given) {
        given.allow({"layer", "surface", "depth", "within"});
        ew::layer_top top{given["layer"].one_of(names)};
        given["depth"].into(top.depth, &toml_value::amount);
        if (given["surface"]) {
            top.top = files.surface(given["surface"]);
        }
        if (given["within"]) {
            top.within = files.region(given["within"]);
        }
        return top;
    });
    for (std::size_t i = 1; i < names.size(); ++i) {
        if (std::ranges::find(soils.tops, i, &ew::layer_top::layer) == soils.tops.end()) {
            root["layer"].items()[i].refuse("no [[top]] says where this layer begins");
        }
    }
    return soils;
}

ew::estimate_prices prices_in(const toml_value& root) {
    const toml_value given = root["prices"];
    given.allow({"placing", "imported", "exported", "topsoil_stripped", "topsoil_replaced",
                 "face_finishing", "overhead", "profit"});
    ew::estimate_prices prices{list_in(root["machine"], [](const toml_value& machine) {
        machine.allow({"name", "up_to", "price", "price_per_distance"});
        ew::haul_band band{machine["name"].text()};
        machine["up_to"].into(band.up_to, &toml_value::amount);
        machine["price"].into(band.price, &toml_value::amount);
        machine["price_per_distance"].into(band.price_per_distance, &toml_value::amount);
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
    given["overhead"].into(prices.overhead, &toml_value::ratio);
    given["profit"].into(prices.profit, &toml_value::ratio);
    return prices;
}

template <class PitOrTip>
PitOrTip pit_in(const toml_value& given) {
    given.allow({"name", "place", "capacity", "price"});
    const ew::point2 place = given["place"].place();
    PitOrTip pit{given["name"].text(), {place.x, place.y, 0}};
    given["capacity"].into(pit.capacity, &toml_value::amount);
    given["price"].into(pit.price, &toml_value::amount);
    return pit;
}

void read_haul(const toml_value& root, project_files& files, ew::site_job& job) {
    job.fields = list_in(root["field"], [&](const toml_value& given) {
        given.allow({"name", "outline", "stage"});
        ew::site_field field{given["name"].text(), files.region(given["outline"]), 1};
        given["stage"].into(field.stage, &toml_value::count);
        return field;
    });
    job.extra_spoil = list_in(root["extra_spoil"], [](const toml_value& given) {
        given.allow({"name", "place", "volume", "stage"});
        ew::spoil_source source{given["name"].text(), given["place"].place(),
                                given["volume"].amount()};
        given["stage"].into(source.stage, &toml_value::count);
        return source;
    });
    job.borrow_pits = list_in(root["borrow_pit"], pit_in<ew::borrow_pit>);
    job.spoil_tips = list_in(root["spoil_tip"], pit_in<ew::spoil_tip>);
}

toml::table parse_project(const std::string& file) {
    const std::filesystem::path path = ew::detail::path_of(file);
    if (std::error_code fault; !std::filesystem::is_regular_file(path, fault)) {
        throw ew::file_error(file, 0, "there is no such file");
    }
    const std::string bytes = ew::detail::file_bytes(path);
    try {
        return toml::parse(ew::detail::decode_text(bytes).utf8);
    } catch (const toml::parse_error& fault) {
        throw ew::file_error(file, fault.source().begin.line, std::string(fault.description()));
    }
}

}  // namespace

project read_project(const std::string& file, const ew::execution& run) {
    const toml::table table = parse_project(file);
    const toml_value root(table, file);
    if (const toml_value format = root["format"]; !format || format.count() != project_format) {
        format.refuse(
            ew::detail::text("this version of earthwork reads `format = ", project_format, '`'));
    }
    root.allow({"format",   "name",      "unit",    "crs",      "currency",   "ground",
                "boundary", "design",    "plane",   "terrace",  "step",       "aim",
                "gap",      "loosening", "balance", "imported", "exported",   "extra_spoil",
                "topsoil",  "layer",     "top",     "field",    "borrow_pit", "spoil_tip",
                "machine",  "prices",    "cell",    "origin",   "rotation"});
    const std::filesystem::path path = ew::detail::path_of(file);
    project_files files(root, path.parent_path(), run);

    project found{
        {.name = ew::detail::utf8_of(path.stem()), .ground = files.read().ground, .run = run},
        {},
        {}};
    ew::site_job& job = found.job;
    root["name"].into(job.name, &toml_value::text);
    root["currency"].into(found.currency, &toml_value::text);
    root["gap"].into(job.gap, &toml_value::size);
    root["loosening"].into(job.loosening, &toml_value::size);
    root["balance"].into(job.balance, &toml_value::flag);
    root["imported"].into(job.imported, &toml_value::amount);
    root["exported"].into(job.exported, &toml_value::amount);
    root["cell"].into(job.cell, &toml_value::size);
    root["origin"].into(job.origin, &toml_value::place);
    root["rotation"].into(job.rotation, &toml_value::number);
    if (root["boundary"]) {
        job.boundary = files.region(root["boundary"]);
    }
    read_design(root, files, job);
    job.topsoil = topsoil_in(root["topsoil"], files);
    job.strata = strata_in(root, files);
    job.prices = prices_in(root);
    read_haul(root, files, job);

    found.read = files.read();
    found.read.files.front().inputs.push_back(path);
    return found;
}

}  // namespace cli
