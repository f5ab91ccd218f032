#pragma once

// Fixed-width two's-complement integers with schoolbook multiplication, for the exact stage of the
// predicates.

#include <earthwork/core/detail/runtime/hints.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace earthwork::detail {

struct limb_pair {
    std::uint64_t low;
    std::uint64_t high;
};

/// a b + c + d, which always fits in two limbs, by halves of 32 bits.
[[nodiscard]] constexpr limb_pair multiply_add_by_halves(std::uint64_t a, std::uint64_t b,
                                                         std::uint64_t c, std::uint64_t d) {
    constexpr std::uint64_t half = 0xffffffff;
    const std::uint64_t low = (a & half) * (b & half) + (c & half) + (d & half);
    const std::uint64_t left = (a >> 32U) * (b & half) + (low >> 32U) + (c >> 32U);
    const std::uint64_t right = (a & half) * (b >> 32U) + (left & half) + (d >> 32U);
    return {(right << 32U) | (low & half),
            (a >> 32U) * (b >> 32U) + (left >> 32U) + (right >> 32U)};
}

[[nodiscard]] constexpr limb_pair multiply_add(std::uint64_t a, std::uint64_t b, std::uint64_t c,
                                               std::uint64_t d) {
#ifdef __SIZEOF_INT128__
    const __uint128_t sum = static_cast<__uint128_t>(a) * b + c + d;
    return {static_cast<std::uint64_t>(sum), static_cast<std::uint64_t>(sum >> 64U)};
#else
    return multiply_add_by_halves(a, b, c, d);
#endif
}

/// A signed integer of 64 bits a limb. It wraps round, so only the final result has to fit.
template <std::size_t Limbs>
class wide_integer {
public:
    /// `magnitude` times 2 to the power `shift`.
    [[nodiscard]] static constexpr wide_integer shifted(std::uint64_t magnitude, unsigned shift) {
        wide_integer result;
        const std::size_t limb = shift / 64;
        if (limb < Limbs) {
            result.limbs_[limb] = magnitude << (shift % 64);
        }
        if (limb + 1 < Limbs) {
            result.limbs_[limb + 1] = (magnitude >> 1U) >> (63 - shift % 64);
        }
        return result;
    }

    /// The same value in twice the limbs.
    [[nodiscard]] constexpr wide_integer<2 * Limbs> widened() const {
        wide_integer<2 * Limbs> wide;
        EARTHWORK_UNROLL_SHORT
        for (std::size_t i = 0; i < Limbs; ++i) {
            wide.limbs_[i] = limbs_[i];
            wide.limbs_[Limbs + i] = 0 - (limbs_.back() >> 63U);
        }
        return wide;
    }

    [[nodiscard]] constexpr int sign() const {
        if (limbs_.back() >> 63U != 0) {
            return -1;
        }
        return std::ranges::any_of(limbs_, [](std::uint64_t limb) { return limb != 0; }) ? 1 : 0;
    }

    friend constexpr wide_integer operator+(const wide_integer& a, const wide_integer& b) {
        return add(a, b, 0);
    }

    friend constexpr wide_integer operator-(const wide_integer& a, const wide_integer& b) {
        return add(a, b, 1);
    }

    friend constexpr wide_integer operator*(const wide_integer& a, const wide_integer& b) {
        wide_integer product;
        EARTHWORK_UNROLL_SHORT
        for (std::size_t i = 0; i < Limbs; ++i) {
            if (Limbs > 8 && a.limbs_[i] == 0) {
                continue;
            }
            limb_pair step{};
            EARTHWORK_UNROLL_SHORT
            for (std::size_t j = 0; j < Limbs - i; ++j) {
                step = multiply_add(a.limbs_[i], b.limbs_[j], product.limbs_[i + j], step.high);
                product.limbs_[i + j] = step.low;
            }
        }
        return product;
    }

private:
    template <std::size_t>
    friend class wide_integer;

    /// With `negate` 1, adds the two's complement of `b`.
    static constexpr wide_integer add(const wide_integer& a, const wide_integer& b,
                                      std::uint64_t negate) {
        wide_integer sum;
        limb_pair step{0, negate};
        EARTHWORK_UNROLL_SHORT
        for (std::size_t i = 0; i < Limbs; ++i) {
            step = multiply_add(a.limbs_[i], 1, b.limbs_[i] ^ (0 - negate), step.high);
            sum.limbs_[i] = step.low;
        }
        return sum;
    }

    std::array<std::uint64_t, Limbs> limbs_{};
};

}  // namespace earthwork::detail
