#pragma once

#include <earthwork/design/detail/sqp/fitted.hpp>
#include <earthwork/design/fit_terraces.hpp>

#include <vector>

namespace earthwork::detail {

/// `fit_terraces`, for callers that go on from its design.
[[nodiscard]] EARTHWORK_INLINE fitted<terrace_design> terraces_on_surface(
    const surface& ground, const std::vector<terrace>& terraces, const terrace_options& options);

}  // namespace earthwork::detail
