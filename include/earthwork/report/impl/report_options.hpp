#pragma once

#include <earthwork/io/output.hpp>
#include <earthwork/report/report_options.hpp>

namespace earthwork::detail {

/// How the files of a report are written: never over its inputs.
[[nodiscard]] EARTHWORK_INLINE write_options writing_for(const report_options& options);

}  // namespace earthwork::detail
