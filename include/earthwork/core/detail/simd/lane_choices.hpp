#pragma once

#include <earthwork/core/detail/simd/lanes.hpp>

#include <array>
#include <cstdint>
#include <limits>

// The operations that each instruction set spells in its own way. GCC fixes the form of a vector
// comparison where it is written, so these must name their target.

namespace earthwork::detail::simd {

#ifdef EARTHWORK_LANES

/// What every processor of the architecture has: SSE2 or NEON.
using portable_lanes = lanes<2>;

inline void broadcast(lanes<2>& to, double z) {
    to.v = lanes<2>::doubles{z, z};
}
inline lanes<2> if_less(const lanes<2>& a, const lanes<2>& b, const lanes<2>& then,
                        const lanes<2>& otherwise) {
    return lanes<2>(a.v < b.v ? then.v : otherwise.v);
}
// A comparison that holds sets every bit, and that is a NaN.
inline lanes<2> missing_if_equal(const lanes<2>& a, const lanes<2>& b) {
    return bit_or(a, lanes<2>(reinterpret_cast<lanes<2>::doubles>(a.v == b.v)));
}

#ifdef __SSE2__
inline lanes<2> minimum(const lanes<2>& a, const lanes<2>& b) {
    return lanes<2>(__builtin_ia32_minpd(a.v, b.v));
}
inline lanes<2> maximum(const lanes<2>& a, const lanes<2>& b) {
    return lanes<2>(__builtin_ia32_maxpd(a.v, b.v));
}
inline bool all_at_least(const lanes<2>& a, const lanes<2>& b) {
    return __builtin_ia32_movmskpd(reinterpret_cast<lanes<2>::doubles>(a.v >= b.v)) == 0x3;
}
inline bool any_sign_bit(const lanes<2>& a) {
    return __builtin_ia32_movmskpd(a.v) != 0;
}
#else
inline lanes<2> minimum(const lanes<2>& a, const lanes<2>& b) {
    return if_less(a, b, a, b);
}
inline lanes<2> maximum(const lanes<2>& a, const lanes<2>& b) {
    return if_less(b, a, a, b);
}
inline bool all_at_least(const lanes<2>& a, const lanes<2>& b) {
    const auto holds = a.v >= b.v;
    return (holds[0] & holds[1]) != 0;
}
#endif

inline lanes<2> sqrt(const lanes<2>& a) {
#if defined(__SSE2__) && !defined(__clang__)
    return lanes<2>(__builtin_ia32_sqrtpd(a.v));
#else
    return lanes<2>(lanes<2>::doubles{std::sqrt(a.v[0]), std::sqrt(a.v[1])});
#endif
}

#else
using portable_lanes = double;
#endif

#ifdef EARTHWORK_WIDE_LANES

[[EARTHWORK_AVX2]] inline void broadcast(lanes<4>& to, double z) {
    to.v = lanes<4>::doubles{z, z, z, z};
}
[[EARTHWORK_AVX2]] inline lanes<4> if_less(const lanes<4>& a, const lanes<4>& b,
                                           const lanes<4>& then, const lanes<4>& otherwise) {
    return lanes<4>(a.v < b.v ? then.v : otherwise.v);
}
[[EARTHWORK_AVX2]] inline lanes<4> missing_if_equal(const lanes<4>& a, const lanes<4>& b) {
    return bit_or(a, lanes<4>(reinterpret_cast<lanes<4>::doubles>(a.v == b.v)));
}
[[EARTHWORK_AVX2]] inline lanes<4> minimum(const lanes<4>& a, const lanes<4>& b) {
    return lanes<4>(__builtin_ia32_minpd256(a.v, b.v));
}
[[EARTHWORK_AVX2]] inline lanes<4> maximum(const lanes<4>& a, const lanes<4>& b) {
    return lanes<4>(__builtin_ia32_maxpd256(a.v, b.v));
}
[[EARTHWORK_AVX2]] inline bool all_at_least(const lanes<4>& a, const lanes<4>& b) {
    return __builtin_ia32_movmskpd256(reinterpret_cast<lanes<4>::doubles>(a.v >= b.v)) == 0xF;
}
[[EARTHWORK_AVX2]] inline bool any_sign_bit(const lanes<4>& a) {
    return __builtin_ia32_movmskpd256(a.v) != 0;
}
[[EARTHWORK_AVX2]] inline lanes<4> sqrt(const lanes<4>& a) {
#if __has_builtin(__builtin_elementwise_sqrt)
    return lanes<4>(__builtin_elementwise_sqrt(a.v));
#else
    return lanes<4>(__builtin_ia32_sqrtpd256(a.v));
#endif
}

#ifndef __clang__
/// GCC would load a value again for each use, though a load that is not aligned costs double.
[[EARTHWORK_AVX2]] inline void hold_in_register(lanes<4>& a) {
    lanes<4>::doubles held = a.v;
    __asm__("" : "+x"(held));
    a.v = held;
}
[[EARTHWORK_AVX512]] inline void hold_in_register(lanes<8>& a) {
    lanes<8>::doubles held = a.v;
    __asm__("" : "+v"(held));
    a.v = held;
}

/// GCC would convert each half by itself, and join them.
[[EARTHWORK_AVX2]] inline void read(lanes<4>& to, const float* from) {
    vector_of<float, 4>::type all;
    std::memcpy(&all, from, sizeof all);
    to.v = __builtin_ia32_cvtps2pd256(all);
}
#endif

inline constexpr int current_rounding = 4;

[[EARTHWORK_AVX512]] inline void broadcast(lanes<8>& to, double z) {
    to.v = lanes<8>::doubles{z, z, z, z, z, z, z, z};
}
[[EARTHWORK_AVX512]] inline lanes<8> if_less(const lanes<8>& a, const lanes<8>& b,
                                             const lanes<8>& then, const lanes<8>& otherwise) {
    return lanes<8>(a.v < b.v ? then.v : otherwise.v);
}
[[EARTHWORK_AVX512]] inline lanes<8> missing_if_equal(const lanes<8>& a, const lanes<8>& b) {
    return bit_or(a, lanes<8>(reinterpret_cast<lanes<8>::doubles>(a.v == b.v)));
}
[[EARTHWORK_AVX512]] inline bool all_at_least(const lanes<8>& a, const lanes<8>& b) {
    constexpr int at_least = 0x1D;
    return __builtin_ia32_cmppd512_mask(a.v, b.v, at_least, 0xFF, current_rounding) == 0xFF;
}

#ifdef __clang__
[[EARTHWORK_AVX512]] inline lanes<8> minimum(const lanes<8>& a, const lanes<8>& b) {
    return lanes<8>(__builtin_ia32_minpd512(a.v, b.v, current_rounding));
}
[[EARTHWORK_AVX512]] inline lanes<8> maximum(const lanes<8>& a, const lanes<8>& b) {
    return lanes<8>(__builtin_ia32_maxpd512(a.v, b.v, current_rounding));
}
[[EARTHWORK_AVX512]] inline lanes<8> sqrt(const lanes<8>& a) {
    return lanes<8>(__builtin_ia32_sqrtpd512(a.v, current_rounding));
}
#else
[[EARTHWORK_AVX512]] inline lanes<8> minimum(const lanes<8>& a, const lanes<8>& b) {
    return lanes<8>(__builtin_ia32_minpd512_mask(a.v, b.v, a.v, -1, current_rounding));
}
[[EARTHWORK_AVX512]] inline lanes<8> maximum(const lanes<8>& a, const lanes<8>& b) {
    return lanes<8>(__builtin_ia32_maxpd512_mask(a.v, b.v, a.v, -1, current_rounding));
}
[[EARTHWORK_AVX512]] inline lanes<8> sqrt(const lanes<8>& a) {
    return lanes<8>(__builtin_ia32_sqrtpd512_mask(a.v, a.v, -1, current_rounding));
}
#endif

#endif

template <class Real, class Height>
EARTHWORK_KERNEL Real load(const Height* from) {
    Real to;
    read(to, from);
    return to;
}

template <class Real>
EARTHWORK_KERNEL void hold_in_register(Real& /*a*/) {}

/// `load`, for a value that is used several times.
template <class Real>
EARTHWORK_KERNEL Real load_once(const double* from) {
    Real to = load<Real>(from);
    hold_in_register(to);
    return to;
}

template <class Real>
EARTHWORK_KERNEL double sum_of_lanes(const Real& a) {
    double sum = 0;
    for (std::size_t i = 0; i < lane_count<Real>; ++i) {
        sum += lane(a, i);
    }
    return sum;
}

template <class Real>
EARTHWORK_KERNEL bool any_sign_bit(const Real& a) {
    return !all_at_least(flip_sign(Real(1.0), a), Real(0.0));
}

/// `a` where `test` is a finite number, and 0 elsewhere.
template <class Real>
EARTHWORK_KERNEL Real where_finite(const Real& test, const Real& a) {
    return if_less(abs(test), Real(HUGE_VAL), a, Real(0.0));
}

/// 0 in the first `count` lanes and NaN in the rest: adding it marks those as missing.
template <class Real>
EARTHWORK_KERNEL Real missing_from(std::size_t count) {
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    static constexpr std::array<double, 2 * widest> marks{
        0, 0, 0, 0, 0, 0, 0, 0, none, none, none, none, none, none, none, none};
    return load<Real>(marks.data() + (count < widest ? widest - count : 0));
}

/// Asks for memory that a loop is about to reach. It need not exist.
EARTHWORK_KERNEL void read_ahead([[maybe_unused]] const double* from) {
#ifdef EARTHWORK_LANES
    constexpr std::uintptr_t lead = 4096;
    const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(from) + lead;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not be moved past its array.
    __builtin_prefetch(reinterpret_cast<const void*>(address));
#endif
}

}  // namespace earthwork::detail::simd
