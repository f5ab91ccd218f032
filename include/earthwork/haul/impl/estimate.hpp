#pragma once

#include <earthwork/haul/estimate.hpp>

#include <vector>

namespace earthwork::detail {

/// What a unit of volume costs to carry, at the price of the last band beyond it.
/// @pre There is a band.
[[nodiscard]] EARTHWORK_INLINE double band_price(const std::vector<haul_band>& bands,
                                                 double distance);

}  // namespace earthwork::detail
