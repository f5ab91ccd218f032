#pragma once

#include <earthwork/io/detail/crs/height_datum.hpp>
#include <earthwork/io/detail/crs/wkt.hpp>
#include <earthwork/io/detail/text/escape.hpp>
#include <earthwork/io/units.hpp>

#include <cmath>
#include <optional>
#include <string>

namespace earthwork::detail {

/// What a CRS says of heights.
struct height_facts {
    std::optional<double> metres{};  ///< In one of their units.
    std::string datum{};
    bool depths = false;
    bool third_axis = false;  ///< Of a 3D system, which counts from its ellipsoid.
};

/// What a CRS says of its numbers.
struct crs_facts {
    bool known = false;  ///< As a system for the plan.
    std::string name{};
    bool degrees = false;
    bool local = false;  ///< A site grid: it has a unit, but no place on the earth.
    std::optional<double> plan_metres{};  ///< In one of its units.
    height_facts heights{};
    std::string odd_axes{};  ///< Such as `west and south`; empty for east and north.
    std::string wkt{};       ///< Empty for a code, without GDAL.
};

/// In the unit of a system's first axis.
[[nodiscard]] inline std::optional<double> metres_of(const wkt_node& system) {
    const wkt_node* unit = system.part(wkt_unit);
    if (const wkt_node* axis = system.part("axis"); unit == nullptr && axis != nullptr) {
        unit = axis->part(wkt_unit);
    }
    const std::optional<double> metres = unit != nullptr ? unit->number() : std::nullopt;
    return metres && *metres > 0 ? metres : std::nullopt;
}

[[nodiscard]] inline height_facts heights_of_vertical(const wkt_node& system) {
    height_facts facts{.metres = metres_of(system)};
    const wkt_node* datum = system.part(wkt_vertical_datum);
    facts.datum = datum_named(system.value(), datum != nullptr ? datum->value() : "");
    // Esri marks heights above an ellipsoid by the plan's kind of datum, and OGC by a number.
    if (system.part("datum") != nullptr || (datum != nullptr && datum->value(1) == "2002")) {
        facts.datum = is_ellipsoidal(facts.datum) ? facts.datum : facts.datum + " ellipsoid";
    }
    facts.datum = plain_text(trimmed(facts.datum));
    for (const wkt_node& one : system.parts) {
        facts.depths |= one.is("axis") && word_key(one.value(1)) == "down";
        facts.depths |= one.is("parameter") && word_key(one.value()) == "direction" &&
                        one.number().value_or(1) < 0;
    }
    return facts;
}

[[nodiscard]] inline height_facts heights_of_third_axis(const wkt_node& plan) {
    for (const wkt_node& axis : plan.parts) {
        if (axis.is("axis") && word_key(axis.value(1)) == "up") {
            const wkt_node* base = plan.part("basegeogcrs basegeodcrs geogcs");
            return {
                .metres = metres_of(axis).value_or(metres_of(plan).value_or(1)),
                .datum = plan.is(wkt_local)
                             ? ""
                             : plain_text((base != nullptr ? *base : plan).value()) + " ellipsoid",
                .third_axis = true};
        }
    }
    return {};
}

/// About a pole both axes are said to point one way, along two meridians, and that is no oddity.
[[nodiscard]] inline std::string odd_axes_of(const wkt_node& plan) {
    std::vector<std::string> ways;
    for (const wkt_node& axis : plan.parts) {
        if (axis.is("axis")) {
            ways.push_back(word_key(axis.value(1)));
        }
    }
    const bool odd = ways.size() >= 2 && ways[0] != ways[1] &&
                     (is_one_of(ways[0], "west south") || is_one_of(ways[1], "west south"));
    return odd ? text(ways[0], " and ", ways[1]) : "";
}

/// As much as can be read off well-known text without a database.
[[nodiscard]] inline crs_facts facts_of_wkt(const std::string& crs) {
    const wkt_node root = parse_wkt(crs);
    const wkt_node* plan = root.find(wkt_plan);
    crs_facts facts{.name = crs};
    if (plan != nullptr) {
        const wkt_node* whole = root.part("compdcs compoundcrs");
        facts.known = true;
        facts.name = (whole != nullptr ? *whole : *plan).value();
        facts.local = plan->is(wkt_local);
        facts.degrees = !facts.local && !plan->is(wkt_projected);
        facts.plan_metres = facts.degrees ? std::nullopt : metres_of(*plan);
        facts.heights = heights_of_third_axis(*plan);
        facts.odd_axes = odd_axes_of(*plan);
        facts.wkt = crs;
    } else {
        facts.known = crs.starts_with("EPSG:");
        facts.degrees = crs == "EPSG:4326";
    }
    if (const wkt_node* vertical = root.find(wkt_vertical)) {
        facts.heights = heights_of_vertical(*vertical);
    }
    return facts;
}

/// Relative. A tenth of what parts the two feet, so that a factor cut to seven digits finds its
/// own.
inline constexpr double unit_tolerance = 2e-7;

[[nodiscard]] inline bool is_unit(double metres, length_unit unit) {
    return std::abs(metres / metres_in(unit) - 1) < unit_tolerance;
}

/// Whether two lengths differ by more than any two feet do, which is 2e-5 at most.
[[nodiscard]] inline bool units_differ(double metres, double other_metres) {
    constexpr double between_any_feet = 1e-4;
    return std::abs(metres / other_metres - 1) > between_any_feet;
}

/// A length of so many metres as a multiple of one of our three units.
struct scaled_unit {
    length_unit unit = length_unit::metre;
    double scale = 1;

    [[nodiscard]] double metres() const { return scale * metres_in(unit); }

    [[nodiscard]] std::string words() const {
        return scale == 1 ? text(unit_symbol(unit))
                          : text("units of ", scale, ' ', unit_symbol(unit));
    }
};

[[nodiscard]] inline scaled_unit unit_of_length(double metres) {
    for (const length_unit unit : {length_unit::foot, length_unit::us_survey_foot}) {
        if (is_unit(metres, unit)) {
            return {unit, 1};
        }
    }
    return {length_unit::metre, metres};
}

}  // namespace earthwork::detail
