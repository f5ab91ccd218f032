#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/execution.hpp>
#include <earthwork/core/linkage.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <vector>

namespace earthwork::detail {

/// How many blocks of `size` hold `count` items.
[[nodiscard]] constexpr std::size_t blocks_of(std::size_t count, std::size_t size) {
    return (count + size - 1) / size;
}

[[nodiscard]] EARTHWORK_INLINE unsigned thread_count(const execution& run);

/// False if the caller wants to stop.
[[nodiscard]] inline bool may_go_on(const execution& run, const progress& now) {
    return !run.on_progress || run.on_progress(now);
}

/// Runs `work(0)` to `work(count - 1)` on threads. If blocks throw, the lowest one's exception
/// comes out, as it would on one thread.
/// @throws cancelled
void for_each_block(std::size_t count, const execution& run, std::string_view stage,
                    function_ref<void(std::size_t)> work);

/// Each block's result, in order. Adding these up in that order is what makes a sum independent of
/// the number of threads, so `count` must not depend on it.
template <class Work>
[[nodiscard]] auto map_blocks(std::size_t count, const execution& run, std::string_view stage,
                              const Work& work) {
    std::vector<std::invoke_result_t<const Work&, std::size_t>> results(count);
    for_each_block(count, run, stage, [&](std::size_t block) { results[block] = work(block); });
    return results;
}

}  // namespace earthwork::detail

#ifndef EARTHWORK_COMPILED
#include <earthwork/core/impl/parallel.ipp>
#endif
