#pragma once

#include <earthwork/core/detail/runtime/function_ref.hpp>
#include <earthwork/core/error.hpp>
#include <earthwork/core/execution.hpp>

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace earthwork::detail {

/// How many blocks of `size` hold `count` items.
[[nodiscard]] constexpr std::size_t blocks_of(std::size_t count, std::size_t size) {
    return (count + size - 1) / size;
}

[[nodiscard]] inline unsigned thread_count(const execution& run) {
    return run.threads != 0 ? run.threads : (std::max)(1U, std::thread::hardware_concurrency());
}

/// False if the caller wants to stop.
[[nodiscard]] inline bool may_go_on(const execution& run, const progress& now) {
    return !run.on_progress || run.on_progress(now);
}

/// Runs `work(0)` to `work(count - 1)` on threads. If blocks throw, the lowest one's exception
/// comes out, as it would on one thread.
/// @throws cancelled
inline void for_each_block(std::size_t count, const execution& run, std::string_view stage,
                           function_ref<void(std::size_t)> work) {
    struct worker {
        std::thread thread;  ///< The first worker is the calling thread, and has none.
        std::size_t failed_block = 0;
        std::exception_ptr thrown;
    };
    std::vector<worker> workers(std::clamp<std::size_t>(count, 1, thread_count(run)));
    std::atomic<std::size_t> next = 0;

    const auto take_blocks = [&](std::size_t i) {
        for (std::size_t block = next++; block < count; block = next++) {
            try {
                const double done = static_cast<double>(block) / static_cast<double>(count);
                if (i == 0 && !may_go_on(run, {stage, done})) {
                    throw cancelled();
                }
                work(block);
            } catch (...) {
                workers[i].failed_block = block;
                workers[i].thrown = std::current_exception();
                next = count;
            }
        }
    };

    if (workers.size() > 1 && !may_go_on(run, {stage, 0})) {
        throw cancelled();
    }
    for (std::size_t i = 1; i < workers.size(); ++i) {
        try {
            workers[i].thread = std::thread([&take_blocks, i] { take_blocks(i); });
        } catch (const std::system_error&) {
            break;  // The threads that did start give the same result.
        }
    }
    take_blocks(0);

    const worker* first = nullptr;
    for (std::size_t i = workers.size(); i-- > 0;) {
        worker& each = workers[i];
        if (each.thread.joinable()) {
            each.thread.join();
        }
        if (each.thrown && (first == nullptr || each.failed_block < first->failed_block)) {
            first = &each;
        }
    }
    if (first != nullptr) {
        std::rethrow_exception(first->thrown);
    }
}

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
