#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/site/site_result.hpp>

namespace earthwork::detail {

/// `plan_site` for a job with `grading`.
[[nodiscard]] EARTHWORK_INLINE site_result plan_free_form(const site_job& job);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/site/impl/plan_free_form.ipp>
#endif
