#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/haul_options.hpp>
#include <earthwork/haul/haul_plan.hpp>
#include <earthwork/volume/cartogram.hpp>

#include <span>
#include <vector>

namespace earthwork {

/// A cartogram's cells in their order, ready to be given stages and unfit soil.
[[nodiscard]] EARTHWORK_INLINE std::vector<haul_place> haul_places(const cartogram& cells);

/// The plan that imports and exports as little as it can, and then costs least: the work at its
/// price, and what the pits and tips charge. Soil goes from centre of gravity to centre of gravity,
/// within one place too, and the policy measures the distance.
/// @throws invalid_input for a negative volume or price, a NaN, or more unfit soil than cut.
template <cost_policy Policy>
[[nodiscard]] haul_plan plan_haul(std::span<const haul_place> places, const Policy& policy,
                                  const haul_options& options = {});

/// The same along straight lines.
[[nodiscard]] EARTHWORK_INLINE haul_plan plan_haul(std::span<const haul_place> places,
                                                   const haul_options& options = {});

/// The same for the cells of a cartogram.
template <cost_policy Policy>
[[nodiscard]] haul_plan plan_haul(const cartogram& cells, const Policy& policy,
                                  const haul_options& options = {});

/// The same for the cells of a cartogram, along straight lines.
[[nodiscard]] EARTHWORK_INLINE haul_plan plan_haul(const cartogram& cells,
                                                   const haul_options& options = {});

}  // namespace earthwork

#include <earthwork/haul/impl/plan_haul.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/plan_haul.ipp>
#endif
