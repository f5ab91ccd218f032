#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>

#include <compare>
#include <cstdint>

namespace earthwork {

/// How densely soil lies: undug, in the truck, or rolled into a fill.
enum class soil_state : std::uint8_t { bank, loose, compacted };

/// A volume of soil that carries its state in its type. States do not mix or convert by accident:
/// use `to_bank`, `to_loose` and `to_compacted`.
template <soil_state State>
struct soil_volume {
    double value = 0;

    constexpr soil_volume() = default;
    constexpr explicit soil_volume(double volume) : value(volume) {}

    friend constexpr auto operator<=>(soil_volume, soil_volume) = default;
    friend constexpr soil_volume operator+(soil_volume a, soil_volume b) {
        return soil_volume{a.value + b.value};
    }
    friend constexpr soil_volume operator-(soil_volume a, soil_volume b) {
        return soil_volume{a.value - b.value};
    }
    friend constexpr soil_volume operator*(double k, soil_volume v) {
        return soil_volume{k * v.value};
    }
};

using bank_volume = soil_volume<soil_state::bank>;            ///< Cut is measured so.
using loose_volume = soil_volume<soil_state::loose>;          ///< Trucks carry it so.
using compacted_volume = soil_volume<soil_state::compacted>;  ///< Fill is measured so.

/// What one unit of bank volume becomes.
struct soil_factors {
    double loose_per_bank = 1;      ///< 1.25 for a swell of 25%.
    double compacted_per_bank = 1;  ///< The `loosening` of every option; 0.9 for a shrink of 10%.
};

/// Swell and shrink as US practice quotes them: each a share of the bank volume.
struct swell_and_shrink {
    double swell = 0;   ///< Gained in digging.
    double shrink = 0;  ///< Lost by the time it is compacted. Below zero for rock.

    [[nodiscard]] constexpr operator soil_factors() const { return {1 + swell, 1 - shrink}; }
};

/// The same soil as it lay before it was dug.
/// @throws invalid_input if a factor is not above zero.
template <soil_state State>
[[nodiscard]] bank_volume to_bank(soil_volume<State> volume, const soil_factors& factors);

/// The same soil in the truck.
/// @throws invalid_input if a factor is not above zero.
template <soil_state State>
[[nodiscard]] loose_volume to_loose(soil_volume<State> volume, const soil_factors& factors);

/// The same soil rolled into a fill.
/// @throws invalid_input if a factor is not above zero.
template <soil_state State>
[[nodiscard]] compacted_volume to_compacted(soil_volume<State> volume, const soil_factors& factors);

/// A pit or a trench, dug below the finished design and backfilled with its own soil.
struct foundation {
    double pit = 0;        ///< All that is dug.
    double structure = 0;  ///< What concrete, basements and pipes take up of it.
};

/// The soil left over after backfilling; below zero if it shrinks so much that more is needed.
/// @throws invalid_input if the structure is larger than its pit.
[[nodiscard]] EARTHWORK_INLINE bank_volume foundation_spoil(const foundation& dug,
                                                            const soil_factors& factors = {});

}  // namespace earthwork

#include <earthwork/volume/impl/soil.hpp>
#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/soil.ipp>
#endif
