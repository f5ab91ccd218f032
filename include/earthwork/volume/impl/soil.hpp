#pragma once

#include <earthwork/volume/soil.hpp>

namespace earthwork {
namespace detail {

[[nodiscard]] EARTHWORK_INLINE double change_state(double volume, soil_state from, soil_state to,
                                                   const soil_factors& factors);

}  // namespace detail

template <soil_state State>
bank_volume to_bank(soil_volume<State> volume, const soil_factors& factors) {
    return bank_volume{detail::change_state(volume.value, State, soil_state::bank, factors)};
}

template <soil_state State>
loose_volume to_loose(soil_volume<State> volume, const soil_factors& factors) {
    return loose_volume{detail::change_state(volume.value, State, soil_state::loose, factors)};
}

template <soil_state State>
compacted_volume to_compacted(soil_volume<State> volume, const soil_factors& factors) {
    return compacted_volume{
        detail::change_state(volume.value, State, soil_state::compacted, factors)};
}

}  // namespace earthwork
