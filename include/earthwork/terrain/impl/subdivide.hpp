#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/subdivide.hpp>

#include <vector>

namespace earthwork {

namespace detail {

/// `read(places)` gives a height or NaN for each.
[[nodiscard]] EARTHWORK_INLINE tin
subdivide_with(function_ref<std::vector<double>(const polyline&)> read, const region& area,
               const subdivision_options& options);

}  // namespace detail

template <class Policy>
tin subdivide(const interpolator<Policy>& ground, const region& area,
              const subdivision_options& options) {
    return detail::subdivide_with(
        [&](const polyline& places) { return ground.heights_at(places, {options.run}); }, area,
        options);
}

}  // namespace earthwork
