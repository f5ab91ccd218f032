#pragma once

#include <earthwork/core/detail/index/hilbert.hpp>
#include <earthwork/core/detail/index/hilbert_order.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>

#include <numeric>

namespace earthwork::detail {

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE std::vector<std::uint32_t> hilbert_order(
    std::span<const point2> places) {
    std::vector<std::uint32_t> order(places.size());
    std::iota(order.begin(), order.end(), 0U);
    hilbert_sort(order, [places](std::uint32_t i) { return places[i]; });
    return order;
}

}  // namespace earthwork::detail
