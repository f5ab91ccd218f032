#pragma once

#include <earthwork/core/detail/messages/require.hpp>
#include <earthwork/volume/soil.hpp>

namespace earthwork {

EARTHWORK_INLINE double detail::change_state(double volume, soil_state from, soil_state to,
                                             const soil_factors& factors) {
    require_positive(factors.loose_per_bank, "the loose volume per unit of bank volume");
    require_positive(factors.compacted_per_bank, "the compacted volume per unit of bank volume");
    const auto per_bank = [&](soil_state state) {
        if (state == soil_state::bank) {
            return 1.0;
        }
        return state == soil_state::loose ? factors.loose_per_bank : factors.compacted_per_bank;
    };
    return to == from ? volume : volume * per_bank(to) / per_bank(from);
}

EARTHWORK_INLINE bank_volume foundation_spoil(const foundation& dug, const soil_factors& factors) {
    detail::require_not_negative(dug.pit, "the volume of the pit");
    detail::require_not_negative(dug.structure, "the volume of the structure");
    if (dug.structure > dug.pit) {
        throw invalid_input(
            detail::text("a structure of ", dug.structure, " does not fit in a pit of ", dug.pit));
    }
    return bank_volume{dug.pit} - to_bank(compacted_volume{dug.pit - dug.structure}, factors);
}

}  // namespace earthwork
