#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/report/report_options.hpp>
#include <earthwork/site/site_result.hpp>

#include <string>

namespace earthwork {

/// A site's report as one HTML page that needs no other file and no script, and prints on A4. Parts
/// for which the job has no data are left out. The same result always gives the same bytes.
/// @throws invalid_input for a result that `plan_site` could not have made, or a section that
/// meets no ground; cancelled.
[[nodiscard]] EARTHWORK_INLINE std::string report_page(const site_result& result,
                                                       const report_options& options = {});

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/report/impl/report_page.ipp>
#endif
