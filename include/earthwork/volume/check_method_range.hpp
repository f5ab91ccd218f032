#pragma once

#include <earthwork/core/error.hpp>
#include <earthwork/core/linkage.hpp>
#include <earthwork/terrain/surface.hpp>
#include <earthwork/volume/cartogram.hpp>
#include <earthwork/volume/method_options.hpp>

#include <optional>
#include <string_view>

namespace earthwork {

/// Warns if the cells are by `squares` and a working height is over the 0.8 m that it was meant
/// for.
/// @param metres_per_unit Of the heights: 0.3048 for feet.
[[nodiscard]] EARTHWORK_INLINE std::optional<warning> check_method_range(
    const cartogram& cells, double metres_per_unit = 1);

/// The same for the cells of `cut_fill_by`.
/// @throws invalid_input as that does.
[[nodiscard]] EARTHWORK_INLINE std::optional<warning> check_method_range(
    const surface& ground, const surface& design, std::string_view name,
    const method_options& options = {}, double metres_per_unit = 1);

}  // namespace earthwork

#ifndef EARTHWORK_COMPILED
#include <earthwork/volume/impl/check_method_range.ipp>
#endif
