#pragma once

// The exact stage of the predicates. The coordinates are scaled by one power of two to integers,
// and the determinant is evaluated in as many limbs as hold it. Unlike floating-point expansions,
// that cannot underflow or overflow.

#include <earthwork/core/detail/numeric/predicates.hpp>
#include <earthwork/core/detail/numeric/wide_integer.hpp>
#include <earthwork/core/detail/runtime/hints.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace earthwork::detail {

/// Doubles as whole multiples of the largest power of two that divides them all.
template <std::size_t Count>
class common_scale {
public:
    explicit common_scale(const std::array<double, Count>& values) {
        for (std::size_t i = 0; i < Count; ++i) {
            const auto pattern = std::bit_cast<std::uint64_t>(values[i]);
            const auto exponent = static_cast<unsigned>(pattern >> 52U) & 0x7ffU;
            const std::uint64_t one = std::uint64_t{1} << 52U;
            const std::uint64_t digits = (pattern & (one - 1)) | (exponent != 0 ? one : 0);
            if (digits != 0) {
                const auto zeros = static_cast<unsigned>(std::countr_zero(digits));
                parts_[i] = {digits >> zeros, (std::max)(exponent, 1U) + zeros, values[i] < 0};
                lowest_ = (std::min)(lowest_, parts_[i].exponent);
                highest_ = (std::max)(highest_, (std::max)(exponent, 1U) + 53);
            }
        }
    }

    /// Whether so many limbs hold any difference, with bits to spare for sums of their products.
    /// 33 always do.
    [[nodiscard]] bool fits(unsigned limbs) const { return highest_ + 3 <= lowest_ + 64 * limbs; }

    /// Value `i` less value `j`.
    template <std::size_t Limbs>
    [[nodiscard]] wide_integer<Limbs> difference(std::size_t i, std::size_t j) const {
        return whole<Limbs>(parts_[i]) - whole<Limbs>(parts_[j]);
    }

private:
    struct part {
        std::uint64_t digits = 0;
        unsigned exponent = 4096;
        bool negative = false;
    };

    template <std::size_t Limbs>
    [[nodiscard]] wide_integer<Limbs> whole(const part& p) const {
        const auto magnitude = wide_integer<Limbs>::shifted(p.digits, p.exponent - lowest_);
        return p.negative ? wide_integer<Limbs>{} - magnitude : magnitude;
    }

    std::array<part, Count> parts_{};
    unsigned lowest_ = 4096;
    unsigned highest_ = 0;
};

template <std::size_t Limbs>
[[nodiscard]] int whole_orientation(const common_scale<6>& s) {
    const auto d = [&](std::size_t i) { return s.difference<Limbs>(i, 4 + i % 2).widened(); };
    return (d(0) * d(3) - d(1) * d(2)).sign();
}

template <std::size_t Limbs>
[[nodiscard]] int whole_in_circle(const common_scale<8>& s) {
    std::array<wide_integer<2 * Limbs>, 6> d;
    for (std::size_t i = 0; i < d.size(); ++i) {
        d[i] = s.difference<Limbs>(i, 6 + i % 2).widened();
    }
    wide_integer<4 * Limbs> sum;
    for (std::size_t a = 0; a < d.size(); a += 2) {
        const std::size_t b = (a + 2) % d.size();
        const std::size_t c = (a + 4) % d.size();
        sum = sum + (d[a] * d[a] + d[a + 1] * d[a + 1]).widened() *
                        (d[b] * d[c + 1] - d[b + 1] * d[c]).widened();
    }
    return sum.sign();
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE int exact_orientation(point2 a, point2 b,
                                                             point2 c) noexcept {
    if (a == b || ((a.x == c.x || b.y == c.y) && (a.y == c.y || b.x == c.x))) {
        return 0;
    }
    const common_scale<6> scale({a.x, a.y, b.x, b.y, c.x, c.y});
    if (scale.fits(1)) {
        return whole_orientation<1>(scale);
    }
    return scale.fits(2) ? whole_orientation<2>(scale) : whole_orientation<33>(scale);
}

EARTHWORK_OUT_OF_LINE EARTHWORK_INLINE int exact_in_circle(point2 a, point2 b, point2 c,
                                                           point2 d) noexcept {
    const auto rectangle = [](point2 p, point2 q, point2 r, point2 s) {
        return (p.x == q.x && q.y == r.y && r.x == s.x && s.y == p.y) ||
               (p.y == q.y && q.x == r.x && r.y == s.y && s.x == p.x);
    };
    if (rectangle(a, b, c, d) || rectangle(b, c, a, d) || rectangle(c, a, b, d)) {
        return 0;
    }
    const common_scale<8> scale({a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y});
    if (scale.fits(1)) {
        return whole_in_circle<1>(scale);
    }
    return scale.fits(2) ? whole_in_circle<2>(scale) : whole_in_circle<33>(scale);
}

}  // namespace earthwork::detail
