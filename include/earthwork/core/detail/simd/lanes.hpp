#pragma once

#include <earthwork/core/detail/runtime/hints.hpp>

#include <bit>
#include <cmath>
#include <cstddef>
#include <cstring>
#include <limits>
#include <utility>

// A kernel is one template over `Real`, which is `double` or `lanes<N>`. It carries no target of
// its own, and takes that of the function into which it is inlined (see vector_path.hpp). The
// compilers' vector types are used in place of <immintrin.h>, which takes longer to parse than all
// the rest.

#if defined(__GNUC__) && (defined(__clang__) || __GNUC__ >= 12)
#define EARTHWORK_LANES
#ifdef __clang__
#define EARTHWORK_KERNEL [[gnu::always_inline]] inline
#else
// GCC's `flatten` reaches every depth. Forcing each call as well would optimise each level afresh,
// which adds a tenth to the time that a small program takes to compile.
#define EARTHWORK_KERNEL inline
#endif
#define EARTHWORK_FLATTEN [[gnu::flatten]]
#define EARTHWORK_SELDOM [[gnu::cold]]
// GCC for Windows spills wide registers to a stack that it has not aligned for them.
#if defined(__x86_64__) && !defined(_WIN32)
#define EARTHWORK_WIDE_LANES
#define EARTHWORK_AVX2 gnu::target("avx2,fma")
#define EARTHWORK_AVX512 gnu::target("avx2,fma,avx512f,avx512dq")
#endif
#else
#define EARTHWORK_KERNEL inline
#define EARTHWORK_FLATTEN
#define EARTHWORK_SELDOM
#endif

namespace earthwork::detail::simd {

/// The most lanes that any `Real` has.
inline constexpr std::size_t widest = 8;

/// Added to a divisor, it keeps 0 / 0 away without a branch, and changes no real figure.
inline constexpr double not_quite_zero = 1e-300;

template <class Real>
inline constexpr std::size_t lane_count = 1;

// What each operation means, on one lane. A comparison with NaN is false.

inline double if_less(double a, double b, double then, double otherwise) {
    return a < b ? then : otherwise;
}
inline double minimum(double a, double b) {
    return a < b ? a : b;
}
inline double maximum(double a, double b) {
    return b < a ? a : b;
}
inline bool all_at_least(double a, double b) {
    return a >= b;
}
inline double missing_if_equal(double a, double b) {
    return a == b ? std::numeric_limits<double>::quiet_NaN() : a;
}
inline double sqrt(double a) {
    return std::sqrt(a);
}
inline double abs(double a) {
    return std::abs(a);
}
/// `a`, negated if `sign` has its sign bit set.
inline double flip_sign(double a, double sign) {
    return std::signbit(sign) ? -a : a;
}
/// 1 if all the sign bits are the same, and otherwise -1.
template <class... Others>
double same_signs(double first, const Others&... others) {
    return ((std::signbit(first) == std::signbit(others)) && ...) ? 1 : -1;
}
/// Its sign bit is set if `a`, which has a clear one, is infinite or NaN.
inline double sign_if_not_finite(double a) {
    return std::isfinite(a) ? 1 : -1;
}
/// Its sign bit is set if that of any of them is.
template <class... Others>
double bit_or(double first, const Others&... others) {
    return std::bit_cast<double>((std::bit_cast<unsigned long long>(first) | ... |
                                  std::bit_cast<unsigned long long>(others)));
}
inline double lane(double a, std::size_t /*index*/) {
    return a;
}
/// Lanes `First`, `First + 2` and so on of `a` followed by `b`.
template <std::size_t First>
double alternate(double a, double b) {
    return First == 0 ? a : b;
}
/// The last lane of `before`, followed by all but the last of `a`.
inline double preceding(double before, double /*a*/) {
    return before;
}
inline void read(double& to, const double* from) {
    to = *from;
}
inline void read(double& to, const float* from) {
    to = static_cast<double>(*from);
}
inline void write(double from, double* to) {
    *to = from;
}

#ifdef EARTHWORK_LANES

template <class Number, std::size_t N>
struct vector_of {
    // Aligned as one number is, whatever the target.
    using type [[gnu::vector_size(sizeof(Number) * N), gnu::aligned(sizeof(Number))]] = Number;
};

/// `N` doubles in one register.
template <std::size_t N>
struct lanes {
    using doubles = typename vector_of<double, N>::type;
    using bits = typename vector_of<unsigned long long, N>::type;

    doubles v;

    lanes() = default;
    EARTHWORK_KERNEL lanes(double each) { broadcast(*this, each); }
    EARTHWORK_KERNEL explicit lanes(const doubles& all) : v(all) {}
    // Not trivial, so it is passed in memory: calls agree whatever each side was compiled for.
    EARTHWORK_KERNEL lanes(const lanes& other) : v(other.v) {}  // NOLINT(*-use-equals-default)
    EARTHWORK_KERNEL lanes& operator=(const lanes& other) {     // NOLINT(*-use-equals-default)
        v = other.v;
        return *this;
    }

    EARTHWORK_KERNEL friend lanes operator+(const lanes& a, const lanes& b) {
        return lanes(a.v + b.v);
    }
    EARTHWORK_KERNEL friend lanes operator-(const lanes& a, const lanes& b) {
        return lanes(a.v - b.v);
    }
    EARTHWORK_KERNEL friend lanes operator*(const lanes& a, const lanes& b) {
        return lanes(a.v * b.v);
    }
    EARTHWORK_KERNEL friend lanes operator/(const lanes& a, const lanes& b) {
        return lanes(a.v / b.v);
    }
};

template <std::size_t N>
inline constexpr std::size_t lane_count<lanes<N>> = N;

inline constexpr unsigned long long sign_bit = 1ULL << 63U;

template <std::size_t N>
EARTHWORK_KERNEL lanes<N> abs(const lanes<N>& a) {
    using bits = typename lanes<N>::bits;
    return lanes<N>(reinterpret_cast<decltype(a.v)>(reinterpret_cast<bits>(a.v) & ~sign_bit));
}

template <std::size_t N>
EARTHWORK_KERNEL lanes<N> flip_sign(const lanes<N>& a, const lanes<N>& sign) {
    using bits = typename lanes<N>::bits;
    const bits turn = reinterpret_cast<bits>(sign.v) & sign_bit;
    return lanes<N>(reinterpret_cast<decltype(a.v)>(reinterpret_cast<bits>(a.v) ^ turn));
}

template <std::size_t N, class... Others>
EARTHWORK_KERNEL lanes<N> same_signs(const lanes<N>& a, const Others&... others) {
    using bits = typename lanes<N>::bits;
    const bits differ = ((reinterpret_cast<bits>(a.v) ^ reinterpret_cast<bits>(others.v)) | ...);
    return flip_sign(lanes<N>(1.0), lanes<N>(reinterpret_cast<decltype(a.v)>(differ)));
}

/// An exponent that is all ones carries into the sign.
template <std::size_t N>
EARTHWORK_KERNEL lanes<N> sign_if_not_finite(const lanes<N>& a) {
    using bits = typename lanes<N>::bits;
    constexpr unsigned long long exponent_step = 1ULL << 52U;
    return lanes<N>(reinterpret_cast<decltype(a.v)>(reinterpret_cast<bits>(a.v) + exponent_step));
}

template <std::size_t N, class... Others>
EARTHWORK_KERNEL lanes<N> bit_or(const lanes<N>& a, const Others&... others) {
    using bits = typename lanes<N>::bits;
    const bits any = (reinterpret_cast<bits>(a.v) | ... | reinterpret_cast<bits>(others.v));
    return lanes<N>(reinterpret_cast<decltype(a.v)>(any));
}

template <std::size_t N>
EARTHWORK_KERNEL double lane(const lanes<N>& a, std::size_t index) {
    return a.v[index];
}

template <std::size_t N, class Height>
EARTHWORK_KERNEL void read(lanes<N>& to, const Height* from) {
    typename vector_of<Height, N>::type all;
    std::memcpy(&all, from, sizeof all);
    to.v = __builtin_convertvector(all, decltype(to.v));
}

template <std::size_t N>
EARTHWORK_KERNEL void write(const lanes<N>& from, double* to) {
    const decltype(from.v) all = from.v;
    std::memcpy(to, &all, sizeof all);
}

/// Lanes `First`, `First + Step` and so on of `a` followed by `b`.
template <std::size_t First, std::size_t Step, std::size_t N, std::size_t... I>
EARTHWORK_KERNEL lanes<N> picked(const lanes<N>& a, const lanes<N>& b,
                                 std::index_sequence<I...> /*lanes*/) {
    return lanes<N>(__builtin_shufflevector(a.v, b.v, (First + Step * I)...));
}

template <std::size_t First, std::size_t N>
EARTHWORK_KERNEL lanes<N> alternate(const lanes<N>& a, const lanes<N>& b) {
    return picked<First, 2>(a, b, std::make_index_sequence<N>{});
}

template <std::size_t N>
EARTHWORK_KERNEL lanes<N> preceding(const lanes<N>& before, const lanes<N>& a) {
    return picked<N - 1, 1>(before, a, std::make_index_sequence<N>{});
}

#endif

}  // namespace earthwork::detail::simd
