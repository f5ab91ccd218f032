#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace earthwork::detail {

/// Reserves room in a vector or a string that is about to be filled. Taking fresh memory in pages
/// of 4 KB costs more than filling it, and reading it at random too, so on Linux it asks for huge
/// pages.
template <class Container>
void reserve_large(Container& items, std::size_t count) {
    items.reserve(count);
#if defined(__linux__) && defined(MADV_HUGEPAGE)
    constexpr std::size_t page = std::size_t{1} << 21U;
    void* start = items.data();
    std::size_t bytes = count * sizeof(typename Container::value_type);
    if (std::align(page, page, start, bytes) != nullptr) {
        madvise(start, bytes / page * page, MADV_HUGEPAGE);
    }
#endif
}

/// `std::vector<Item>(count, value)` in such room.
template <class Item>
[[nodiscard]] std::vector<Item> large_vector(std::size_t count, const Item& value = {}) {
    std::vector<Item> items;
    reserve_large(items, count);
    items.resize(count, value);
    return items;
}

}  // namespace earthwork::detail
