#pragma once

#include <earthwork/core/box.hpp>

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace earthwork::detail {

/// Four levels of the Hilbert curve at once. The index is (frame, four bits of x, four of y); the
/// entry is (next frame, eight bits of the key). A frame's bit 0 swaps the axes, bit 1 mirrors
/// both.
inline constexpr std::array<std::uint16_t, 1024> hilbert_steps = [] {
    std::array<std::uint16_t, 1024> steps{};
    for (unsigned index = 0; index < steps.size(); ++index) {
        unsigned frame = index >> 8U;
        unsigned key = 0;
        for (unsigned bit = 4; bit-- > 0;) {
            unsigned x = ((index >> (bit + 4)) & 1U) ^ (frame >> 1U);
            unsigned y = ((index >> bit) & 1U) ^ (frame >> 1U);
            if ((frame & 1U) != 0) {
                std::swap(x, y);
            }
            key = (key << 2U) | ((3 * x) ^ y);
            if (y == 0) {
                frame ^= 1 + 2 * x;
            }
        }
        steps[index] = static_cast<std::uint16_t>((frame << 8U) | key);
    }
    return steps;
}();

/// The position along the curve of a cell in a 65,536 by 65,536 square.
[[nodiscard]] constexpr std::uint32_t hilbert_key(std::uint32_t x, std::uint32_t y) {
    std::uint32_t key = 0;
    std::uint32_t step = 0;
    for (const unsigned shift : {12U, 8U, 4U, 0U}) {
        step = hilbert_steps[(step & 0x300U) | (((x >> shift) & 15U) << 4U) | ((y >> shift) & 15U)];
        key = (key << 8U) | (step & 0xffU);
    }
    return key;
}

/// A stable sort of the entries by their upper 32 bits.
inline void sort_by_key(std::vector<std::uint64_t>& entries) {
    if (entries.size() < 1024) {
        std::ranges::stable_sort(entries, {}, [](std::uint64_t entry) { return entry >> 32U; });
        return;
    }
    constexpr std::size_t buckets = 2048;
    std::vector<std::uint64_t> sorted(entries.size());
    for (const unsigned shift : {32U, 43U, 54U}) {
        std::array<std::uint32_t, buckets + 1> start{};
        for (const std::uint64_t entry : entries) {
            ++start[(entry >> shift) % buckets + 1];
        }
        for (std::size_t i = 0; i < buckets; ++i) {
            start[i + 1] += start[i];
        }
        for (const std::uint64_t entry : entries) {
            sorted[start[(entry >> shift) % buckets]++] = entry;
        }
        entries.swap(sorted);
    }
}

/// Orders `items` along a Hilbert curve through their finite places, `place_of(item)`. A cluster
/// that falls into one cell of the curve gets a curve of its own.
template <class PlaceOf>
void hilbert_sort(std::span<std::uint32_t> items, const PlaceOf& place_of) {
    if (items.size() < 2) {
        return;
    }
    box bounds;
    for (const std::uint32_t item : items) {
        bounds.extend(place_of(item));
    }
    const double side = (std::max)(bounds.size().x, bounds.size().y);
    if (side < 1e-300 || side > 1e300) {
        return;
    }
    std::vector<std::uint64_t> entries(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        const point2 cell = (65535 / side) * (place_of(items[i]) - bounds.low);
        const std::uint64_t key =
            hilbert_key(static_cast<std::uint32_t>(cell.x), static_cast<std::uint32_t>(cell.y));
        entries[i] = (key << 32U) | items[i];
    }
    sort_by_key(entries);
    for (std::size_t first = 0, last = 0; first < items.size(); first = last) {
        for (; last < items.size() && entries[last] >> 32U == entries[first] >> 32U; ++last) {
            items[last] = static_cast<std::uint32_t>(entries[last]);
        }
        if (last - first > 16) {
            hilbert_sort(items.subspan(first, last - first), place_of);
        }
    }
}

}  // namespace earthwork::detail
