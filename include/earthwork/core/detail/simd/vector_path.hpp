#pragma once

#include <earthwork/core/detail/simd/lane_choices.hpp>

#include <cstdint>

namespace earthwork::detail {

/// The instructions that a grid loop runs on. A processor that has one has all before it.
enum class vector_path : std::uint8_t { portable, avx2, avx512 };

[[nodiscard]] inline vector_path widest_path() {
#ifdef EARTHWORK_WIDE_LANES
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")
                   ? vector_path::avx512
                   : vector_path::avx2;
    }
#endif
    return vector_path::portable;
}

#ifdef EARTHWORK_WIDE_LANES
template <class Kernel>
[[EARTHWORK_AVX512]] EARTHWORK_FLATTEN auto run_on_avx512(const Kernel& kernel) {
    return kernel.template run<simd::lanes<8>>();
}

template <class Kernel>
[[EARTHWORK_AVX2]] EARTHWORK_FLATTEN auto run_on_avx2(const Kernel& kernel) {
    return kernel.template run<simd::lanes<4>>();
}
#endif

template <class Kernel>
EARTHWORK_FLATTEN auto run_portably(const Kernel& kernel) {
    return kernel.template run<simd::portable_lanes>();
}

/// Calls `kernel.run<Real>()`, compiled for `path`, which the processor must have.
template <class Kernel>
auto run_on([[maybe_unused]] vector_path path, const Kernel& kernel) {
#ifdef EARTHWORK_WIDE_LANES
    if (path == vector_path::avx512) {
        return run_on_avx512(kernel);
    }
    if (path == vector_path::avx2) {
        return run_on_avx2(kernel);
    }
#endif
    return run_portably(kernel);
}

}  // namespace earthwork::detail
