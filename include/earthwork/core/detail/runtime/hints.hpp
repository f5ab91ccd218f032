#pragma once

// Advice to the compiler. None of it changes a result.
//
// A function that is declared in one place and defined `EARTHWORK_OUT_OF_LINE` in another has
// `EARTHWORK_INLINE` on its definition alone. GCC warns if the declaration has it too.

#ifdef __GNUC__
#define EARTHWORK_HOT [[gnu::always_inline]]
#define EARTHWORK_OUT_OF_LINE [[gnu::noinline]]
#define EARTHWORK_PURE [[gnu::const]]
#define EARTHWORK_UNROLL_SHORT _Pragma("GCC unroll 4")
#else
#define EARTHWORK_HOT
#define EARTHWORK_OUT_OF_LINE
#define EARTHWORK_PURE
#define EARTHWORK_UNROLL_SHORT
#endif

namespace earthwork::detail {

/// Starts to bring memory into the cache. A caller that does nothing else must be `EARTHWORK_HOT`
/// too, or GCC drops it as a call without effect.
EARTHWORK_HOT inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
    __builtin_prefetch(address);
#endif
}

}  // namespace earthwork::detail
