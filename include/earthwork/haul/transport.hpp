#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/transport_plan.hpp>

namespace earthwork {

/// Moves as much of the supply as the demand and the forbidden pairs allow, at the least cost.
/// Totals that differ by under 1e-10 count as equal; any more is reported as unsent or unmet.
/// @throws invalid_input for a negative volume, a NaN, or a table of the wrong size.
/// @throws cancelled only if forbidden pairs have kept a feasible plan out of reach until then.
[[nodiscard]] EARTHWORK_INLINE transport_plan
solve_transport(const transport_table& table, const transport_options& options = {});

/// The same for costs that follow from places. Memory grows with the number of places, not pairs.
template <cost_policy Policy>
[[nodiscard]] transport_plan solve_transport(const transport_points& points, const Policy& policy,
                                             const transport_options& options = {});

/// The same along straight lines.
[[nodiscard]] EARTHWORK_INLINE transport_plan
solve_transport(const transport_points& points, const transport_options& options = {});

}  // namespace earthwork

#include <earthwork/haul/impl/transport.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/transport.ipp>
#endif
