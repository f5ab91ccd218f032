#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/haul/cost_policy.hpp>
#include <earthwork/haul/transport_plan.hpp>

#include <string>

namespace earthwork {

/// What `verify_transport` finds, from the routes and the potentials alone.
struct transport_verdict {
    std::string fault{};  ///< The first thing that is wrong with the plan. Empty if nothing is.
    double cost = 0;
    double lower_bound = 0;  ///< No plan that moves as much costs less.

    /// Whether the plan is feasible and as good as it says.
    [[nodiscard]] explicit operator bool() const { return fault.empty(); }
};

/// Checks any plan, to a relative 1e-9: that its routes are allowed and add up, and that its
/// potentials prove its bound and its gap. It prices every pair and shares no code with the solver.
/// @throws invalid_input if the problem itself is faulty.
[[nodiscard]] EARTHWORK_INLINE transport_verdict verify_transport(const transport_table& table,
                                                                  const transport_plan& plan);

/// The same for costs that follow from places.
template <cost_policy Policy = haul_cost::straight_line>
[[nodiscard]] transport_verdict verify_transport(const transport_points& points,
                                                 const transport_plan& plan,
                                                 const Policy& policy = {});

}  // namespace earthwork

#include <earthwork/haul/impl/verify_transport.hpp>

#ifndef EARTHWORK_COMPILED
#include <earthwork/haul/impl/verify_transport.ipp>
#endif
