#pragma once

#include <earthwork/design/detail/options/shared_options.hpp>
#include <earthwork/design/free_form_layout.hpp>
#include <earthwork/design/free_form_options.hpp>
#include <earthwork/terrain/detail/polygon/overlap.hpp>
#include <earthwork/volume/detail/soil/strata_splitter.hpp>
#include <earthwork/volume/detail/soil/topsoil_stripper.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace earthwork::detail::free_form {

template <class Item>
void check_names(const std::vector<Item>& items, std::string_view kind) {
    std::set<std::string_view> seen;
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (items[i].name.empty()) {
            throw invalid_input(text(kind, ' ', i, " has no name"), {.elements = {i}});
        }
        if (!seen.insert(items[i].name).second) {
            throw invalid_input(text("two ", kind, "s are called ", items[i].name),
                                {.elements = {i}});
        }
    }
}

inline void check_line(const polyline& line, const std::string& name) {
    require_finite(line, text(name, ": point"));
    if (std::ranges::all_of(line, [&](point2 p) { return p == line.front(); })) {
        throw invalid_input(text(name, " needs a line of some length"));
    }
}

inline void check_zone(const grading_zone& zone, const std::vector<terrace>& terraces) {
    const auto name = [&](std::string_view limit) { return text(limit, " of ", zone.name); };
    require_positive(zone.max_slope.value_or(1), name("max_slope"));
    require_positive(zone.max_bend.value_or(1), name("max_bend"));
    require_not_negative(zone.max_cut.value_or(0), name("max_cut"));
    require_not_negative(zone.max_fill.value_or(0), name("max_fill"));
    check(zone.height, name("height"));
    for (const gradient& fall : zone.min_fall) {
        check(fall, name("min_fall"));
    }
    if (!zone.keep) {
        return;
    }
    if (zone.max_slope || zone.max_bend || !zone.min_fall.empty() ||
        std::isfinite(zone.height.low) || std::isfinite(zone.height.high)) {
        throw invalid_input(
            text("zone ", zone.name, " is kept as it is, so it can have no slope, bend or height"));
    }
    for (std::size_t i = 0; i < terraces.size(); ++i) {
        refuse_overlap(terraces[i].outline, zone.outline,
                       text("terrace ", terraces[i].name, " and the kept ground of ", zone.name),
                       {i});
    }
}

/// The terraces themselves are left to `terrace_space`.
inline void check_layout(const free_form_layout& layout) {
    require_positive(layout.max_slope, "max_slope");
    require_positive(layout.spacing.value_or(1), "spacing");
    require_positive(layout.max_bend.value_or(1), "max_bend");
    check_names(layout.zones, "zone");
    check_names(layout.swales, "swale");
    check_names(layout.walls, "wall");
    for (const grading_zone& zone : layout.zones) {
        check_zone(zone, layout.terraces);
    }
    for (const swale& one : layout.swales) {
        check_line(one.line, "swale " + one.name);
        require_not_negative(one.min_fall, "min_fall of swale " + one.name);
    }
    for (const retaining_wall& one : layout.walls) {
        check_line(one.line, "wall " + one.name);
        require_not_negative(one.max_height.value_or(0), "max_height of " + one.name);
    }
    require_finite(layout.through, "through: point");
    require_finite(layout.at_least, "at_least: point");
    require_finite(layout.at_most, "at_most: point");
}

inline void check_options(const free_form_options& options) {
    require_positive(options.loosening, "loosening");
    require_positive(options.gap, "the gap");
    check(options.topsoil);
    check(options.strata);
    const free_form_prices& prices = options.prices;
    require_not_negative(prices.placing, "the price of placing");
    require_not_negative(prices.haul, "the price of haul");
    require_not_negative(prices.loading, "the price of loading");
    require_not_negative(prices.wall, "the price of walls");
    require_not_negative(prices.unfit, "the price of unfit soil");
    for (const std::vector<soil_exchange>* list : {&options.sources, &options.sinks}) {
        for (const soil_exchange& one : *list) {
            const std::string name = text('"', one.name, '"');
            require_not_negative(one.volume.low, "the least volume of " + name);
            check(one.volume, "the volume of " + name);
            require_not_negative(one.price, "the price of " + name);
            if (!is_finite(one.place.value_or(point2{}))) {
                throw invalid_input(text("the place of ", name, " is not finite"));
            }
        }
    }
}

/// Slopes that were more likely meant as percentages, or as run over rise.
[[nodiscard]] inline std::vector<warning> doubts_of(const free_form_layout& layout) {
    std::vector<warning> all;
    doubt_side_slopes(all, 0, layout.max_slope, "the free surface");
    for (const terrace& pad : layout.terraces) {
        doubt_grade(all, pad.fall.slope, "fall.slope", "terrace " + pad.name);
    }
    for (const grading_zone& zone : layout.zones) {
        doubt_grade(all, zone.max_slope.value_or(0), "max_slope", "zone " + zone.name);
        for (const gradient& fall : zone.min_fall) {
            doubt_grade(all, fall.slope, "min_fall.slope", "zone " + zone.name);
        }
    }
    for (const swale& one : layout.swales) {
        doubt_grade(all, one.min_fall, "min_fall", "swale " + one.name);
    }
    return all;
}

}  // namespace earthwork::detail::free_form
