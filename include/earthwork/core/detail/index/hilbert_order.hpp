#pragma once

#include <earthwork/core/linkage.hpp>
#include <earthwork/core/point.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace earthwork::detail {

/// The positions of fewer than 2^32 finite places, in the order that `hilbert_sort` gives them.
[[nodiscard]] std::vector<std::uint32_t> hilbert_order(std::span<const point2> places);

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/core/impl/hilbert_order.ipp>
#endif
