#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/site_result.hpp>
#include <earthwork/volume/compare_cells.hpp>

#include <optional>
#include <string>
#include <vector>

namespace earthwork {

/// One design's haul and cost, with its volumes by one method.
struct method_estimate {
    std::string name{};
    volumes total{};
    haul_plan haul{};
    std::optional<cost_estimate> estimate{};  ///< Nothing if the job has no prices.

    /// Bank volume that this plan brings to cells beyond their exact fill, and that must be moved
    /// again.
    double moved_twice = 0;
    /// Exact cut that this plan leaves standing in its cells.
    double cut_missed = 0;
};

/// One job by every method, from `compare_estimates`.
struct estimate_comparison {
    site_result site{};  ///< The job, planned by exact volumes.
    /// First `exact`, then in the order of `method_names`, and last the job's own formula.
    std::vector<method_estimate> methods{};
    method_sheet sheet{};  ///< Of every cell of the site, by all those but `exact`.
};

/// What a wrong formula costs (Mulin 1974, V.5 and V.6). The design is chosen once, by exact
/// volumes. Each method then gives its volumes, the best haul for them, and the estimate.
/// @throws as `plan_site` does.
[[nodiscard]] EARTHWORK_INLINE estimate_comparison compare_estimates(const site_job& job);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/site/impl/compare_estimates.ipp>
#endif
