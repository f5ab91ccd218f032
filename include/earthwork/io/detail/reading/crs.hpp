#pragma once

#include <earthwork/io/detail/text/number.hpp>
#include <earthwork/io/units.hpp>

#include <optional>
#include <span>
#include <string>

namespace earthwork::detail {

/// What a CRS says of its numbers.
struct crs_facts {
    bool known = false;
    std::string name{};
    bool degrees = false;
    bool local = false;  ///< A site grid: it has a unit, but no place on the earth.
    std::optional<double> plan_metres{};  ///< In one of its units.
    std::optional<double> height_metres{};
    std::string height_datum{};
};

/// As much as can be read off the WKT of a `.prj` file without a database.
[[nodiscard]] inline crs_facts facts_of_wkt(const std::string& crs) {
    const auto last_unit = [](std::string_view part) -> std::optional<double> {
        const std::size_t unit = part.rfind("UNIT[");
        if (unit == std::string_view::npos) {
            return std::nullopt;
        }
        part.remove_prefix(unit);
        take_word(part, ",");
        return to_number(trimmed(take_word(part, ",]")));
    };
    const std::string_view all = crs;
    const std::size_t vertical = (std::min)({all.find("VERTC"), all.find("VERT_CS"), all.size()});
    const std::string_view plan = all.substr(0, vertical);
    std::string_view quoted = all.substr((std::min)(all.find('"'), all.size()));
    crs_facts facts{.name = std::string(quoted.empty() ? all : take_word(quoted, "\""))};
    facts.local = plan.starts_with("LOCAL");
    const bool projected = plan.find("PROJC") != std::string_view::npos || facts.local;
    facts.degrees = all == "EPSG:4326" || (!projected && plan.find("GEOGC") != std::string::npos);
    facts.known = projected || facts.degrees || all.starts_with("EPSG:");
    facts.plan_metres = projected ? last_unit(plan) : std::nullopt;
    facts.height_metres = last_unit(all.substr(vertical));
    return facts;
}

/// Relative. A tenth of what parts the two feet, so that a factor cut to seven digits finds its
/// own.
inline constexpr double unit_tolerance = 2e-7;

/// A length of so many metres as a multiple of one of our three units.
struct scaled_unit {
    length_unit unit = length_unit::metre;
    double scale = 1;
};

[[nodiscard]] inline scaled_unit unit_of_length(double metres) {
    for (const length_unit unit : {length_unit::foot, length_unit::us_survey_foot}) {
        if (std::abs(metres / metres_in(unit) - 1) < unit_tolerance) {
            return {unit, 1};
        }
    }
    return {length_unit::metre, metres};
}

}  // namespace earthwork::detail
