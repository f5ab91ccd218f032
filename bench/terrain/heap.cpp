// Counts the bytes that `new` holds.

#include "terrain/surveys.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <mutex>
#include <new>
#include <utility>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace terrain_bench {

struct heap_count {
    std::size_t held = 0;
    std::size_t start = 0;
    std::size_t peak = 0;
};

heap_count heap;
std::mutex heap_lock;

struct alignas(std::max_align_t) heap_header {
    std::size_t size;
};

std::size_t heap_peak() {
    const std::lock_guard held(heap_lock);
    const heap_count before = std::exchange(heap, {heap.held, heap.held, heap.held});
    return before.peak - before.start;
}

bool keep_running_cold(benchmark::State& state) {
    if (!state.KeepRunning()) {
        return false;
    }
#ifdef __GLIBC__
    state.PauseTiming();
    malloc_trim(0);
    state.ResumeTiming();
#endif
    return true;
}

}  // namespace terrain_bench

void* operator new(std::size_t size) {
    using namespace terrain_bench;
    auto* block = static_cast<heap_header*>(std::malloc(sizeof(heap_header) + size));
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    block->size = size;
    const std::lock_guard held(heap_lock);
    heap.held += size;
    heap.peak = std::max(heap.peak, heap.held);
    return block + 1;
}

void operator delete(void* memory) noexcept {
    using namespace terrain_bench;
    if (memory != nullptr) {
        heap_header* block = static_cast<heap_header*>(memory) - 1;
        const std::lock_guard held(heap_lock);
        heap.held -= block->size;
        std::free(block);
    }
}

void operator delete(void* memory, std::size_t /*size*/) noexcept {
    operator delete(memory);
}
