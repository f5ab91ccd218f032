#pragma once

#include <earthwork/core/detail/runtime/reserve_large.hpp>

#include <cstddef>
#include <memory>
#include <type_traits>
#include <vector>

namespace earthwork::detail {

/// Leaves an item unwritten where `std::allocator` would clear it.
template <class Item>
struct unset_allocator {
    static_assert(std::is_trivially_copyable_v<Item>);
    using value_type = Item;

    unset_allocator() = default;
    template <class Other>
    unset_allocator(const unset_allocator<Other>& /*other*/) {}

    [[nodiscard]] Item* allocate(std::size_t count) {
        return std::allocator<Item>().allocate(count);
    }
    void deallocate(Item* items, std::size_t count) {
        std::allocator<Item>().deallocate(items, count);
    }
    void construct(Item* /*item*/) {}

    friend bool operator==(const unset_allocator&, const unset_allocator&) = default;
};

/// A vector whose items must be written before they are read. The threads that fill it then share
/// the cost of its fresh pages, which clearing would lay on one.
template <class Item>
using unset_vector = std::vector<Item, unset_allocator<Item>>;

template <class Item>
[[nodiscard]] unset_vector<Item> large_unset_vector(std::size_t count) {
    unset_vector<Item> items;
    reserve_large(items, count);
    items.resize(count);
    return items;
}

}  // namespace earthwork::detail
