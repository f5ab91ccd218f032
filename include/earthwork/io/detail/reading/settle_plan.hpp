#pragma once

#include <earthwork/io/detail/reading/crs.hpp>
#include <earthwork/io/detail/reading/file_content.hpp>
#include <earthwork/io/detail/reading/file_places.hpp>
#include <earthwork/io/detail/reading/optional_formats.hpp>

#include <optional>
#include <string>

namespace earthwork::detail {

[[nodiscard]] inline crs_facts describe_crs(const std::string& crs,
                                            const optional_formats& formats) {
    if (crs.empty()) {
        return {};
    }
    return formats.describe_crs != nullptr ? formats.describe_crs(crs) : facts_of_wkt(crs);
}

/// What the x and y of a file mean, as far as it or an override says.
struct plan_labels {
    std::string crs{};  ///< Empty for none, and for a site grid.
    crs_facts facts{};
    bool degrees = false;
    std::optional<scaled_unit> unit{};  ///< Nothing for degrees.
    bool own_unit = false;              ///< It is stated apart from the CRS.
};

/// The file's CRS, or the one that overrides it. An override of the plan alone leaves what the
/// file's says of heights.
[[nodiscard]] inline plan_labels settle_crs(file_content& content, const read_options& options,
                                            const optional_formats& formats) {
    plan_labels plan{content.summary.coordinates.crs};
    const std::string& assumed = options.assume.crs;
    if (plan.crs.empty() && assumed.empty() && content.in_degrees && !options.into.crs.empty()) {
        plan.crs = "EPSG:4326";
        content.warn(0, hinted("its longitudes and latitudes are taken to be on WGS 84; ",
                               hint("assume.crs", "EPSG:n"), " names their datum"));
    }
    plan.facts = describe_crs(plan.crs, formats);
    if (content.summary.format == "GeoJSON" && plan.facts.heights.third_axis) {
        plan.facts.heights = {};  // GDAL gives this to any with a z, whatever it was measured from.
    }
    if (word_key(assumed) == "none") {
        plan = {};
    } else if (!assumed.empty()) {
        crs_facts facts = describe_crs(assumed, formats);
        if (!facts.known) {
            content.fail(0, hinted(hint("assume.crs"), " must be EPSG:n, WKT or none, not ",
                                   in_quotes(assumed)));
        }
        if (!plan.crs.empty()) {
            content.note(text("it is taken to be in ", in_quotes(facts.name),
                              plan.facts.known ? ", not in " + in_quotes(plan.facts.name) : ""));
        }
        facts.heights = facts.heights.metres ? facts.heights : plan.facts.heights;
        content.in_degrees = false;
        plan = {assumed, std::move(facts)};
    } else if (!plan.crs.empty() && !plan.facts.known && !plan.facts.heights.metres) {
        content.warn(0, hinted("its CRS is not understood, and is ignored: ", in_quotes(plan.crs),
                               "; ", hint("assume.crs", "EPSG:n"), " gives one"));
    }
    if (!plan.facts.known) {
        plan.facts = {.heights = plan.facts.heights};
    }
    if (!plan.facts.known || plan.facts.local) {
        plan.crs.clear();
    }
    plan.degrees = content.in_degrees || plan.facts.degrees;
    return plan;
}

/// A drawing in metres may well be on a system in feet. With the wrong unit it would lie three
/// times as far from the origin, or a third as far, so the area where the system is used tells them
/// apart.
inline void compare_plan_units(file_content& content, const plan_labels& plan,
                               const optional_formats& formats) {
    const scaled_unit of_crs = unit_of_length(*plan.facts.plan_metres);
    const std::optional<point2> middle = middle_of(content);
    if (!middle || !units_differ(plan.unit->metres(), of_crs.metres())) {
        return;
    }
    const auto in_area = [&](double factor) {
        const std::optional<site_facts> site = formats.locate != nullptr && !plan.crs.empty()
                                                   ? formats.locate(plan.crs, factor * *middle)
                                                   : std::nullopt;
        return site ? site->in_area : std::nullopt;
    };
    const std::string clash = text("it states ", plan.unit->words(), ", which stands, but its CRS ",
                                   in_quotes(plan.facts.name), " is in ", of_crs.words());
    if (in_area(plan.unit->metres() / of_crs.metres()).value_or(false) ||
        !in_area(1).value_or(true)) {
        content.note(clash);
    } else {
        content.warn(0, hinted(clash, "; ", hint("assume.unit"), " says which is true"));
    }
}

/// The first that there is of: the override, the file's own unit, and that of its CRS.
[[nodiscard]] inline plan_labels settle_plan(file_content& content, const read_options& options,
                                             const optional_formats& formats) {
    plan_labels plan = settle_crs(content, options, formats);
    if (plan.degrees) {
        return plan;
    }
    const std::optional<length_unit> own = content.summary.coordinates.unit;
    if (plan.facts.plan_metres) {
        plan.unit = unit_of_length(*plan.facts.plan_metres);
    }
    if (own) {
        // A heading or a drawing that says feet leaves it to its CRS or the caller which foot.
        constexpr length_unit survey_foot = length_unit::us_survey_foot;
        const bool surveyed =
            content.either_foot && own == length_unit::foot &&
            ((plan.unit && plan.unit->unit == survey_foot) || options.unit == survey_foot);
        plan.unit = {surveyed ? survey_foot : *own, content.plan_scale};
        plan.own_unit = true;
    }
    if (const std::optional<length_unit> assumed = options.assume.unit) {
        if (plan.unit && !is_unit(plan.unit->metres(), *assumed)) {
            content.note(text("it is taken to be in ", unit_symbol(*assumed), ", not in ",
                              plan.unit->words()));
        }
        plan.unit = scaled_unit{*assumed};
        plan.own_unit = false;
    } else if (own && plan.facts.plan_metres) {
        compare_plan_units(content, plan, formats);
    }
    return plan;
}

}  // namespace earthwork::detail
