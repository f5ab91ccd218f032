#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>
#include <earthwork/core/detail/runtime/parallel.hpp>

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace earthwork::detail {

EARTHWORK_INLINE unsigned thread_count(const execution& run) {
    return run.threads != 0 ? run.threads : (std::max)(1U, std::thread::hardware_concurrency());
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE void for_each_block(std::size_t count, const execution& run,
                                                           std::string_view stage,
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

}  // namespace earthwork::detail
