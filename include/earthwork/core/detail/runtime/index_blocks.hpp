#pragma once

#include <earthwork/core/detail/runtime/parallel.hpp>

#include <algorithm>
#include <cstddef>

namespace earthwork::detail {

/// The indices from `first` up to, but without, `end`.
struct index_block {
    std::size_t first;
    std::size_t end;

    [[nodiscard]] constexpr bool contains(std::size_t i) const { return i - first < end - first; }
};

/// The indices below `count`, in blocks for passes that spend a few nanoseconds on each.
struct index_blocks {
    /// Enough work to pay for starting a thread.
    static constexpr std::size_t length = 32768;

    std::size_t count;

    [[nodiscard]] constexpr std::size_t size() const { return blocks_of(count, length); }

    [[nodiscard]] constexpr index_block operator[](std::size_t block) const {
        return {block * length, (std::min)(count, (block + 1) * length)};
    }

    [[nodiscard]] static constexpr std::size_t number_of(index_block block) {
        return block.first / length;
    }

    /// Calls `work(index_block)` for each.
    /// @param threads As in `execution`.
    template <class Work>
    void for_each(unsigned threads, const Work& work) const {
        if (size() == 1) {
            work((*this)[0]);
            return;
        }
        for_each_block(size(), {.threads = threads}, {},
                       [&](std::size_t block) { work((*this)[block]); });
    }
};

}  // namespace earthwork::detail
