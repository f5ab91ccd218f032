#pragma once

#include <concepts>
#include <ranges>

namespace earthwork::detail {

/// Floats or doubles side by side, in memory that outlives the expression.
template <class Heights>
concept lasting_heights =
    std::ranges::contiguous_range<Heights> && std::ranges::borrowed_range<Heights> &&
    (std::same_as<std::ranges::range_value_t<Heights>, float> ||
     std::same_as<std::ranges::range_value_t<Heights>, double>);

}  // namespace earthwork::detail
