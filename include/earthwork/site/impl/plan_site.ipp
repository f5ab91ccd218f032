#pragma once

#include <earthwork/site/detail/accounts/assemble_result.hpp>
#include <earthwork/site/detail/accounts/site_remarks.hpp>
#include <earthwork/site/detail/free_form/plan_free_form.hpp>
#include <earthwork/site/detail/search/choose_design.hpp>
#include <earthwork/site/plan_site.hpp>

#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace earthwork {

EARTHWORK_INLINE site_result plan_site(const site_job& job) {
    if (job.grading) {
        return detail::plan_free_form(job);
    }
    const site_job prepared = detail::prepared_job(job);
    detail::design_trial design;
    std::optional<design_evidence> evidence;
    std::vector<warning> warnings;
    if (std::holds_alternative<surface>(job.design)) {
        design.works = detail::measure_works(prepared, {});
    } else {
        detail::site_choice choice = detail::design_chooser(prepared).choose();
        design = std::move(choice.trial);
        evidence = std::move(choice.evidence);
        warnings = std::move(choice.warnings);
    }
    if (!design.haul) {
        design.haul = detail::haul_works(prepared, design.works, detail::tariff_of(prepared),
                                         detail::soil_at::centre_of_gravity);
        if (evidence) {
            ++evidence->haul_solves;
        }
    }
    site_result result =
        detail::result_of(prepared, std::move(design.works), std::move(*design.haul));
    result.job = job;
    result.job.run = {};
    result.evidence = std::move(evidence);
    if (result.evidence && (job.aim == site_aim::haul || job.aim == site_aim::cost)) {
        result.evidence->achieved =
            job.aim == site_aim::haul ? result.haul.work : result.estimate->direct;
    }
    result.warnings.insert(result.warnings.end(), warnings.begin(), warnings.end());
    if (!detail::has_prices(job)) {
        result.estimate.reset();
    }
    result.assumptions = detail::assumptions_of(result);
    detail::add_site_warnings(result);
    return result;
}

}  // namespace earthwork
