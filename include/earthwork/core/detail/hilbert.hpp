#pragma once

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/reserve_large.hpp>

#include <algorithm>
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

/// Fills `to` by the low eight bits of a digit, keeping the order of equals. `item(i)` gives a
/// digit and a value. Returns where each digit ends.
template <class Value, class Item>
std::array<std::uint32_t, 256> sort_by_digit(std::span<Value> to, const Item& item) {
    std::array<std::uint32_t, 256> next{};
    for (std::uint32_t i = 0; i < to.size(); ++i) {
        ++next[item(i).first % 256];
    }
    std::uint32_t total = 0;
    for (std::uint32_t& count : next) {
        total += std::exchange(count, total);
    }
    for (std::uint32_t i = 0; i < to.size(); ++i) {
        const auto [digit, value] = item(i);
        to[next[digit % 256]++] = value;
    }
    return next;
}

/// Sorts entries whose top eight bits are equal by their upper halves.
inline void sort_by_key(std::vector<std::uint64_t>& entries, std::vector<std::uint64_t>& spare) {
    if (entries.size() < 64) {
        std::sort(entries.begin(), entries.end());
        return;
    }
    spare.resize(entries.size());
    for (const unsigned shift : {32U, 40U, 48U}) {
        sort_by_digit(std::span(spare),
                      [&](std::size_t i) { return std::pair(entries[i] >> shift, entries[i]); });
        entries.swap(spare);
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
    auto entries = large_vector<std::uint64_t>(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        const point2 cell = (65535 / side) * (place_of(items[i]) - bounds.low);
        const std::uint64_t key =
            hilbert_key(static_cast<std::uint32_t>(cell.x), static_cast<std::uint32_t>(cell.y));
        entries[i] = (key << 32U) | items[i];
    }
    // One pass through all the memory makes parts that are each sorted within the cache.
    const auto ends =
        sort_by_digit(items, [&](std::uint32_t i) { return std::pair(entries[i] >> 56U, i); });
    std::vector<std::uint64_t> part;
    std::vector<std::uint64_t> spare;
    for (std::size_t digit = 0, start = 0; digit < ends.size(); start = ends[digit++]) {
        const std::span<std::uint32_t> own = items.subspan(start, ends[digit] - start);
        part.resize(own.size());
        std::ranges::transform(own, part.begin(), [&](std::uint32_t i) { return entries[i]; });
        sort_by_key(part, spare);
        for (std::size_t first = 0, last = 0; first < own.size(); first = last) {
            for (; last < own.size() && part[last] >> 32U == part[first] >> 32U; ++last) {
                own[last] = static_cast<std::uint32_t>(part[last]);
            }
            if (last - first > 16) {
                hilbert_sort(own.subspan(first, last - first), place_of);
            }
        }
    }
}

}  // namespace earthwork::detail
