#pragma once

// A design is chosen by its exact volumes, which are what is dug: a search on a formula would seek
// out the formula's errors. It is then moved as little as brings the formula's volumes into
// balance. No proof survives that move.

#include <earthwork/site/detail/search/convex_job.hpp>
#include <earthwork/site/detail/search/improve_design.hpp>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// By how much a design breaks the constraints of a space, in all.
[[nodiscard]] inline double violation_of(const design_space& space, const std::vector<double>& x) {
    double violation = 0;
    for (const named_constraint& rule : space.constraints) {
        violation += rule.violation(x);
    }
    return violation;
}

/// The design near one that balances in exact volumes, appraised if the aim needs a haul.
/// @param job With its method.
/// @param shortfall Of the exact design. One that needs no pit or tip tries to do without.
[[nodiscard]] inline balanced_design balance_by_method(const site_job& job,
                                                       const std::vector<design_space>& spaces,
                                                       const tangent& shortfall,
                                                       search_tally& tally) {
    const design_space& space = *std::ranges::min_element(
        spaces, {}, [&](const design_space& one) { return violation_of(one, shortfall.at); });
    design_trials trials(job, space, true, tally);
    balanced_design found = balance_design(trials, shortfall.at);
    if (has_pits(job) &&
        std::abs(shortfall.value) <= rough_balance.tolerance * found.trial.typical_volume()) {
        design_trials on_site(job, space, false, tally);
        if (balanced_design own = balance_design(on_site, shortfall.at); own.balances) {
            found = std::move(own);
            trials = std::move(on_site);
        }
    }
    if (job.aim == site_aim::haul || job.aim == site_aim::cost) {
        trials.appraise(found.trial);
    }
    return found;
}

}  // namespace earthwork::detail
