#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/detail/works/site_works.hpp>
#include <earthwork/site/site_result.hpp>

namespace earthwork::detail {

/// Measures a free surface as terraces, of which the last may be all that lies between the others.
/// The prepared job's design becomes those.
[[nodiscard]] EARTHWORK_INLINE site_works free_form_works(site_job& job,
                                                          const free_form_design& design);

/// `plan_site` for a job with `grading`.
[[nodiscard]] EARTHWORK_INLINE site_result plan_free_form(const site_job& job);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/site/impl/plan_free_form.ipp>
#endif
