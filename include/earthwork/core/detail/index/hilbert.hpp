#pragma once

// Spatial sorting along a Hilbert curve. Keys come from a table-driven state machine, and are
// sorted by one most-significant-digit radix pass and then least-significant-digit passes within
// the cache. The order depends on the places and the items alone, and not on the number of threads.

#include <earthwork/core/box.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/detail/runtime/index_blocks.hpp>
#include <earthwork/core/detail/runtime/unset_vector.hpp>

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
    EARTHWORK_UNROLL_SHORT
    for (unsigned level = 0; level < 4; ++level) {
        const unsigned shift = 12 - 4 * level;
        step = hilbert_steps[(step & 0x300U) | (((x >> shift) & 15U) << 4U) | ((y >> shift) & 15U)];
        key = (key << 8U) | (step & 0xffU);
    }
    return key;
}

/// For each value of eight bits of a key, a count or a position.
using digit_table = std::array<std::uint32_t, 256>;

/// Sorts entries whose top eight bits are equal by their upper halves, with `spare` as room.
/// Returns the one of the two that then holds them.
[[nodiscard]] inline std::span<std::uint64_t> sort_by_key(std::span<std::uint64_t> entries,
                                                          unset_vector<std::uint64_t>& spare) {
    if (entries.size() < 64) {
        std::sort(entries.begin(), entries.end());
        return entries;
    }
    spare.resize(entries.size());
    std::span<std::uint64_t> to = spare;
    for (const unsigned shift : {32U, 40U, 48U}) {
        digit_table next{};
        for (const std::uint64_t entry : entries) {
            ++next[(entry >> shift) & 255U];
        }
        std::uint32_t total = 0;
        for (std::uint32_t& count : next) {
            total += std::exchange(count, total);
        }
        for (const std::uint64_t entry : entries) {
            to[next[(entry >> shift) & 255U]++] = entry;
        }
        std::swap(entries, to);
    }
    return entries;
}

/// Entries of a key above an item, in parts by the key's top eight bits.
struct keyed_parts {
    unset_vector<std::uint64_t> entries;
    std::array<std::uint32_t, 257> starts{};
};

/// One pass through all the memory makes parts that can each be sorted within the cache. The items
/// of a part keep their order.
template <class KeyOf>
[[nodiscard]] keyed_parts split_by_key(std::span<const std::uint32_t> items, const KeyOf& key_of,
                                       unsigned threads) {
    const index_blocks blocks{items.size()};
    std::vector<digit_table> next(blocks.size());
    blocks.for_each(threads, [&](index_block own) {
        digit_table& counts = next[index_blocks::number_of(own)];
        for (std::size_t i = own.first; i < own.end; ++i) {
            ++counts[key_of(items[i]) >> 24U];
        }
    });
    keyed_parts parts{large_unset_vector<std::uint64_t>(items.size())};
    std::uint32_t total = 0;
    for (std::size_t digit = 0; digit < 256; ++digit) {
        for (digit_table& counts : next) {
            total += std::exchange(counts[digit], total);
        }
        parts.starts[digit + 1] = total;
    }
    blocks.for_each(threads, [&](index_block own) {
        digit_table& position = next[index_blocks::number_of(own)];
        for (std::size_t i = own.first; i < own.end; ++i) {
            const std::uint64_t key = key_of(items[i]);
            parts.entries[position[static_cast<std::size_t>(key >> 24U)]++] =
                (key << 32U) | items[i];
        }
    });
    return parts;
}

template <class PlaceOf>
[[nodiscard]] box bounds_of_items(std::span<const std::uint32_t> items, const PlaceOf& place_of,
                                  unsigned threads) {
    const index_blocks blocks{items.size()};
    std::vector<box> parts(blocks.size());
    blocks.for_each(threads, [&](index_block own) {
        box part;
        for (std::size_t i = own.first; i < own.end; ++i) {
            part.extend(place_of(items[i]));
        }
        parts[index_blocks::number_of(own)] = part;
    });
    box bounds;
    for (const box& part : parts) {
        bounds.extend(part);
    }
    return bounds;
}

/// Orders `items` along a Hilbert curve through their finite places, `place_of(item)`. A cluster
/// that falls into one cell of the curve gets a curve of its own.
/// @param threads As in `execution`. The order does not depend on it.
template <class PlaceOf>
void hilbert_sort(std::span<std::uint32_t> items, const PlaceOf& place_of, unsigned threads = 1) {
    if (items.size() < 2) {
        return;
    }
    const box bounds = bounds_of_items(items, place_of, threads);
    const double side = (std::max)(bounds.size().x, bounds.size().y);
    constexpr double least_side = 1e-300;  // Beyond these the scale below could overflow.
    constexpr double most_side = 1e300;
    if (side < least_side || side > most_side) {
        return;
    }
    const auto key_of = [&, low = bounds.low, scale = 65535 / side](std::uint32_t item) {
        const point2 cell = scale * (place_of(item) - low);
        return hilbert_key(static_cast<std::uint32_t>(cell.x), static_cast<std::uint32_t>(cell.y));
    };
    keyed_parts parts = split_by_key(items, key_of, threads);
    const auto sort_part = [&](std::size_t start, std::size_t count,
                               unset_vector<std::uint64_t>& spare) {
        const std::span<std::uint32_t> own = items.subspan(start, count);
        const auto part = sort_by_key(std::span(parts.entries).subspan(start, count), spare);
        for (std::size_t first = 0, last = 0; first < count; first = last) {
            for (; last < count && part[last] >> 32U == part[first] >> 32U; ++last) {
                own[last] = static_cast<std::uint32_t>(part[last]);
            }
            if (last - first > 16) {
                hilbert_sort(own.subspan(first, last - first), place_of);
            }
        }
    };
    // A block takes the parts that start in it.
    index_blocks{items.size()}.for_each(threads, [&](index_block own) {
        unset_vector<std::uint64_t> spare;
        for (std::size_t digit = 0; digit < 256; ++digit) {
            const std::size_t start = parts.starts[digit];
            if (own.contains(start) && parts.starts[digit + 1] > start) {
                sort_part(start, parts.starts[digit + 1] - start, spare);
            }
        }
    });
}

}  // namespace earthwork::detail
