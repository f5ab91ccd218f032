#pragma once

#include <earthwork/core/linkage.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace earthwork {

/// The two feet differ by 2 parts in a million: 4 ft at a state plane easting of 2,000,000.
enum class length_unit : std::uint8_t { metre, foot, us_survey_foot };

/// What the numbers of a surface mean.
struct coordinate_system {
    std::optional<length_unit> unit{};  ///< Of plan and heights alike. Nothing if unknown.
    std::string crs{};                  ///< `EPSG:n` or WKT. Empty if unknown.
    /// What heights count up from, by any usual name: `NAVD88`, `WGS 84 ellipsoid`. Empty if
    /// unknown. This and `unit` hold against what `crs` says of the file that it came from.
    std::string height_datum{};

    friend bool operator==(const coordinate_system&, const coordinate_system&) = default;
};

/// The length of a unit, by its definition.
[[nodiscard]] constexpr double metres_in(length_unit unit) {
    switch (unit) {
        case length_unit::foot: return 0.3048;
        case length_unit::us_survey_foot: return 1200.0 / 3937.0;
        default: return 1;
    }
}

/// `m`, `ft` or `usft`.
[[nodiscard]] constexpr std::string_view unit_symbol(length_unit unit) {
    switch (unit) {
        case length_unit::foot: return "ft";
        case length_unit::us_survey_foot: return "usft";
        default: return "m";
    }
}

/// The unit of a symbol or a name, in any case: `m`, `Meters`, `ft`, `ftUS`, `US survey foot`.
[[nodiscard]] EARTHWORK_INLINE std::optional<length_unit> parse_unit(std::string_view name);

/// For either foot, since a yard is three of the same feet.
inline constexpr double cubic_feet_per_cubic_yard = 27;

/// A volume in cubic feet as yards of three of the same feet. Nothing for any other unit.
[[nodiscard]] constexpr std::optional<double> cubic_yards(double volume,
                                                          std::optional<length_unit> unit) {
    if (!unit || *unit == length_unit::metre) {
        return std::nullopt;
    }
    return volume / cubic_feet_per_cubic_yard;
}

}  // namespace earthwork

#include <earthwork/io/impl/units.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/io/impl/units.ipp>
#endif
