#pragma once

#include <cmath>
#include <cstddef>
#include <cstring>
#include <utility>

// A kernel is one template over `Real`, which is `double` or `lanes<N>`. It carries no target of
// its own, and takes that of the function into which it is inlined (see vector_path.hpp). The
// compilers' vector types are used in place of <immintrin.h>, which takes longer to parse than all
// the rest.

#if defined(__GNUC__) && (defined(__clang__) || __GNUC__ >= 12)
#define EARTHWORK_LANES
#define EARTHWORK_KERNEL [[gnu::always_inline]] inline
#define EARTHWORK_OUT_OF_LINE [[gnu::noinline]]
// GCC for Windows spills wide registers to a stack that it has not aligned for them.
#if defined(__x86_64__) && !defined(_WIN32)
#define EARTHWORK_WIDE_LANES
#define EARTHWORK_AVX2 gnu::target("avx2,fma")
#define EARTHWORK_AVX512 gnu::target("avx2,fma,avx512f,avx512dq")
#endif
#else
#define EARTHWORK_KERNEL inline
#define EARTHWORK_OUT_OF_LINE
#endif

namespace earthwork::detail::simd {

/// The most lanes that any `Real` has.
inline constexpr std::size_t widest = 8;

template <class Real>
inline constexpr std::size_t lane_count = sizeof(Real) / sizeof(double);

// What each operation means, on one lane. A comparison with NaN is false.

inline double if_less(double a, double b, double then, double otherwise) {
    return a < b ? then : otherwise;
}
inline double lesser(double a, double b) {
    return a < b ? a : b;
}
inline double greater(double a, double b) {
    return b < a ? a : b;
}
inline bool all_at_least(double a, double b) {
    return a >= b;
}
inline double root(double a) {
    return std::sqrt(a);
}
inline double magnitude(double a) {
    return std::abs(a);
}
/// `a`, negated if `sign` has its sign bit set.
inline double turned_by(double a, double sign) {
    return std::signbit(sign) ? -a : a;
}
inline double lane(double a, std::size_t /*index*/) {
    return a;
}
/// Lanes `First`, `First + 2` and so on of `a` followed by `b`.
template <std::size_t First>
double alternate(double a, double b) {
    return First == 0 ? a : b;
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
    using floats = typename vector_of<float, N>::type;
    using bits = typename vector_of<unsigned long long, N>::type;

    doubles v;

    lanes() = default;
    EARTHWORK_KERNEL lanes(double each) : lanes(each, std::make_index_sequence<N>{}) {}
    EARTHWORK_KERNEL explicit lanes(const doubles& all) : v(all) {}
    // Not trivial, so it is passed in memory: calls agree whatever each side was compiled for.
    EARTHWORK_KERNEL lanes(const lanes& other) : v(other.v) {}  // NOLINT(*-use-equals-default)
    lanes& operator=(const lanes&) = default;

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
    EARTHWORK_KERNEL friend lanes magnitude(const lanes& a) {
        return lanes(reinterpret_cast<doubles>(reinterpret_cast<bits>(a.v) & ~sign_bit));
    }
    EARTHWORK_KERNEL friend lanes turned_by(const lanes& a, const lanes& sign) {
        const bits turn = reinterpret_cast<bits>(sign.v) & sign_bit;
        return lanes(reinterpret_cast<doubles>(reinterpret_cast<bits>(a.v) ^ turn));
    }
    EARTHWORK_KERNEL friend double lane(const lanes& a, std::size_t index) { return a.v[index]; }
    EARTHWORK_KERNEL friend void read(lanes& to, const double* from) {
        doubles all;
        std::memcpy(&all, from, sizeof all);
        to.v = all;
    }
    EARTHWORK_KERNEL friend void read(lanes& to, const float* from) {
        floats all;
        std::memcpy(&all, from, sizeof all);
        to.v = __builtin_convertvector(all, doubles);
    }
    EARTHWORK_KERNEL friend void write(const lanes& from, double* to) {
        const doubles all = from.v;
        std::memcpy(to, &all, sizeof all);
    }

private:
    static constexpr unsigned long long sign_bit = 1ULL << 63U;

    template <std::size_t... I>
    EARTHWORK_KERNEL lanes(double each, std::index_sequence<I...> /*lanes*/)
        : v{(static_cast<void>(I), each)...} {}
};

template <std::size_t First, std::size_t N, std::size_t... I>
EARTHWORK_KERNEL lanes<N> alternate(const lanes<N>& a, const lanes<N>& b,
                                    std::index_sequence<I...> /*lanes*/) {
    return lanes<N>(__builtin_shufflevector(a.v, b.v, (First + 2 * I)...));
}

template <std::size_t First, std::size_t N>
EARTHWORK_KERNEL lanes<N> alternate(const lanes<N>& a, const lanes<N>& b) {
    return alternate<First>(a, b, std::make_index_sequence<N>{});
}

#endif

}  // namespace earthwork::detail::simd
