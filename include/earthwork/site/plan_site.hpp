#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/site_job.hpp>
#include <earthwork/site/site_result.hpp>

namespace earthwork {

/// The whole job: chooses the design unless it is given, and finds its exact volumes by cell,
/// terrace, field and layer, the best haul, and the cost.
///
/// A design of least haul or cost is never worse than the one of least volume. It is proven best
/// when loosening is 1, there are no side slopes, the soil is all fit and of one price, there is
/// one haul band, volumes are exact, and routes are straight, along the axes or round obstacles;
/// `site_result::evidence` says what is known.
/// @throws invalid_input; infeasible naming the constraints that clash; not_converged; cancelled.
[[nodiscard]] EARTHWORK_INLINE site_result plan_site(const site_job& job);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/site/impl/plan_site.ipp>
#endif
